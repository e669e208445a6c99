package org.plr.knime.core.model.internal.alarm;

import java.util.List;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/**
 * A model of a healthy level, which predicts it from its last value and its recent mean. That
 * serves for white noise, an autoregression, a random walk and a slow wave under noise alike.
 */
final class Whitener {
  /** The memory of the recent mean, in rows. */
  private static final double SPAN = 8;

  private double onLast;
  private double onMean;
  private double deviation = 1;

  /** Fits it to levels about their mean, by least squares. */
  void fit(double[] levels) {
    List<double[]> columns = List.of(delayed(levels), delayed(recentMeans(levels)), levels);
    Solution fit = LeastSquares.of(columns, 1, levels.length).solve();
    onLast = fit.coefficients()[0];
    onMean = fit.coefficients()[1];
    deviation = Math.sqrt((1 + fit.squares()) / levels.length);
  }

  /** Its errors on these levels, in standard deviations. */
  double[] whiten(double[] levels) {
    return whiten(levels, 0, 0);
  }

  /** The same, with the rows from {@code from} up to {@code to} taken as missing. */
  double[] whiten(double[] levels, int from, int to) {
    double[] errors = new double[levels.length];
    double last = levels[0];
    double mean = last;
    for (int row = 1; row < levels.length; row++) {
      double predicted = onLast * last + onMean * mean;
      last = row >= from && row < to ? predicted : levels[row];
      errors[row] = (last - predicted) / deviation;
      mean += (last - mean) / SPAN;
    }
    return errors;
  }

  static double[] recentMeans(double[] values) {
    double[] means = values.clone();
    for (int row = 1; row < values.length; row++) {
      means[row] = means[row - 1] + (values[row] - means[row - 1]) / SPAN;
    }
    return means;
  }

  /** The values one row later; the first is repeated. */
  static double[] delayed(double[] values) {
    double[] delayed = values.clone();
    System.arraycopy(values, 0, delayed, 1, values.length - 1);
    return delayed;
  }

  void exchange(StateExchange state) {
    onLast = state.number("onLast", onLast);
    onMean = state.number("onMean", onMean);
    deviation = state.number("deviation", deviation);
  }
}
