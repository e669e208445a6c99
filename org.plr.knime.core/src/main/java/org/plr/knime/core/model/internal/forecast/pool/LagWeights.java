package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;

/**
 * The weights on the last rows that give an autoregression's forecast of its first channel some
 * steps ahead. A fit that is slightly unstable is kept from growing. O(lags × channels²) a step.
 */
final class LagWeights {
  private static final int LEAST_STRETCH = 48;
  private static final double RUNAWAY = 1e6;

  /** Below this a weight would soon be subnormal, and slow. */
  private static final double NEGLIGIBLE = 1e-100;

  private final double[][] coefficients;
  private final boolean returnsToMean;
  private final int size;
  private final int stretch;
  private final double[] weights;
  private final double[] spare;
  private int step = 1;
  private double peak;
  private double limit = RUNAWAY;

  /** Takes coefficients as {@link LagFit#coefficients} lays them out, and starts at step 1. */
  LagWeights(double[][] coefficients, boolean returnsToMean) {
    this.coefficients = coefficients;
    this.returnsToMean = returnsToMean;
    size = coefficients[0].length;
    stretch = Math.max(LEAST_STRETCH, size / coefficients.length);
    weights = Arrays.copyOf(coefficients[0], size + coefficients.length);
    spare = new double[size];
  }

  void advanceTo(int ahead) {
    for (; step < ahead; step++) {
      advance();
      // The weights of the last row are the impulse response, which may peak no higher in one
      // stretch of steps than in the one before.
      double response = 0;
      for (int channel = 0; channel < coefficients.length; channel++) {
        response += Math.abs(weights[channel]);
      }
      for (int j = 0; j < size && response > limit; j++) {
        weights[j] *= limit / response;
      }
      peak = Math.max(peak, Math.min(limit, response));
      if (returnsToMean && step % stretch == 0) {
        limit = peak;
        peak = 0;
      }
    }
  }

  /** Takes the last rows, latest first. */
  double applyTo(double[] past) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += weights[j] * past[j];
    }
    return sum;
  }

  private void advance() {
    System.arraycopy(weights, coefficients.length, spare, 0, size);
    for (int channel = 0; channel < coefficients.length; channel++) {
      double first = weights[channel];
      double[] own = coefficients[channel];
      if (Math.abs(first) > NEGLIGIBLE) {
        for (int j = 0; j < size; j++) {
          spare[j] += first * own[j];
        }
      }
    }
    System.arraycopy(spare, 0, weights, 0, size);
  }
}
