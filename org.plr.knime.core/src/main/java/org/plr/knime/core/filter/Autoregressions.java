package org.plr.knime.core.filter;

import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.filter.internal.srdf.SideBySide;
import org.plr.knime.core.internal.StateExchange;

/**
 * Many srdf filters that each predict their own drive, run side by side. Where they are small, that
 * is several times faster than one at a time. No filter's results depend on the others.
 *
 * <p>Values must be finite and must not stay flat for long: add a little noise. A breakdown shows
 * as in {@link Filter}. Not thread-safe.
 */
public interface Autoregressions {
  /**
   * Filters at rest, each with real poles, one channel and one target. If the last has all its
   * poles at zero, its states cost no time until the rows reach them.
   */
  static Autoregressions of(List<FilterSpec> specs) {
    if (specs.isEmpty() || !specs.stream().allMatch(Autoregressions::takes)) {
      throw new InvalidInputException(
          "Filters run side by side only on the srdf engine, with real poles, one channel and one"
              + " target each; give at least one such filter, and no other.");
    }
    return new SideBySide(specs);
  }

  /** Whether a filter can run side by side with others. */
  static boolean takes(FilterSpec spec) {
    return spec.engine() == Engine.SRDF
        && spec.basis().isReal()
        && spec.basis().channels() == 1
        && spec.targets() == 1;
  }

  /** A filter's least-squares prediction of its next value from its first {@code order} states. */
  double prediction(int filter, int order);

  /** The leverage of that prediction. */
  double leverage(int filter, int order);

  /** Gives each filter its next value. Allocates nothing. */
  void update(double[] values);

  /** Puts a filter back at rest, with nothing learnt. */
  void restart(int filter);

  /** An independent filter that stands where this one does. */
  NestedFilter copyOf(int filter);

  /** Saves or restores the whole state, exactly. For this library's own use. */
  void exchange(StateExchange state);
}
