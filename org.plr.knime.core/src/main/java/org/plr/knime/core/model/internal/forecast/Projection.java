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
import org.plr.knime.core.model.internal.forecast.pool.Range;

/** One column's forecasts from some origins, with the drivers' effect, in the user's units. */
final class Projection {
  private final Fit fit;
  private final Remainder remainder;
  private final Effects effects;
  private final int[] origins;

  /** The rows without a value before each origin, which lie between what is known and step 1. */
  private final int gap;

  private final double[][] forecasts;

  /** By step: the variance that the errors of forecast inputs add, to it and to the total. */
  private final double[] inputVariances;

  private final double[] inputTotalVariances;

  /**
   * What a column's forecasts come from.
   *
   * @param kept the rows that it was fitted to
   * @param effectErrors the effects' standard errors, by row after those
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Fit(
      ColumnModel model,
      Effects effects,
      Remainder remainder,
      Pool pool,
      int kept,
      double[] effectErrors) {}

  /**
   * Forecasts so many steps.
   *
   * @param origins each {@code gap} rows after the last that it knows
   */
  Projection(Fit fit, int[] origins, int gap, int steps) {
    this.fit = fit;
    this.origins = origins;
    this.gap = gap;
    remainder = fit.remainder();
    effects = fit.effects();
    int[] known = Arrays.stream(origins).map(origin -> origin - gap - remainder.start).toArray();
    forecasts =
        fit.pool().forecast(new Grid(known, IntStream.rangeClosed(gap + 1, gap + steps).toArray()));
    inputVariances = new double[steps];
    inputTotalVariances = new double[steps];
  }

  Fit fit() {
    return fit;
  }

  /** Widens the intervals from the first origin by one of so many scenarios for the inputs. */
  void allowFor(Effects scenario, int count) {
    double sum = 0;
    for (int step = 0; step < forecasts.length; step++) {
      double change = (value(scenario, 0, step) - value(effects, 0, step)) / remainder.unit;
      sum += change;
      inputVariances[step] += change * change / count;
      inputTotalVariances[step] += sum * sum / count;
    }
  }

  /** By origin and step, for the rows before {@code end}. They stop where the numbers overflow. */
  List<List<Estimate>> estimates(double confidence, int end) {
    Intervals.Bounds bounds = fit.pool().intervals().bounds(confidence);
    double deviations = new Quantile(confidence).forRows(remainder.structure.rows());
    List<List<Estimate>> all = new ArrayList<>();
    for (int origin = 0; origin < origins.length; origin++) {
      List<Estimate> path = new ArrayList<>();
      for (int step = 0; step < Math.min(forecasts.length, end - origins[origin]); step++) {
        double value = value(effects, origin, step);
        if (!Double.isFinite(value)) {
          break;
        }
        Widths own = widths(origin, step, bounds);
        double other =
            deviations
                * hypot(doubt(origin, step), remainder.unit * Math.sqrt(inputVariances[step]));
        Widths widths = new Widths(hypot(own.below(), other), hypot(own.above(), other));
        path.add(Limits.clamp(widths.around(value), fit.model().range));
      }
      all.add(List.copyOf(path));
    }
    return all;
  }

  /** The sums of the forecasts from the first origin, up to each step. */
  List<Estimate> totals(double confidence) {
    Intervals.Bounds bounds = fit.pool().intervals().bounds(confidence);
    double deviations = new Quantile(confidence).forRows(remainder.structure.rows());
    double[] correlations = fit.pool().meanCorrelations(forecasts.length);
    Range range = fit.model().range;
    List<Estimate> totals = new ArrayList<>();
    double total = 0;
    double below = 0;
    double above = 0;
    double symmetric = 0;
    double doubt = 0;
    for (int step = 0; step < forecasts.length; step++) {
      total += value(effects, 0, step);
      if (!Double.isFinite(total)) {
        break;
      }
      Widths own = widths(0, step, bounds);
      below += own.below();
      above += own.above();
      symmetric += widths(0, step, bounds.symmetric()).mean();
      // An error in the drivers' effect or a shift of the level lasts, so these add up in full.
      doubt += doubt(0, step);
      double other =
          deviations * hypot(doubt, remainder.unit * Math.sqrt(inputTotalVariances[step]));
      // The less the errors have in common, the more they cancel, and the more normal their sum is.
      double share = Math.sqrt(correlations[step]);
      Widths widths =
          new Widths(
              hypot(share * (share * below + (1 - share) * symmetric), other),
              hypot(share * (share * above + (1 - share) * symmetric), other));
      Range sums =
          new Range(
              (step + 1) * Math.min(0, range.lower()), (step + 1) * Math.max(0, range.upper()));
      totals.add(Limits.clamp(widths.around(total), sums));
    }
    return List.copyOf(totals);
  }

  /** How far an interval reaches on each side. */
  private record Widths(double below, double above) {
    double mean() {
      return (below + above) / 2;
    }

    Estimate around(double value) {
      return new Estimate(
          value,
          Double.isFinite(value - below) && Double.isFinite(value + above)
              ? Optional.of(new Estimate.Interval(value - below, value + above))
              : Optional.empty());
    }
  }

  private boolean isClosed(Effects under, int row) {
    return under.isClosed(row) || remainder.structure.isClosed(row - remainder.start);
  }

  private double value(Effects under, int origin, int step) {
    int row = origins[origin] + step;
    double value =
        isClosed(under, row) ? 0 : under.addedTo(remainder.unit * forecasts[step][origin], row);
    return fit.model().range.clamp(value);
  }

  /** From the remainder's errors in the trials. */
  private Widths widths(int origin, int step, Intervals.Bounds bounds) {
    int row = origins[origin] + step;
    if (isClosed(effects, row)) {
      return new Widths(0, 0);
    }
    double left = forecasts[step][origin];
    double value = value(effects, origin, step);
    double lower = effects.addedTo(remainder.unit * bounds.lower(left, gap + step + 1), row);
    double upper = effects.addedTo(remainder.unit * bounds.upper(left, gap + step + 1), row);
    return new Widths(Math.max(0, value - lower), Math.max(0, upper - value));
  }

  /** The deviation from what the trials do not see: the effects' own error, and further shifts. */
  private double doubt(int origin, int step) {
    int row = origins[origin] + step;
    if (isClosed(effects, row)) {
      return 0;
    }
    double value = value(effects, origin, step);
    double error = fit.effectErrors()[row - fit.kept()];
    boolean fromLastRow = origins[origin] - gap == remainder.end;
    return hypot(
        (effects.moved(value, error) - effects.moved(value, -error)) / 2,
        remainder.unit * Math.sqrt(remainder.structure.faultVariance(gap + step + 1, fromLastRow)));
  }

  /** Spares the slow library call where there is nothing to add. */
  private static double hypot(double one, double other) {
    return other == 0 ? one : Math.hypot(one, other);
  }
}
