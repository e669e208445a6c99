package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.internal.calendar.Decomposition;
import org.plr.knime.core.model.internal.calendar.Structure;

/** All candidates on one scale, combined there, and brought back to the column's own values. */
final class ScaledPool implements Candidate {
  /** Exponential growth seldom lasts: it may go on for this share of the rise so far. */
  private static final double HEADROOM = 0.2;

  final Scale scale;
  final Decomposition parts;
  private final Combination combination;
  private final Range range;
  private final double highest;

  /** Logarithms that rise further than this go on in a straight line, of a bounded slope. */
  private final double ceiling;

  ScaledPool(
      Structure structure,
      Scale scale,
      List<double[]> others,
      Trials trials,
      Pool.Options options) {
    this.scale = scale;
    parts = structure.decompose(scale::of);
    range = options.range();
    double[] adjusted = parts.adjusted();
    LeadingColumns columns = LeadingColumns.of(adjusted, others, trials.rows());
    boolean intermittent = structure.isLumpy();
    combination =
        new Combination(
            Candidates.of(columns, structure.periods(), intermittent, trials, options),
            adjusted,
            trials,
            intermittent);
    DoubleSummaryStatistics seen =
        Arrays.stream(Sequences.present(adjusted, trials.rows())).summaryStatistics();
    highest = seen.getMax();
    ceiling = highest + Math.min(1, HEADROOM * (highest - seen.getMin()));
  }

  @Override
  public double[][] forecast(Grid grid) {
    return back(combination.forecast(grid), grid);
  }

  @Override
  public double[][] tried(Trials trials) {
    return back(combination.tried(trials), trials.grid());
  }

  private double[][] back(double[][] scaled, Grid grid) {
    double[][] table = grid.newTable();
    for (int step = 0; step < table.length; step++) {
      for (int origin = 0; origin < grid.origins.length; origin++) {
        double value = scaled[step][origin];
        if (value > ceiling && scale instanceof Scale.Logarithm) {
          value =
              Math.min(
                  ceiling + Math.log1p(value - ceiling), highest + Math.log1p(grid.steps[step]));
        }
        int row = grid.target(step, origin);
        table[step][origin] =
            range.clamp(scale.back(value + parts.seasonal(row) - parts.offset(row)));
      }
    }
    return table;
  }
}
