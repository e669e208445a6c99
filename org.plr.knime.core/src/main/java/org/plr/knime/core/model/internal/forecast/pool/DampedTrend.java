package org.plr.knime.core.model.internal.forecast.pool;

/** Smoothing of the level and of a slope that fades each row (Gardner and McKenzie 1985). */
final class DampedTrend implements Candidate {
  private final double[] values;
  private final double levelGain;
  private final double slopeGain;
  private final double damping;

  DampedTrend(double[] values, double levelGain, double slopeGain, double damping) {
    this.values = values;
    this.levelGain = levelGain;
    this.slopeGain = slopeGain;
    this.damping = damping;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = grid.newTable();
    double[] reaches = new double[table.length];
    double faded = 1;
    for (int step = 0, ahead = 0; step < reaches.length; step++) {
      for (; ahead < grid.steps[step] && faded > 1e-12; ahead++) {
        faded *= damping;
      }
      reaches[step] = damping * (1 - faded) / (1 - damping);
    }
    double level = values[0];
    double slope = 0;

    int row = 1;
    for (int origin = 0; origin < grid.origins.length; origin++) {
      for (; row < grid.origins[origin]; row++) {
        slope *= damping;
        level += slope;
        double error = values[row] - level;
        if (!Double.isNaN(error)) {
          level += levelGain * error;
          slope += levelGain * slopeGain * error;
        }
      }
      for (int step = 0; step < table.length; step++) {
        table[step][origin] = level + slope * reaches[step];
      }
    }
    return table;
  }
}
