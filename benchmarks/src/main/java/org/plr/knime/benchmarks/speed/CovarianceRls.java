package org.plr.knime.benchmarks.speed;

import java.util.Arrays;

/**
 * The rival: covariance-form recursive least squares, O(n²) a row, tuned for C2.
 *
 * <p>It passes over the inverse covariance once a row, applying this row's rank-one update while it
 * sums the next row's gain. The sum runs down the columns, because C2 vectorizes no dot product.
 * Forgetting is a single scale factor, not a multiplication of every entry.
 */
final class CovarianceRls implements Regression {
  private static final double RESCALE_ABOVE = 1e100;

  private final PlainCascade basis;
  private final double forgetting;
  private final double[] coefficients;

  /** P⁻¹/scale. */
  private final double[][] inverse;

  private double scale = 1;

  /** P⁻¹z/scale. */
  private final double[] gain;

  private final double[] change;

  /** Starts from P = I. The order must be even. */
  CovarianceRls(PlainCascade basis, double forgetting) {
    this.basis = basis;
    this.forgetting = forgetting;
    int order = basis.state.length;
    coefficients = new double[order];
    inverse = new double[order][order];
    for (int j = 0; j < order; j++) {
      inverse[j][j] = 1;
    }
    gain = basis.state.clone();
    change = new double[order];
  }

  @Override
  public double row(Noise noise) {
    double[] state = basis.state;
    double predicted = 0;
    double spread = 0;
    for (int j = 0; j < state.length; j++) {
      predicted += coefficients[j] * state[j];
      spread += gain[j] * state[j];
    }
    double error = noise.next() - predicted;
    double shrink = 1 / (forgetting + scale * spread);
    double step = scale * shrink * error;
    // Splitting the weight between both factors keeps the matrix exactly symmetric.
    double root = Math.sqrt(scale * shrink);
    for (int j = 0; j < state.length; j++) {
      coefficients[j] += step * gain[j];
      change[j] = root * gain[j];
      gain[j] = 0;
    }
    basis.advance(error * forgetting * shrink);
    sweep();
    scale /= forgetting;
    if (scale > RESCALE_ABOVE) {
      rescale();
    }
    return predicted;
  }

  /** Two rows at once halve the loop overhead; C2 does not vectorize a body with more. */
  private void sweep() {
    double[] state = basis.state;
    for (int i = 0; i < state.length; i += 2) {
      double[] upper = inverse[i];
      double[] lower = inverse[i + 1];
      double upperFactor = change[i];
      double lowerFactor = change[i + 1];
      double upperWeight = state[i];
      double lowerWeight = state[i + 1];
      for (int j = 0; j < gain.length; j++) {
        double above = upper[j] - upperFactor * change[j];
        double below = lower[j] - lowerFactor * change[j];
        double sum = gain[j] + (upperWeight * above + lowerWeight * below);
        upper[j] = above;
        lower[j] = below;
        gain[j] = sum;
      }
    }
  }

  private void rescale() {
    for (double[] row : inverse) {
      Arrays.setAll(row, j -> row[j] * scale);
    }
    Arrays.setAll(gain, j -> gain[j] * scale);
    scale = 1;
  }
}
