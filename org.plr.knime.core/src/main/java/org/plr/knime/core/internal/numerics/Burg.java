package org.plr.knime.core.internal.numerics;

import java.util.Arrays;

/**
 * Fits autoregressions of rising order, each of them stationary (Burg 1975). A step costs O(rows).
 * NaN marks a missing value, and products that it touches are left out.
 */
public final class Burg {
  private final double[] forward;
  private final double[] backward;
  private double[] coefficients = {};

  /** Starts at order 0. The values must have about the mean 0, and are not changed. */
  public Burg(double[] values) {
    forward = values.clone();
    backward = values.clone();
  }

  /** The partial autocorrelation at the next lag, which is the best step to {@link #advance} by. */
  public double reflection() {
    int lag = coefficients.length + 1;
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int row = 0; row < forward.length - lag; row++) {
      double product = forward[row + lag] * backward[row];
      if (!Double.isNaN(product)) {
        products += product;
        squares += forward[row + lag] * forward[row + lag] + backward[row] * backward[row];
      }
    }
    return 2 * products / squares;
  }

  /** Raises the order by one. The errors' variance falls by about the share reflection². */
  public void advance(double reflection) {
    int lag = coefficients.length + 1;
    for (int row = 0; row < forward.length - lag; row++) {
      double ahead = forward[row + lag];
      forward[row + lag] = ahead - reflection * backward[row];
      backward[row] -= reflection * ahead;
    }
    double[] before = coefficients;
    coefficients = Arrays.copyOf(before, lag);
    coefficients[lag - 1] = reflection;
    for (int i = 0; i < lag - 1; i++) {
      coefficients[i] -= reflection * before[lag - 2 - i];
    }
  }

  /** The weights of lags 1, 2, … in a prediction. Later steps leave the array as it is. */
  public double[] coefficients() {
    return coefficients;
  }

  /** The one-step errors, in a new array; 0 for the first rows, which lack a lag. */
  public double[] errors() {
    double[] errors = forward.clone();
    Arrays.fill(errors, 0, Math.min(errors.length, coefficients.length), 0);
    return errors;
  }
}
