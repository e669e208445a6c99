package org.plr.knime.core.model.internal.forecast.pool;

import java.util.List;
import org.plr.knime.core.model.internal.calendar.Decomposition;
import org.plr.knime.core.model.internal.calendar.Sequences;
import org.plr.knime.core.model.internal.calendar.Structure;

/** All candidates on one scale, blended there and brought back to the column's own. */
final class ScaledPool implements Candidate {
  /** Exponential growth may go on for this share of the rise so far. */
  private static final double HEADROOM = 0.2;

  final Scale scale;
  final Decomposition parts;
  private final Blend blend;
  private final double floor;
  private final double highest;

  /** Logarithms that rise further than this go on in a straight line, of a bounded slope. */
  private final double ceiling;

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
    List<Blend.Entry> entries = Roster.of(structure, parts, companions, trials, options);
    blend = new Blend(entries, parts.aligned(), trials, structure.isLumpy());
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : Sequences.present(parts.aligned(), trials.rows())) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    highest = most;
    ceiling = most + Math.min(1, HEADROOM * (most - least));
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
          value =
              Math.min(
                  ceiling + Math.log1p(value - ceiling), highest + Math.log1p(grid.steps[step]));
        }
        value = scale.back(value - parts.offset(grid.target(step, origin)));
        table[step][origin] = Math.max(floor, value);
      }
    }
    return table;
  }
}
