package org.plr.knime.core.model.internal.forecast.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private static final double UNSEASONAL_LOGARITHM = 0.15;

  /** The prior of the plain scale below a maximum, which it runs into instead of approaching. */
  private static final double BOUNDED_PLAIN = 0.1;

  private final List<ScaledPool> pools = new ArrayList<>();
  private final Combination combination;
  private final Intervals intervals;

  /**
   * What the values do not tell.
   *
   * @param trendPrior 1 as a rule, and less where a trend is unlikely to last
   * @param forgetting δ of the autoregressions
   */
  public record Options(Growth growth, Range range, double trendPrior, double forgetting) {}

  /**
   * Fits a column whose first row has a value.
   *
   * @param others the columns that are modelled with it, without their seasons
   * @param horizon the furthest step that will be asked for
   */
  public Pool(Structure structure, List<double[]> others, int horizon, Options options) {
    Trials trials = new Trials(structure.values(), structure.rows(), horizon);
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

  /**
   * The logarithm or logit, where one applies. On either, the mean of rare demand would be lost.
   */
  public static Optional<Scale> curvedScale(Structure structure, Options options) {
    return options.growth() == Growth.ADDITIVE || structure.isLumpy()
        ? Optional.empty()
        : options.range().scale(Sequences.present(structure.values(), structure.rows()));
  }
}
