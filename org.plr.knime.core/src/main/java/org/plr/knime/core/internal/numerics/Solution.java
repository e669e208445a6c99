package org.plr.knime.core.internal.numerics;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * A solved {@link LeastSquares}, as the Cholesky factor of its sums. The factor also holds the
 * solution on the first k regressors alone, for every k. Immutable.
 */
public final class Solution {
  /** A column counts as independent if the earlier ones leave this share of its squares. */
  private static final double INDEPENDENT = 100 * LeastSquares.JITTER;

  private final int size;
  private final int regressors;
  private final double[] factor;
  private final double[] magnitudes;

  Solution(double[] factor, double[] magnitudes) {
    size = magnitudes.length;
    regressors = size - 1;
    this.factor = factor;
    this.magnitudes = magnitudes;
  }

  public double[] coefficients() {
    return coefficients(regressors);
  }

  /** Of the fit on the first so many regressors. */
  public double[] coefficients(int leading) {
    return coefficientsGiven(leading, new double[0]);
  }

  /** Of the first so many regressors, when those that follow have these coefficients. */
  public double[] coefficientsGiven(int leading, double[] following) {
    double[] values = Arrays.copyOfRange(factor, regressors * size, regressors * size + leading);
    for (int i = leading + following.length - 1; i >= 0; i--) {
      if (i < leading) {
        values[i] /= root(i, i);
      }
      double coefficient = i < leading ? values[i] : following[i - leading];
      for (int j = Math.min(i, leading) - 1; j >= 0; j--) {
        values[j] -= coefficient * root(i, j);
      }
    }
    return values;
  }

  /** The weighted sum of squared errors, with any ridge's penalty. */
  public double squares() {
    return squares(regressors);
  }

  /** The same for the fit on the first so many regressors. */
  public double squares(int leading) {
    int from = regressors * size + leading;
    return Vectors.dot(factor, from, factor, from, size - leading);
  }

  /** The problem in the other regressors that is left when the first so many are fitted too. */
  public LeastSquares without(int leading) {
    int rest = size - leading;
    double[] products = new double[rest * rest];
    for (int i = 0; i < rest; i++) {
      for (int j = 0; j <= i; j++) {
        int one = (leading + i) * size + leading;
        int other = (leading + j) * size + leading;
        products[i * rest + j] = Vectors.dot(factor, one, factor, other, j + 1);
      }
    }
    return new LeastSquares(products, Arrays.copyOfRange(magnitudes, leading, size));
  }

  /** The number of regressors that the earlier ones do not explain. */
  public int rank() {
    int rank = 0;
    for (int i = 0; i < regressors; i++) {
      rank += magnitudes[i] > 0 && root(i, i) * root(i, i) > INDEPENDENT * magnitudes[i] ? 1 : 0;
    }
    return rank;
  }

  /** Of the regressors' sums of products. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < regressors; i++) {
      sum += 2 * Math.log(root(i, i));
    }
    return sum;
  }

  /** x′(X′X)⁻¹x: the variance of the fit at the regressors x, for errors of variance 1. O(k²). */
  public double leverage(double[] row) {
    double[] whitened = Arrays.copyOf(row, size);
    TriangularSolver_DDRM.solveL(factor, whitened, size);
    return Vectors.dot(whitened, 0, whitened, 0, regressors);
  }

  /** (X′X)⁻¹: the coefficients' covariance, for errors of variance 1. O(k³). */
  public double[][] covariance() {
    double[] inverse = factor.clone();
    TriangularSolver_DDRM.invertLower(inverse, size);
    double[][] covariance = new double[regressors][regressors];
    for (int k = 0; k < regressors; k++) {
      double[] row = Arrays.copyOfRange(inverse, k * size, k * size + k + 1);
      for (int i = 0; i <= k; i++) {
        Vectors.add(covariance[i], row[i], row, 0, k + 1);
      }
    }
    return covariance;
  }

  /** An entry of the lower Cholesky factor. */
  public double root(int row, int column) {
    return factor[row * size + column];
  }
}
