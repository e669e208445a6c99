package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * Forecasts a column from its past and that of some companions, as a TIB basis with real poles
 * holds it. The columns are taken about their means or in differences. A forecast uses the
 * coefficients of the last checkpoint before its origin.
 */
final class Autoregression implements Candidate {
  /** Reading the coefficients out costs O(n²), so one reading serves at least so many trials. */
  private static final int ORIGINS_A_CHECKPOINT = 24;

  /** Besides the last row. */
  private static final int MOST_CHECKPOINTS = 4;

  /** An unstable fit may take a forecast so many ranges of the column from where it starts. */
  private static final double MOST_RANGES = 1.5;

  /** Below this a weight would soon be subnormal, and slow. */
  private static final double NEGLIGIBLE = 1e-100;

  /** By state, as are the next two. */
  private final double[] poles;

  private final double[] gains;
  private final int[] channelOf;
  private final int difference;

  /** The column, with predictions in its gaps. */
  private final double[] filled;

  /** By origin: the mean of the column, or of its changes if those are what is modelled. */
  private final double[] means;

  /**
   * State j at an origin is tracks[j][origin − delays[j]]. Poles at zero only delay a signal, so
   * their states share its track.
   */
  private final double[][] tracks;

  private final int[] delays;

  private final double unit;
  private final double limit;
  private final NavigableMap<Integer, double[][]> checkpoints = new TreeMap<>();

  /**
   * Learns from the rows of the trials.
   *
   * @param columns the column and then its companions, each with a first value
   * @param difference the lag of the differences, or 0 for none
   * @param each the poles of each column, which must be real
   */
  Autoregression(
      List<double[]> columns, int difference, Poles each, double forgetting, Trials trials) {
    int channels = columns.size();
    int rows = trials.rows();
    this.difference = difference;
    TibBasis basis = TibBasis.of(Collections.nCopies(channels, each));
    double[][] values = columns.stream().map(double[]::clone).toArray(double[][]::new);
    filled = values[0];
    means = new double[filled.length + 1];
    double[][] signals = new double[channels][filled.length];
    double[] drive = new double[channels];
    limit = MOST_RANGES * range(filled, rows);
    double[] units = columns.stream().mapToDouble(column -> typicalChange(column, rows)).toArray();
    unit = units[0];
    double[] centres = new double[channels];
    int[] origins = trials.grid().origins;
    int wanted = Math.min(MOST_CHECKPOINTS, (origins.length - 1) / ORIGINS_A_CHECKPOINT + 1);
    NestedOrders fit = new NestedOrders(basis, forgetting);
    for (int row = 0, taken = 0; row < filled.length; row++) {
      for (int channel = 0; channel < channels; channel++) {
        double change = values[channel][row] - base(values[channel], row);
        if (difference <= 1 && !Double.isNaN(change)) {
          // The mean change starts at zero, as if five rows had shown that.
          centres[channel] += (change - centres[channel]) / (row + 1 + 5 * difference);
        }
        drive[channel] = row < difference ? 0 : (change - centres[channel]) / units[channel];
      }
      if (row >= difference) {
        fit.next(drive);
      }
      for (int channel = 0; channel < channels; channel++) {
        signals[channel][row] = drive[channel];
        if (Double.isNaN(values[channel][row])) {
          double change = centres[channel] + drive[channel] * units[channel];
          values[channel][row] = base(values[channel], row) + change;
        }
      }
      means[row + 1] = centres[0];
      if (row + 1 == rows
          || (taken < wanted && row + 1 == origins[taken * origins.length / wanted])) {
        checkpoints.put(row + 1, fit.coefficients());
        taken++;
      }
    }
    int inUse = checkpoints.values().stream().mapToInt(all -> all[0].length).max().orElse(0);
    poles = new double[inUse];
    gains = new double[inUse];
    channelOf = new int[inUse];
    tracks = new double[inUse][];
    delays = new int[inUse];
    track(basis, signals);
  }

