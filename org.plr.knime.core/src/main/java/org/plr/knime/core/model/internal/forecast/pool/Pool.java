package org.plr.knime.core.model.internal.forecast.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.internal.calendar.Decomposition;
import org.plr.knime.core.model.internal.calendar.Structure;

/**
 * The forecaster of one column, fitted to the rows that its structure has judged. It forecasts from
 * the end of those or from any later origin. The values should be near 1 in size.
 */
public final class Pool {
  /** The prior of logarithms without a season, where they mostly add exponential growth. */
  private static final double UNSEASONAL_LOGARITHM = 0.07;

  /** The prior of the plain scale below a maximum, which it runs into instead of approaching. */
  private static final double BOUNDED_PLAIN = 0.1;

  /** A sum of errors is measured as far ahead as the trials hold so many that do not overlap. */
  private static final int SUMS = 8;

  private final List<ScaledPool> pools = new ArrayList<>();
  private final Combination combination;
  private final Intervals intervals;
  private final Trials trials;
  private final double[] values;

  /**
   * What the values do not tell.
   *
   * @param trendPrior 1 as a rule, and less where a trend is unlikely to last
   * @param forgetting δ of the autoregressions
   * @param spiky whether the inverse hyperbolic sine takes the place of the logarithm
   */
  public record Options(
      Growth growth, Range range, double trendPrior, double forgetting, boolean spiky) {}

  /**
   * Fits a column whose first row has a value.
   *
   * @param others the columns that are modelled with it, without their seasons
   * @param horizon the furthest step that will be asked for
   */
  public Pool(Structure structure, List<double[]> others, int horizon, Options options) {
    values = structure.values();
    trials = new Trials(structure.values(), structure.rows(), horizon);
    boolean capped = Double.isFinite(options.range().upper());
    Optional<Scale> curved = curvedScale(structure, options);
    List<Combination.Entry> entries = new ArrayList<>();
    if (curved.isEmpty() || options.growth() != Growth.MULTIPLICATIVE) {
      pools.add(new ScaledPool(structure, Scale.PLAIN, others, trials, options));
      entries.add(new Combination.Entry(pools.get(0), capped ? BOUNDED_PLAIN : 1));
    }
    if (curved.isPresent()) {
      List<double[]> joint = pools.isEmpty() ? others : List.of();
      ScaledPool pool = new ScaledPool(structure, curved.get(), joint, trials, options);
      pools.add(pool);
      boolean likely = capped || !structure.periods().isEmpty();
      entries.add(new Combination.Entry(pool, likely ? 1 : UNSEASONAL_LOGARITHM));
    }
    combination = new Combination(entries, structure.values(), trials, structure.isLumpy());
    List<Scale> scales = new ArrayList<>(pools.stream().map(pool -> pool.scale).toList());
    if (scales.size() > 1 && scales.get(1) instanceof Scale.Logarithm logarithm) {
      scales.add(new Scale.Root(logarithm.origin()));
    }
    intervals =
        new Intervals(
            structure.values(),
            combination,
            trials,
            scales,
            structure.isLumpy(),
            parts().optimism());
  }

  /** By step and origin. */
  public double[][] forecast(Grid grid) {
    return combination.forecast(grid);
  }

  public Intervals intervals() {
    return intervals;
  }

  /**
   * For each step: the variance of the sum of the errors up to it, as a share of what it would be
   * if they were perfectly correlated. Independent errors give 1/step.
   */
  public double[] meanCorrelations(int horizon) {
    int[] origins = trials.grid().origins;
    int tried =
        Math.min(
            horizon, Math.max(1, (trials.rows() - (origins.length == 0 ? 0 : origins[0])) / SUMS));
    double[][] forecasts = forecast(new Grid(origins, IntStream.rangeClosed(1, tried).toArray()));
    double[] correlations = new double[horizon];
    double[] sums = new double[origins.length];
    double deviations = 0;
    for (int step = 0; step < tried; step++) {
      double squares = 0;
      double sumSquares = 0;
      int count = 0;
      for (; count < origins.length && origins[count] + step < trials.rows(); count++) {
        double error = values[origins[count] + step] - forecasts[step][count];
        error = Double.isNaN(error) ? 0 : error;
        sums[count] += error;
        squares += error * error;
        sumSquares += sums[count] * sums[count];
      }
      deviations += Math.sqrt(squares / count);
      double seen = sumSquares / count / (deviations * deviations);
      correlations[step] = seen < 1 ? seen : 1;
    }
    // Further out the share goes on falling, to be safe half as fast as it has.
    double power = tried > 1 ? Math.log(correlations[tried - 1]) / Math.log(tried) / 2 : 0;
    for (int step = tried; step < horizon; step++) {
      correlations[step] = correlations[tried - 1] * Math.pow((step + 1.0) / tried, power);
    }
    return correlations;
  }

  /** The scale that has the most weight one step ahead. */
  public Scale scale() {
    return heaviest().scale;
  }

  /** The seasons on that scale. */
  public Decomposition parts() {
    return heaviest().parts;
  }

  private ScaledPool heaviest() {
    return pools.get(combination.weight(0, 0) >= 0.5 ? 0 : pools.size() - 1);
  }

  /** The second scale, where one applies. On any, the mean of rare demand would be lost. */
  public static Optional<Scale> curvedScale(Structure structure, Options options) {
    if (options.growth() == Growth.ADDITIVE || structure.isLumpy()) {
      return Optional.empty();
    }
    double[] values = Sequences.present(structure.values(), structure.rows());
    return options.spiky()
        ? Scale.Asinh.around(values).map(Scale.class::cast)
        : options.range().scale(values);
  }
}
