package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.internal.forecast.pool.Grid;
import org.plr.knime.core.model.internal.forecast.pool.Intervals;
import org.plr.knime.core.model.internal.forecast.pool.Pool;

/** One column's forecasts from some origins, with the inputs' effect, in the user's units. */
final class Projection {
  private final Remainder remainder;
  private final InputShares shares;
  private final boolean floored;
  private final int[] origins;

  /** The rows without a value before each origin, which lie between what is known and step 1. */
  private final int gap;

  private final Intervals intervals;
  private final double[][] forecasts;

  /**
   * Forecasts so many steps.
   *
   * @param origins each {@code gap} rows after the last that it knows
   */
  Projection(
      Remainder remainder,
      Pool pool,
      InputShares shares,
      boolean floored,
      int[] origins,
      int gap,
      int steps) {
    this.remainder = remainder;
    this.shares = shares;
    this.floored = floored;
    this.origins = origins;
    this.gap = gap;
    intervals = pool.intervals();
    int[] known = Arrays.stream(origins).map(origin -> origin - gap - remainder.start).toArray();
    forecasts =
        pool.forecast(new Grid(known, IntStream.rangeClosed(gap + 1, gap + steps).toArray()));
  }

  int column() {
    return remainder.column;
  }

  /** By origin and step, for the rows before {@code end}. They stop where the numbers overflow. */
  List<List<Estimate>> estimates(double confidence, int end) {
    Intervals.Bounds bounds = intervals.bounds(confidence);
    double deviations = new Quantile(confidence).forRows(remainder.structure.rows());
    List<List<Estimate>> all = new ArrayList<>();
    for (int origin = 0; origin < origins.length; origin++) {
      List<Estimate> path = new ArrayList<>();
      for (int step = 0; step < Math.min(forecasts.length, end - origins[origin]); step++) {
        Estimate estimate = estimate(origin, step, bounds, deviations);
        if (!Double.isFinite(estimate.value())) {
          break;
        }
        path.add(floored ? ZeroFloor.raise(estimate) : estimate);
      }
      all.add(List.copyOf(path));
    }
    return all;
  }

  private Estimate estimate(int origin, int step, Intervals.Bounds bounds, double deviations) {
    int row = origins[origin] + step;
    if (shares.isClosed(row) || remainder.structure.isClosed(row - remainder.start)) {
      return new Estimate(0, Optional.of(new Estimate.Interval(0, 0)));
    }
    double left = forecasts[step][origin];
    double value = remainder.unit * left + shares.at(row);
    double faults =
        remainder.structure.faultVariance(gap + step + 1, origins[origin] - gap == remainder.end);
    double doubt =
        deviations * hypot(Math.sqrt(shares.variance(row)), remainder.unit * Math.sqrt(faults));
    double lower =
        value - hypot(remainder.unit * (left - bounds.lower(left, gap + step + 1)), doubt);
    double upper =
        value + hypot(remainder.unit * (bounds.upper(left, gap + step + 1) - left), doubt);
    return new Estimate(
        value,
        Double.isFinite(lower) && Double.isFinite(upper)
            ? Optional.of(new Estimate.Interval(lower, upper))
            : Optional.empty());
  }

  /** Spares the slow library call where there is nothing to add. */
  private static double hypot(double one, double other) {
    return other == 0 ? one : Math.hypot(one, other);
  }
}
