package org.plr.knime.core.model.internal.forecast.pool;

/**
 * Simple exponential smoothing, with or without drift, which makes it the theta method (Hyndman and
 * Billah 2003). A gain of 1 gives the last value and 0 the mean. The drift is the generalized
 * least-squares slope for that gain, shrunk as far as chance could have made it.
 */
final class LevelSmoother implements Candidate {
  private final double[] values;
  private final double gain;
  private final boolean drifts;

  LevelSmoother(double[] values, double gain, boolean drifts) {
    this.values = values;
    this.gain = gain;
    this.drifts = drifts;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = grid.newTable();
    double level = 0;
    // The row numbers are smoothed like the values. The slope regresses one error on the other.
    double centre = 0;
    double rowSquares = Double.MIN_NORMAL;
    double products = 0;
    double squares = 0;
    int count = 0;
    int row = 0;
    for (int origin = 0; origin < grid.origins.length; origin++) {
      for (; row < grid.origins[origin]; row++) {
        if (!Double.isNaN(values[row])) {
          double error = values[row] - level;
          double late = row - centre;
          double step = ++count * gain >= 1 ? gain : 1.0 / count;
          double weight = count == 1 ? 0 : step == gain ? 1 : (1 - step) / (1 - gain);
          rowSquares += weight * late * late;
          products += weight * late * error;
          squares += weight * error * error;
          level += step * error;
          centre += step * late;
        }
      }
      double explained = products * products / rowSquares;
      double noise = Math.max(0, squares - explained) / count;
      double slope =
          drifts && explained > 0 ? products / rowSquares * explained / (explained + noise) : 0;
      for (int step = 0; step < table.length; step++) {
        table[step][origin] = level + slope * (grid.target(step, origin) - centre);
      }
    }
    return table;
  }
}