  /** Runs the signals, which it uses up, through the cascade a section at a time. */
  private void track(TibBasis basis, double[][] signals) {
    int[] delayed = new int[signals.length];
    for (int j = 0; j < tracks.length; j++) {
      poles[j] = basis.poles().get(j).real();
      gains[j] = Math.sqrt(1 - poles[j] * poles[j]);
      channelOf[j] = basis.channel(j);
      delays[j] = delayed[channelOf[j]] + 1;
      double[] heard = signals[channelOf[j]];
      if (poles[j] == 0) {
        tracks[j] = heard;
        delayed[channelOf[j]]++;
        continue;
      }
      tracks[j] = new double[heard.length];
      double[] passed = new double[heard.length];
      double state = 0;
      for (int row = 0; row < heard.length; row++) {
        passed[row] = gains[j] * state - poles[j] * heard[row];
        state = poles[j] * state + gains[j] * heard[row] + Vectors.TINY;
        tracks[j][row] = state;
      }
      signals[channelOf[j]] = passed;
    }
  }

  /** What a row's difference is taken from. */
  private double base(double[] values, int row) {
    return difference == 0 ? 0 : values[Math.max(0, row - (row < difference ? 1 : difference))];
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] states = new double[grid.origins.length][tracks.length];
    for (int origin = 0; origin < states.length; origin++) {
      for (int j = 0; j < tracks.length; j++) {
        int row = grid.origins[origin] - delays[j];
        states[origin][j] = row < 0 ? 0 : tracks[j][row];
      }
    }
    double[][] table = grid.newTable();
    for (int from = 0, to = 0; from < states.length; from = to) {
      Integer next = checkpoints.higherKey(grid.origins[from]);
      while (to < states.length && (next == null || grid.origins[to] < next)) {
        to++;
      }
      forecast(grid, states, from, to, table);
    }
    return table;
  }

  /** A forecast is a weighted sum of the state, with the same weights for all these origins. */
  private void forecast(Grid grid, double[][] states, int from, int to, double[][] table) {
    double[][] coefficients = checkpoints.floorEntry(grid.origins[from]).getValue();
    double[] weights = coefficients[0].clone();
    // Differences add up, each to those of the same phase.
    double[][] sums = new double[Math.max(1, difference)][weights.length];
    for (int step = 0, ahead = 0; step < table.length; step++) {
      for (; ahead < grid.steps[step]; ahead++) {
        double[] sum = sums[ahead % sums.length];
        for (int j = 0; j < sum.length; j++) {
          sum[j] = (difference == 0 ? 0 : sum[j]) + weights[j];
        }
        stepAhead(weights, coefficients);
      }
      int phase = (ahead - 1) % sums.length;
      for (int origin = from; origin < to; origin++) {
        int row = grid.origins[origin];
        double line =
            difference == 0 ? means[row] : base(filled, row < difference ? row : row + phase);
        double sum = unit * Vectors.dot(sums[phase], states[origin]);
        table[step][origin] =
            line
                + (difference == 1 ? ahead * means[row] : 0)
                + (sum > limit ? limit : sum > -limit ? sum : -limit);
      }
    }
  }

  /** w ← w(A + bC) in O(n): the cascade run backwards, and then the closed loop. */
  private void stepAhead(double[] weights, double[][] coefficients) {
    double[] drives = new double[coefficients.length];
    for (int j = weights.length - 1; j >= 0; j--) {

      double weight = Math.abs(weights[j]) < NEGLIGIBLE ? 0 : weights[j];
      int channel = channelOf[j];
      weights[j] = poles[j] * weight + gains[j] * drives[channel];
      drives[channel] = gains[j] * weight - poles[j] * drives[channel];
    }
    for (int channel = 0; channel < drives.length; channel++) {
      Vectors.add(weights, drives[channel], coefficients[channel]);
    }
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
