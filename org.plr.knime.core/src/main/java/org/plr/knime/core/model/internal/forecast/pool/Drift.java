package org.plr.knime.core.model.internal.forecast.pool;

/**
 * A column's mean and slopes as they stood at each origin. A slope is shrunk as far as chance could
 * have made it. The column's first row must have a value.
 */
final class Drift {
  final double[] means;

  /** Of the least-squares line, which suits a noisy column. */
  final double[] fitted;

  /** From the first value to the last, which suits a wandering one. */
  final double[] overall;

  Drift(double[] values) {
    means = new double[values.length + 1];
    fitted = new double[values.length + 1];
    overall = new double[values.length + 1];
    means[1] = values[0];
    double count = 1;
    double meanRow = 0;
    double rowSquares = 0;
    double products = 0;
    double squares = 0;
    double changeSquares = 0;
    for (int row = 1, last = 0; row < values.length; row++) {
      double value = values[row];
      if (Double.isNaN(value)) {
        means[row + 1] = means[row];
        fitted[row + 1] = fitted[row];
        overall[row + 1] = overall[row];
        continue;
      }
      double late = row - meanRow;
      double gain = 1 / ++count;
      meanRow += gain * late;
      means[row + 1] = means[row] + gain * (value - means[row]);
      rowSquares += late * (row - meanRow);
      products += late * (value - means[row + 1]);
      squares += (value - means[row]) * (value - means[row + 1]);
      changeSquares += (value - values[last]) * (value - values[last]);
      last = row;

      double rise = (value - values[0]) / row;
      double jitter = Math.max(0, changeSquares - (count - 1) * rise * rise) * gain;
      overall[row + 1] = shrunk(rise, jitter / row);
      double slope = products / rowSquares;
      double scatter = Math.max(0, squares - slope * products) * gain;
      // Neighbours that are alike tell less about the line.
      double alike = jitter > 0 ? Math.max(1, 4 * scatter / jitter - 1) : 1;
      fitted[row + 1] = shrunk(slope, scatter * alike / rowSquares);
    }
  }

  private static double shrunk(double slope, double variance) {
    return slope == 0 ? 0 : slope / (1 + variance / slope / slope);
  }
}
