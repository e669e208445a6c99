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
    double count = 1;
    boolean starting = true;
    int row = 1;
    for (int origin = 0; origin < grid.origins.length; origin++) {
      for (; row < grid.origins[origin]; row++) {
        slope *= damping;
        level += slope;
        double error = values[row] - level;
        if (Double.isNaN(error)) {
          continue;
        }
        double toLevel = levelGain;
        double toSlope = levelGain * slopeGain;
        if (starting) {
          // At first the gains are those of a least-squares line, with the slope's held back.
          count++;
          toLevel = Math.max(toLevel, (4 * count - 2) / (count * (count + 1)));
          toSlope = Math.max(toSlope, 6 / ((count + 2) * (count + 3)));
          starting = toLevel > levelGain || toSlope > levelGain * slopeGain;
        }
        level += toLevel * error;
        slope += toSlope * error;
      }
      for (int step = 0; step < table.length; step++) {
        table[step][origin] = level + slope * reaches[step];
      }
    }
    return table;
  }
}
