package org.plr.knime.core.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How a column's forecasts would have fared from earlier rows. Each was made from the rows before
 * its origin alone, and from the inputs that really followed.
 *
 * @param steps those steps ahead that could be tried, in order
 * @param coversTooLittle whether the intervals missed clearly more outcomes than chance explains
 */
public record Backtest(String column, List<Step> steps, boolean coversTooLittle) {
  /** A backtest without that finding. */
  public Backtest(String column, List<Step> steps) {
    this(column, steps, false);
  }

  /**
   * The errors at one step ahead, in the column's units.
   *
   * @param origins the forecasts whose outcome is known
   * @param coverage the share of outcomes inside their interval
   * @param naiveMae of repeating the last value
   * @param seasonalNaiveMae of repeating the last season; empty without a season
   */
  public record Step(
      int step,
      int origins,
      double mae,
      double rmse,
      OptionalDouble coverage,
      double naiveMae,
      OptionalDouble seasonalNaiveMae) {}
}
