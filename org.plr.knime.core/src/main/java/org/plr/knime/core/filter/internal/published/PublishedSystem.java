package org.plr.knime.core.filter.internal.published;

import java.util.Arrays;
import org.plr.knime.core.filter.internal.algebra.Underflow;

/**
 * The whitened pair Ã = R⁻¹AR and β = R⁻¹b. Ã is held as the paper's appendix has it: a product of
 * α rank-one TIB factors and a diagonal matrix, which costs O(αn) to apply.
 */
final class PublishedSystem {
  /** β, by channel. */
  final double[][] inputs;

  private final double[] poles;
  private final PublishedFactor[] factors;
  private final double[] diagonal;

  /** Keeps its arguments. Call {@link #factor} before use. */
  PublishedSystem(double[] poles, double[][] inputs, int rank) {
    this.poles = poles;
    this.inputs = inputs;
    factors = new PublishedFactor[rank];
    Arrays.setAll(factors, k -> new PublishedFactor(poles.length));
    diagonal = new double[poles.length];
  }

  /**
   * Rebuilds Ã from ÃÃ* = δ(I − YSY*), in O(α²n).
   *
   * @return the largest relative gap between the poles that Y implies and the true ones, which
   *     measures the rounding error in Y; NaN if Y admits no Ã
   */
  double factor(PublishedGenerator generator, double rootForgetting) {
    double[] column = diagonal;
    for (int k = 0; k < factors.length; k++) {
      System.arraycopy(generator.columns[k], 0, column, 0, column.length);
      for (int earlier = 0; earlier < k; earlier++) {
        factors[earlier].solve(column);
      }
      factors[k].set(column, generator.sign(k));
    }
    // Restoring the whole pole, and not just its sign, keeps rounding errors from adding up.
    double gap = 0;
    for (int j = 0; j < poles.length; j++) {
      double product = 1;
      for (PublishedFactor factor : factors) {
        product *= factor.diagonal(j);
      }
      diagonal[j] = poles[j] / product;
      gap = Math.max(gap, Math.abs(rootForgetting / Math.abs(diagonal[j]) - 1));
    }
    return gap;
  }

  /** v ← Ãv. */
  void multiply(double[] vector) {
    for (int j = 0; j < vector.length; j++) {
      vector[j] *= diagonal[j];
    }
    for (int k = factors.length - 1; k >= 0; k--) {
      factors[k].multiply(vector);
    }
  }

  /** v ← Ãv + βx. */
  void advance(double[] vector, double[] drive) {
    multiply(vector);
    for (int i = 0; i < inputs.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        vector[j] = Underflow.flush(vector[j] + inputs[i][j] * drive[i]);
      }
    }
  }

  /** v ← (I − μÃ)⁻¹v, by forward substitution through all the factors at once. */
  void solveShifted(double shift, double[] vector) {
    double[] carried = new double[factors.length];
    for (int j = 0; j < vector.length; j++) {
      double fromEarlier = 0;
      for (int k = factors.length - 1; k >= 0; k--) {
        fromEarlier = factors[k].element(j, fromEarlier, carried[k]);
      }
      vector[j] = (vector[j] + shift * fromEarlier) / (1 - shift * poles[j]);
      double value = diagonal[j] * vector[j];
      for (int k = factors.length - 1; k >= 0; k--) {
        double next = factors[k].element(j, value, carried[k]);
        carried[k] += factors[k].carry(j, value);
        value = next;
      }
    }
  }
}
