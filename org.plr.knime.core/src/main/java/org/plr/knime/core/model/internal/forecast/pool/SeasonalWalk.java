package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;

/**
 * The median of the same phase in the last few seasons, which for one is the seasonal naive
 * forecast. It may go on changing from season to season as the column has of late.
 */
final class SeasonalWalk implements Candidate {
  private final double[] values;
  private final int period;
  private final int cycles;
  private final double changeGain;

  /**
   * Repeats a whole season.
   *
   * @param changeGain how fast the change from season to season is followed; 0 for no change
   */
  SeasonalWalk(double[] values, int period, int cycles, double changeGain) {
    this.values = values;
    this.period = period;
    this.cycles = cycles;
    this.changeGain = changeGain;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = grid.newTable();
    double[] usual = new double[period];
    Arrays.fill(usual, Double.NaN);
    double[] alike = new double[cycles];
    double last = values[0];
    double change = 0;
    int changes = 0;
    int row = 0;
    for (int origin = 0; origin < grid.origins.length; origin++) {
      for (; row < grid.origins[origin]; row++) {
        if (Double.isNaN(values[row])) {
          usual[row % period] += change;
          continue;
        }
        last = values[row];
        usual[row % period] = cycles == 1 ? last : median(row, alike);
        if (changeGain > 0 && row >= period && !Double.isNaN(values[row - period])) {
          change += Math.max(changeGain, 1.0 / ++changes) * (last - values[row - period] - change);
        }
      }
      for (int step = 0; step < table.length; step++) {
        double repeated = usual[grid.target(step, origin) % period];
        int seasonsOn = 1 + (grid.steps[step] - 1) / period;
        table[step][origin] = Double.isNaN(repeated) ? last : repeated + seasonsOn * change;
      }
    }
    return table;
  }

  private double median(int row, double[] alike) {
    int count = 0;
    for (int back = 0; back < cycles && row >= back * period; back++) {
      alike[count] = values[row - back * period];
      count += Double.isNaN(alike[count]) ? 0 : 1;
    }
    Arrays.sort(alike, 0, count);
    return (alike[(count - 1) / 2] + alike[count / 2]) / 2;
  }
}
