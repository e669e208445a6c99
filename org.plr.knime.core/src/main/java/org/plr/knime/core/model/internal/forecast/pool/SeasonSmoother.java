package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;

/**
 * Smoothing of the level and of how whole seasons depart from their profiles, which lets seasons
 * change. What errors have in common from row to row is carried forward and fades.
 */
final class SeasonSmoother implements Candidate {
  private final double[] values;
  private final int[] periods;
  private final double levelGain;
  private final double seasonGain;
  private final double[] slopes;
  private final double slopeShare;

  SeasonSmoother(
      double[] values,
      int[] periods,
      double levelGain,
      double seasonGain,
      double[] slopes,
      double slopeShare) {
    this.values = values;
    this.periods = periods;
    this.levelGain = levelGain;
    this.seasonGain = seasonGain * (1 - levelGain) / Math.max(1, periods.length);
    this.slopes = slopes;
    this.slopeShare = slopeShare;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = grid.newTable();
    double[][] seasons = new double[periods.length][];
    Arrays.setAll(seasons, season -> new double[periods[season]]);
    double level = values[0];
    double last = 0;
    double products = 0;
    double squares = Double.MIN_NORMAL;
    int count = 1;
    int row = 1;
    for (int origin = 0; origin < grid.origins.length; origin++) {
      for (; row < grid.origins[origin]; row++) {
        level += slopeShare * slopes[row] * row / (row + 10);
        double error = values[row] - level - seasonal(seasons, row);
        if (Double.isNaN(error)) {
          last *= Math.max(0, products / squares);
          continue;
        }
        level += Math.max(levelGain, 1.0 / ++count) * error;
        for (double[] season : seasons) {
          season[row % season.length] += seasonGain * error;
        }
        products += error * last;
        squares += error * error;
        last = error;
      }
      double persistence = Math.max(0, products / squares) * count / (count + 3);
      double echo = last;
      double base = level;
      double slope = slopeShare * slopes[row];
      for (int step = 0, ahead = 0; step < table.length; step++) {
        for (; ahead < grid.steps[step] && echo != 0; ahead++) {
          base += ahead == 0 ? 0 : levelGain * echo;
          echo = Math.abs(echo) > 1e-4 * Math.abs(last) ? persistence * echo : 0;
        }
        table[step][origin] =
            base + echo + slope * grid.steps[step] + seasonal(seasons, grid.target(step, origin));
      }
    }
    return table;
  }

  private static double seasonal(double[][] seasons, int row) {
    double sum = 0;
    for (double[] season : seasons) {
      sum += season[row % season.length];
    }
    return sum;
  }
}
