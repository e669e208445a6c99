package org.plr.knime.core.table.internal.support;

import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Estimate;

/** Refuses work that would not fit in memory, before it runs out. */
public final class Heap {
  /** What one {@link Estimate} in a list takes, in bytes. */
  public static final long ESTIMATE_BYTES = 96;

  private static final long MEGABYTE = 1 << 20;

  private Heap() {}

  public static long size() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Models may take half of the heap; the rest is for rows in flight and for results. */
  public static void requireForModels(double bytes, long groups) {
    if (bytes > size() / 2.0) {
      throw groups == 1
          ? refusal(2, "The model", "use fewer poles or columns")
          : refusal(
              2,
              "The models of the first " + groups + " groups",
              "check the group column, use a smaller model, split the table by group");
    }
  }

  /** Any one result may take a fifth of the heap. */
  public static void requireForResult(double bytes, String what, String remedy) {
    if (bytes > size() / 5.0) {
      throw refusal(5, what, remedy);
    }
  }

  private static InvalidInputException refusal(int share, String what, String remedy) {
    return new InvalidInputException(
        "%s would need more than the %s MB of memory that are available for that; %s, or give Java more memory (-Xmx)."
            .formatted(what, size() / share / MEGABYTE, remedy));
  }
}
