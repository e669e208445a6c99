package org.plr.knime.core.model.internal.forecast.pool;

import java.util.List;
import org.plr.knime.core.model.internal.forecast.season.Decomposition;
import org.plr.knime.core.model.internal.forecast.season.Sequences;
import org.plr.knime.core.model.internal.forecast.season.Structure;

/** All candidates on one scale, blended there and brought back to the column's own. */
final class ScaledPool implements Candidate {
  final Scale scale;
  final Decomposition parts;
  private final Blend blend;
  private final double floor;

  /** Logarithms that rise further than this go on in a straight line, not exponentially. */
  private final double ceiling;

  /** They bend over so long a rise: the longer, the further the column has come already. */
  private final double bend;

  ScaledPool(
      Structure structure,
      Scale scale,
      List<double[]> others,
      Trials trials,
      Outlook.Options options) {
    this.scale = scale;
    parts = structure.decompose(scale::of);
    floor = options.floor();
    List<double[]> companions = Companions.of(parts.adjusted(), others, trials.rows());
    List<Blend.Entry> entries =
        Roster.of(structure, parts, companions, trials, options.trendPrior());
    blend = new Blend(entries, parts.aligned(), trials, structure.isLumpy());
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : Sequences.present(parts.aligned(), trials.rows())) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    bend = Math.max(1, 2 * (most - least));
    ceiling = most;
  }

  @Override
  public double[][] forecast(Grid grid) {
    return back(blend.forecast(grid), grid);
  }

  @Override
  public double[][] tried(Trials trials) {
    return back(blend.tried(trials), trials.grid());
  }

  private double[][] back(double[][] scaled, Grid grid) {
    double[][] table = grid.newTable();
    boolean bends = scale.kind() == Scale.Kind.LOGARITHM;
    for (int step = 0; step < table.length; step++) {
      for (int origin = 0; origin < grid.origins.length; origin++) {
        double value = scaled[step][origin];
        if (bends && value > ceiling) {
          value = ceiling + bend * Math.log1p((value - ceiling) / bend);
        }
        value = scale.back(value - parts.offset(grid.target(step, origin)));
        table[step][origin] = Math.max(floor, value);
      }
    }
    return table;
  }
}
