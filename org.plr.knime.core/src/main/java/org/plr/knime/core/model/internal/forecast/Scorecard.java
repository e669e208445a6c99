package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.plr.knime.core.model.Backtest;
import org.plr.knime.core.model.Estimate;

/** Adds up the errors of one column's forecasts from earlier origins, step by step. */
final class Scorecard {
  private final double[] actual;
  private final double season;
  private final Sums[] sums;

  /** Keeps the squares of errors within range, whatever the column's units. */
  private double unit = Double.MIN_NORMAL;

  private static final class Sums {
    int origins;
    int intervals;
    int covered;
    int seasonalOrigins;
    double errors;
    double squares;
    double naiveErrors;
    double seasonalErrors;
  }

  /** Takes the rows that the seasonal naive forecast repeats, or 0. */
  Scorecard(double[] actual, double season, int steps) {
    this.actual = actual;
    this.season = season;
    sums = new Sums[steps];
    for (int step = 0; step < steps; step++) {
      sums[step] = new Sums();
    }
    for (double value : actual) {
      unit = Math.abs(value) > unit ? Math.abs(value) : unit;
    }
  }

  /** Whether the row before an origin has a value, so that its step 1 is one row ahead. */
  boolean followsValue(int origin) {
    return !Double.isNaN(actual[origin - 1]);
  }

  void add(int origin, List<Estimate> path) {
    for (int step = 0; step < path.size(); step++) {
      double outcome = actual[origin + step];
      if (Double.isNaN(outcome)) {
        continue;
      }
      Sums sum = sums[step];
      Estimate estimate = path.get(step);
      double error = (outcome - estimate.value()) / unit;
      sum.origins++;
      sum.errors += Math.abs(error);
      sum.squares += error * error;
      sum.naiveErrors += Math.abs(outcome - actual[origin - 1]) / unit;
      if (estimate.interval().isPresent()) {
        Estimate.Interval ends = estimate.interval().get();
        sum.intervals++;
        sum.covered += ends.lower() <= outcome && outcome <= ends.upper() ? 1 : 0;
      }
      double repeated = seasonalNaive(origin, step);
      if (!Double.isNaN(repeated)) {
        sum.seasonalOrigins++;
        sum.seasonalErrors += Math.abs(outcome - repeated) / unit;
      }
    }
  }

  List<Backtest.Step> steps() {
    List<Backtest.Step> steps = new ArrayList<>();
    for (int step = 0; step < sums.length; step++) {
      Sums sum = sums[step];
      if (sum.origins > 0 && Double.isFinite(sum.squares)) {
        steps.add(
            new Backtest.Step(
                step + 1,
                sum.origins,
                unit * (sum.errors / sum.origins),
                unit * Math.sqrt(sum.squares / sum.origins),
                mean(sum.covered, sum.intervals, 1),
                unit * (sum.naiveErrors / sum.origins),
                mean(sum.seasonalErrors, sum.seasonalOrigins, unit)));
      }
    }
    return List.copyOf(steps);
  }

  /** The last value before the origin at the target's phase, or NaN. */
  private double seasonalNaive(int origin, int step) {
    for (int cycles = 1 + (int) (step / season); season > 0; cycles++) {
      int row = origin + step - (int) Math.round(cycles * season);
      if (row < 0) {
        break;
      }
      if (row < origin && !Double.isNaN(actual[row])) {
        return actual[row];
      }
    }
    return Double.NaN;
  }

  private static OptionalDouble mean(double sum, int count, double factor) {
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(factor * (sum / count));
  }
}
