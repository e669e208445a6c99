package org.plr.knime.core.table;

import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Estimate;

/** Refuses work that would not fit in memory, before it runs out. */
final class Heap {
  /** What one {@link Estimate} in a list takes, in bytes. */
  static final long ESTIMATE_BYTES = 96;

  private static final long MEGABYTE = 1 << 20;

  private Heap() {}

  static long size() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Models may take half of the heap; the rest is for rows in flight and for results. */
  static void requireForModels(double bytes, long groups) {
    if (bytes > size() / 2.0) {
      throw groups == 1
          ? refusal(bytes, 2, "The model", "use fewer poles or columns")
          : refusal(
              bytes,
              2,
              "The models of " + groups + " groups",
              "check the group column, use a smaller model, split the table");
    }
  }

  /** Any one result may take a fifth of the heap. */
  static void requireForResult(double bytes, String what, String remedy) {
    if (bytes > size() / 5.0) {
      throw refusal(bytes, 5, what, remedy);
    }
  }

  private static InvalidInputException refusal(
      double bytes, int share, String what, String remedy) {
    return new InvalidInputException(
        what
            + " would need "
            + (long) Math.ceil(bytes / MEGABYTE)
            + " MB of memory, and "
            + size() / share / MEGABYTE
            + " MB are available for that; "
            + remedy
            + ", or give Java more memory (-Xmx).");
  }
}
