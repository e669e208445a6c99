package org.plr.knime.core.model.internal.forecast;

import java.util.List;
import java.util.OptionalInt;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;

/** A fitted account of what the drivers do to a column. */
interface DriverModel {
  DriverModel NONE = (drivers, futureInputs, closers) -> Effects.none(closers);

  /** Over as many rows as there are closers. The drivers reach {@link #lead} rows further. */
  Effects effects(List<Driver> drivers, List<double[]> futureInputs, int[] closers);

  /** The rows by which an effect may come before its driver. */
  default int lead() {
    return 0;
  }

  /** Whether the column is a plant's output, which the inputs move and nothing else for long. */
  default boolean isDynamic() {
    return false;
  }

  /**
   * Whether to search the remainder for seasons beyond the calendar's. A rhythm in what a plant
   * leaves is mostly that of its inputs, and need not go on.
   */
  default boolean leavesSeasons() {
    return !isDynamic();
  }

  /** The first kept row that it holds for; empty for that of the last run. */
  default OptionalInt firstRow() {
    return OptionalInt.empty();
  }

  /** Empty where the responses tell it. */
  default List<DriverEffect> describe(String column) {
    return List.of();
  }
}
