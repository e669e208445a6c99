package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Forecasts a column from its last rows and those of some companions, about their means or in
 * differences. A forecast uses the coefficients of the last checkpoint before its origin.
 */
final class Autoregression implements Candidate {
  private static final int CHECKPOINTS = 3;

  private final int channels;
  private final int difference;

  /** By channel, with predictions in the gaps. */
  private final double[][] filled;

  private final Drift[] drifts;
  private final double range;

  /** The weights on the undifferenced rows, laid out as {@link LagFit#coefficients} has them. */
  private final NavigableMap<Integer, double[][]> checkpoints = new TreeMap<>();

  /**
   * Learns from the rows of the trials.
   *
   * @param columns the column and then its companions, each with a first value
   * @param difference the lag of the differences, or 0 for none
   */
  Autoregression(
      List<double[]> columns, int difference, int lags, double forgetting, Trials trials) {
    channels = columns.size();
    this.difference = difference;
    filled = columns.stream().map(double[]::clone).toArray(double[][]::new);
    drifts = columns.stream().map(Drift::new).toArray(Drift[]::new);
    int rows = trials.rows();
    range = range(filled[0], rows);
    double[] units = new double[channels];
    Arrays.setAll(units, channel -> typicalChange(filled[channel], rows));
    int[] origins = trials.grid().origins;
    LagFit fit = new LagFit(channels, lags, forgetting);
    // A short memory has to be looked at more often.
    int looks =
        (int) Math.max(CHECKPOINTS, Math.min(origins.length / 4.0, 4 * rows * (1 - forgetting)));
    double[] signals = new double[channels];
    for (int row = 0, taken = 0; row < filled[0].length; row++) {
      for (int channel = 0; channel < channels; channel++) {
        signals[channel] = (filled[channel][row] - base(channel, row)) / units[channel];
      }
      if (row >= difference) {
        fit.next(signals);
      }
      for (int channel = 0; channel < channels; channel++) {
        if (Double.isNaN(filled[channel][row])) {
          filled[channel][row] =
              base(channel, row) + (row < difference ? 0 : signals[channel] * units[channel]);
        }
      }
      if (row + 1 == rows
          || (taken < looks && row + 1 == origins[taken * origins.length / looks])) {
        checkpoints.put(row + 1, undifferenced(fit.coefficients(), units));
        taken++;
      }
    }
  }

  /** What a row is measured from. */
  private double base(int channel, int row) {
    if (difference == 0) {
      return drifts[channel].means[row + 1];
    }
    return filled[channel][Math.max(0, row < difference ? row - 1 : row - difference)]
        + slope(channel, row);
  }

  private double slope(int channel, int origin) {
    return difference == 1 ? drifts[channel].overall[origin] * origin / (origin + 5) : 0;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = grid.newTable();
    for (int from = 0, to = 0; from < grid.origins.length; from = to) {
      Integer next = checkpoints.higherKey(grid.origins[from]);
      while (to < grid.origins.length && (next == null || grid.origins[to] < next)) {
        to++;
      }
      forecast(grid, from, to, checkpoints.floorEntry(grid.origins[from]).getValue(), table);
    }
    return table;
  }

  /** A forecast is a weighted sum of the last rows, with the same weights for all these origins. */
  private void forecast(Grid grid, int from, int to, double[][] coefficients, double[][] table) {
    int size = coefficients[0].length;
    double[][] pasts = new double[to - from][];
    Arrays.setAll(pasts, i -> past(grid.origins[from + i], size));
    LagWeights weights = new LagWeights(coefficients, difference == 0);
    for (int step = 0; step < table.length; step++) {
      int ahead = grid.steps[step];
      weights.advanceTo(ahead);
      for (int origin = from; origin < to; origin++) {
        double[] past = pasts[origin - from];
        double sum = weights.applyTo(past);
        int row = grid.origins[origin];
        double limit = 1.5 * range + Math.abs(past[0]);
        table[step][origin] =
            centre(0, row)
                + slope(0, row) * ahead
                + (sum > limit ? limit : sum > -limit ? sum : -limit);
      }
    }
  }

  private double centre(int channel, int origin) {
    return difference == 0 ? drifts[channel].means[origin] : filled[channel][origin - 1];
  }

  /** The rows before an origin, latest first, measured from the line that the forecast follows. */
  private double[] past(int origin, int size) {
    double[] past = new double[size];
    for (int channel = 0; channel < channels; channel++) {
      double centre = centre(channel, origin);
      double slope = slope(channel, origin);
      for (int back = 0; back < Math.min(origin, size / channels); back++) {
        past[back * channels + channel] =
            filled[channel][origin - 1 - back] - centre + slope * back;
      }
    }
    return past;
  }

  private double[][] undifferenced(double[][] coefficients, double[] units) {
    int used = 1;
    for (double[] target : coefficients) {
      for (int j = 0; j < target.length; j++) {
        used = target[j] == 0 ? used : Math.max(used, j / channels + 1);
      }
    }
    double[][] whole = new double[channels][(used + difference) * channels];
    for (int target = 0; target < channels; target++) {
      for (int j = 0; j < used * channels; j++) {
        double coefficient = coefficients[target][j] * units[target] / units[j % channels];
        whole[target][j] += coefficient;
        if (difference > 0) {
          whole[target][j + difference * channels] -= coefficient;
        }
      }
      if (difference > 0) {
        whole[target][(difference - 1) * channels + target] += 1;
      }
    }
    return whole;
  }

  private static double range(double[] values, int rows) {
    double least = values[0];
    double most = values[0];
    for (int row = 1; row < rows; row++) {
      least = values[row] < least ? values[row] : least;
      most = values[row] > most ? values[row] : most;
    }
    return most - least;
  }

  private static double typicalChange(double[] values, int rows) {
    double sum = 0;
    double last = values[0];
    for (int row = 1; row < rows; row++) {
      if (!Double.isNaN(values[row])) {
        sum += Math.abs(values[row] - last);
        last = values[row];
      }
    }
    return sum > 0 ? sum / rows : 1;
  }
}
