package org.plr.knime.core.model.internal.forecast.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.internal.calendar.Profile;
import org.plr.knime.core.model.internal.calendar.Sequences;
import org.plr.knime.core.model.internal.calendar.Structure;

/**
 * The forecaster of one column, fitted to the rows that its structure has judged. It forecasts from
 * the end of those or from any later origin. The values should be near 1 in size.
 */
public final class Outlook {
  /** A zero's logarithm is taken at this share of the mean. */
  private static final double ZERO_OFFSET = 0.2;

  /** Without a season, logarithms mostly add exponential growth, which seldom lasts. */
  private static final double UNSEASONAL_LOGARITHM = 0.15;

  /** Over a narrower range of values, logarithms are as good as a straight line. */
  private static final double LEAST_RATIO = 1.25;

  private static final int LEAST_VALUES = 6;

  private final List<ScaledPool> pools = new ArrayList<>();
  private final Blend blend;
  private final Spread spread;

  /**
   * What the values do not tell.
   *
   * @param floor the least that a forecast may be
   * @param trendPrior 1 as a rule, and less where a trend is unlikely to last
   * @param recentForgetting δ of the autoregressions that follow the recent rows
   */
  public record Options(Growth growth, double floor, double trendPrior, double recentForgetting) {}

  /**
   * Fits a column whose first row has a value.
   *
   * @param others the columns that are modelled with it, without their seasons
   * @param horizon the furthest step that will be asked for
   */
  public Outlook(Structure structure, List<double[]> others, int horizon, Options options) {
    Trials trials = new Trials(structure.values(), structure.rows(), horizon);
    List<Scale> scales = scales(structure, options.growth());
    List<Blend.Entry> entries = new ArrayList<>();
    for (Scale scale : scales) {
      boolean plain = scale.kind() == Scale.Kind.PLAIN;
      if (scale.kind() != Scale.Kind.ROOT) {
        List<double[]> joint = pools.isEmpty() ? others : List.of();
        ScaledPool pool = new ScaledPool(structure, scale, joint, trials, options);
        pools.add(pool);
        entries.add(
            new Blend.Entry(
                pool, plain || !structure.periods().isEmpty() ? 1 : UNSEASONAL_LOGARITHM));
      }
    }
    blend = new Blend(entries, structure.values(), trials, structure.isLumpy());
    spread = new Spread(structure.values(), blend.tried(trials), trials, scales);
  }

  /** By step and origin. */
  public double[][] forecast(Grid grid) {
    return blend.forecast(grid);
  }

  public Spread spread() {
    return spread;
  }

  /** Each season's effect on a row at which the column has this level. */
  public double[] seasons(int row, double level) {
    double[] effects = new double[pools.get(0).parts.profiles().size()];
    for (int i = 0; i < pools.size(); i++) {
      ScaledPool pool = pools.get(i);
      double scaled = pool.scale.of(level);
      int season = 0;
      for (Profile profile : pool.parts.profiles()) {
        double before = pool.scale.back(scaled);
        scaled += profile.at(row);
        effects[season++] += blend.weight(i, 0) * (pool.scale.back(scaled) - before);
      }
    }
    return effects;
  }

  /** Whether a column may take logarithms, on which the mean of rare demand would be lost. */
  public static boolean canGrow(Structure structure) {
    DoubleSummaryStatistics values =
        Arrays.stream(Sequences.present(structure.values(), structure.rows())).summaryStatistics();
    return values.getMin() >= 0 && values.getMax() > 0 && !structure.isLumpy();
  }

  private static List<Scale> scales(Structure structure, Growth growth) {
    double[] values = Sequences.present(structure.values(), structure.rows());
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    double mean = 0;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      mean += value / values.length;
    }
    boolean unclear =
        growth == Growth.AUTO && (most < LEAST_RATIO * least || values.length < LEAST_VALUES);
    if (growth == Growth.ADDITIVE || unclear || !canGrow(structure)) {
      return List.of(Scale.PLAIN);
    }
    double offset = least > 0 ? 0 : ZERO_OFFSET * mean;
    Scale logarithm = new Scale(Scale.Kind.LOGARITHM, offset);
    return growth == Growth.MULTIPLICATIVE
        ? List.of(logarithm)
        : List.of(Scale.PLAIN, new Scale(Scale.Kind.ROOT, offset), logarithm);
  }
}
