package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;
import org.plr.knime.core.model.internal.forecast.pool.Grid;
import org.plr.knime.core.model.internal.forecast.pool.Intervals;
import org.plr.knime.core.model.internal.forecast.pool.Pool;
import org.plr.knime.core.model.internal.forecast.pool.Range;
import org.plr.knime.core.model.internal.row.Evidence;

/**
 * The future inputs, each forecast from its last given value on. Some scenarios around those
 * forecasts show what their errors would do.
 */
final class InputForecasts {
  /** Their spread is made exact at each step, so few are enough. */
  private static final int SCENARIOS = 24;

  /** The deviations that a 95% interval spans on each side. */
  private static final double DEVIATIONS = 1.96;

  private final Evidence evidence;
  private final List<double[]> expected = new ArrayList<>();

  /** By forecast input, scenario and future row: its distance from the expected value. */
  private final Map<Integer, double[][]> departures = new HashMap<>();

  /** Completes the given rows to so many. */
  InputForecasts(Evidence evidence, List<double[]> given, int rows) {
    this.evidence = evidence;
    int inputs = evidence.settings().inputs().size();
    double[] absent = new double[inputs];
    Arrays.fill(absent, Double.NaN);
    for (int step = 0; step < rows && inputs > 0; step++) {
      expected.add((step < given.size() ? given.get(step) : absent).clone());
    }
    int needed = evidence.history().size() + rows - evidence.settings().inputDelay();
    for (int input = 0; input < inputs; input++) {
      double[] values = Drivers.given(evidence, input, expected);
      int end = Remainder.end(values, values.length);
      if (end > 0 && end < needed && needed > evidence.history().size()) {
        forecast(input, Arrays.copyOf(values, end), needed - end);
      }
    }
  }

  List<double[]> expected() {
    return expected;
  }

  /** None if all inputs were given. */
  int scenarios() {
    return departures.isEmpty() ? 0 : SCENARIOS;
  }

  List<double[]> scenario(int index) {
    List<double[]> rows = expected.stream().map(double[]::clone).toList();
    departures.forEach(
        (input, byScenario) -> {
          for (int row = 0; row < rows.size(); row++) {
            rows.get(row)[input] += byScenario[index][row];
          }
        });
    return rows;
  }

  private void forecast(int input, double[] values, int steps) {
    int end = values.length;
    Range range = range(Sequences.present(values, end));
    List<Double> seasons = evidence.settings().seasons();
    Remainder series =
        new Remainder(
            values,
            values,
            Backtests.runStart(evidence, Math.min(end, evidence.history().size()) - 1),
            end,
            new SeasonHints(seasons, evidence.timeline(), seasons.isEmpty()),
            new Pool.Options(
                Growth.AUTO, range, 1, ColumnModel.forgetting(evidence.settings()), false));
    Pool pool = series.pool(List.of(), steps);
    int origin = end - series.start;
    double[][] forecasts =
        pool.forecast(new Grid(new int[] {origin}, IntStream.rangeClosed(1, steps).toArray()));
    Intervals.Bounds bounds = pool.intervals().bounds(0.95);
    double[][] away = new double[SCENARIOS][expected.size()];
    departures.put(input, away);
    double leastOn = leastOn(input, values);
    DoubleUnaryOperator possible = x -> Math.abs(x) < leastOn ? 0 : range.clamp(x);
    // A fixed seed keeps a forecast a function of the rows.
    Random random = new Random(input);
    double[] draws = new double[SCENARIOS];
    double first = 0;
    double last = 0;
    for (int step = 0; step < steps; step++) {
      boolean closed = series.structure.isClosed(origin + step);
      double value = closed ? 0 : forecasts[step][0];
      double shifts = Math.sqrt(series.structure.faultVariance(step + 1, true));
      double below = closed ? 0 : deviation(value - bounds.lower(value, step + 1), shifts);
      double above = closed ? 0 : deviation(bounds.upper(value, step + 1) - value, shifts);
      // In an autoregression, the variance beyond the first step's is carried over from the last.
      double variance = Math.pow(below + above, 2);
      first = step == 0 ? variance : first;
      double carried = Math.max(0, Math.min(variance - first, last));
      advance(draws, variance > 0 ? carried / variance : 0, random);
      last = variance;
      int row = end + step - evidence.history().size();
      for (int i = 0; i < SCENARIOS && row >= 0; i++) {
        expected.get(row)[input] = possible.applyAsDouble(series.unit * value);
        double moved = value + draws[i] * (draws[i] < 0 ? below : above);
        away[i][row] = possible.applyAsDouble(series.unit * moved) - expected.get(row)[input];
      }
    }
  }

  /**
   * An input that closes a column's rows is on at any value but 0. So its forecast counts as off
   * below half of its usual size, or a small chance of closing would close every row.
   */
  private double leastOn(int input, double[] values) {
    List<Driver> driver = List.of(Drivers.of(evidence, List.of(), 0).get(input));
    boolean closes =
        IntStream.range(0, evidence.settings().columns().size())
            .mapToObj(evidence::cleanSignal)
            .flatMapToInt(column -> Arrays.stream(Drivers.closers(driver, column, column.length)))
            .anyMatch(closer -> closer >= 0);
    return closes
        ? Arrays.stream(values).map(Math::abs).filter(size -> size > 0).average().orElse(0) / 2
        : 0;
  }

  /** An input with two values stays between them, and one that was never negative above zero. */
  private static Range range(double[] values) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    return Arrays.stream(values).allMatch(x -> x == seen.getMin() || x == seen.getMax())
        ? new Range(seen.getMin(), seen.getMax())
        : new Range(seen.getMin() < 0 ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
  }

  private static double deviation(double halfWidth, double shifts) {
    return Double.isFinite(halfWidth) ? Math.hypot(halfWidth / DEVIATIONS, shifts) : 0;
  }

  /** Moves on to draws with the mean 0 and the variance 1, of which a share comes from the last. */
  private static void advance(double[] draws, double share, Random random) {
    Arrays.setAll(
        draws, i -> Math.sqrt(share) * draws[i] + Math.sqrt(1 - share) * random.nextGaussian());
    double mean = Arrays.stream(draws).sum() / draws.length;
    double size =
        Math.sqrt(Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).sum() / draws.length);
    Arrays.setAll(draws, i -> (draws[i] - mean) / size);
  }
}
