package org.plr.knime.core.model.internal.forecast.pool;

/**
 * Exponential smoothing of the level, carried forward along a share of the long-run slope. A gain
 * of 1 gives the last value and 0 the mean; half the fitted slope gives the theta method.
 */
final class LevelSmoother implements Candidate {
  private final double[] values;
  private final double gain;
  private final double[] slopes;
  private final double slopeShare;

  /** Takes the slope at each origin. */
  LevelSmoother(double[] values, double gain, double[] slopes, double slopeShare) {
    this.values = values;
    this.gain = gain;
    this.slopes = slopes;
    this.slopeShare = slopeShare;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = grid.newTable();
    double level = 0;
    // The level is that of the mean row of the values in it.
    double centre = 0;
    int count = 0;
    int row = 0;
    for (int origin = 0; origin < grid.origins.length; origin++) {
      for (; row < grid.origins[origin]; row++) {
        if (!Double.isNaN(values[row])) {
          double step = ++count * gain >= 1 ? gain : 1.0 / count;
          level += step * (values[row] - level);
          centre += step * (row - centre);
        }
      }
      double slope = slopeShare * slopes[row];
      for (int step = 0; step < table.length; step++) {
        table[step][origin] = level + slope * (row - 1 + grid.steps[step] - centre);
      }
    }
    return table;
  }
}
