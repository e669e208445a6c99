package org.plr.knime.benchmarks.accuracy;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/**
 * y_t = Σ ar_i y_{t−1−i} + e_t + Σ ma_i e_{t−1−i} + Σ input_i x_{t−i}, with standard normal e and
 * x.
 */
final class KnownProcess {
  private final String name;
  private final double[] ar;
  private final double[] ma;
  private final double[] input;

  KnownProcess(String name, double[] ar, double[] ma, double[] input) {
    this.name = name;
    this.ar = ar;
    this.ma = ma;
    this.input = input;
  }

  String name() {
    return name;
  }

  boolean hasInput() {
    return input.length > 0;
  }

  /** Rows of y, or of y and x. */
  double[][] simulate(Random random, int rows) {
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[] drive = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[] values = filter(noise, drive);
    double[][] table = new double[rows][];
    for (int t = 0; t < rows; t++) {
      table[t] = hasInput() ? new double[] {values[t], drive[t]} : new double[] {values[t]};
    }
    return table;
  }

  /** The response to the input if there is one, and else to the innovations. */
  double[] impulseResponse(int lags) {
    double[] pulse = new double[lags + 1];
    pulse[0] = 1;
    return hasInput() ? filter(new double[lags + 1], pulse) : filter(pulse, new double[lags + 1]);
  }

  /** The gain of the same response, at a frequency in cycles a row. */
  double gain(double frequency) {
    Complex top = hasInput() ? transform(input, 0, frequency) : transform(ma, 1, frequency).add(1);
    return top.divide(transform(ar, 1, frequency).subtract(1)).norm();
  }

  private static Complex transform(double[] terms, int firstLag, double frequency) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < terms.length; i++) {
      sum =
          sum.add(
              new Complex(0, -2 * Math.PI * frequency * (firstLag + i)).exp().multiply(terms[i]));
    }
    return sum;
  }

  private double[] filter(double[] noise, double[] drive) {
    double[] values = new double[noise.length];
    for (int t = 0; t < values.length; t++) {
      values[t] = noise[t] + sum(ar, values, t - 1) + sum(ma, noise, t - 1) + sum(input, drive, t);
    }
    return values;
  }

  private static double sum(double[] terms, double[] signal, int newest) {
    double sum = 0;
    for (int i = 0; i < terms.length && i <= newest; i++) {
      sum += terms[i] * signal[newest - i];
    }
    return sum;
  }
}
