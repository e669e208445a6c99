package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * A model of a healthy level, which predicts it from its last value and its recent mean. That
 * serves for white noise, an autoregression, a random walk and a slow wave under noise alike.
 */
final class Whitener {
  /** The memory of the recent mean, in rows. */
  private static final double SPAN = 8;

  /** Keeps the two weights finite where the value and its mean move together. */
  private static final double RIDGE = 1e-9;

  private double onLast;
  private double onMean;
  private double deviation = 1;

  /** Fits it to levels about their mean, by least squares. */
  void fit(double[] levels) {
    double[] last = delayed(levels);
    double[] mean = delayed(recentMeans(levels));
    double ridge = RIDGE * (levels.length + Vectors.dot(last, last));
    double lastSquares = Vectors.dot(last, last) + ridge;
    double shared = Vectors.dot(last, mean) / lastSquares;
    Vectors.add(mean, -shared, last);
    onMean = Vectors.dot(mean, levels) / (Vectors.dot(mean, mean) + ridge);
    onLast = Vectors.dot(last, levels) / lastSquares - shared * onMean;
    deviation = 1;
    double[] errors = whiten(levels);
    deviation = Math.sqrt((1 + Vectors.dot(errors, errors)) / errors.length);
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
