package org.plr.knime.core.basis;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** Least squares of a target on its first k regressors, for every k at once. */
final class NestedRegression {
  /** Keeps noise-free series and repeated columns solvable. Values are of size about 1. */
  private static final double RIDGE = 1e-11;

  private final int size;
  private final int rows;
  private final DMatrixRMaj root;

  private NestedRegression(int size, int rows, DMatrixRMaj root) {
    this.size = size;
    this.rows = rows;
    this.root = root;
  }

  int rows() {
    return rows;
  }

  double meanSquaredError(int regressors) {
    double sum = 0;
    for (int j = regressors; j <= size; j++) {
      sum += root.get(size, j) * root.get(size, j);
    }
    return sum / rows;
  }

  /** Minus twice the log-likelihood, up to a constant. */
  double deviance(int regressors) {
    return rows * Math.log(meanSquaredError(regressors));
  }

  double[] coefficients(int regressors) {
    double[] leading = new double[regressors * regressors];
    for (int i = 0; i < regressors; i++) {
      System.arraycopy(root.data, root.getIndex(i, 0), leading, i * regressors, i + 1);
    }
    int lastRow = root.getIndex(size, 0);
    double[] coefficients = Arrays.copyOfRange(root.data, lastRow, lastRow + regressors);
    TriangularSolver_DDRM.solveTranL(leading, coefficients, regressors);
    return coefficients;
  }

  /** An entry of the lower Cholesky factor of the regressors' sums of products. */
  double root(int row, int column) {
    return root.get(row, column);
  }

  /** Collects the sums of products. */
  static final class Sums {
    private final double[][] products;
    private int rows;

    Sums(int regressors) {
      products = new double[regressors + 1][regressors + 1];
    }

    /** Adds a row: the regressors, then the target. */
    void add(double[] row) {
      for (int i = 0; i < products.length; i++) {
        double[] sums = products[i];
        double factor = row[i];
        for (int j = 0; j <= i; j++) {
          sums[j] += factor * row[j];
        }
      }
      rows++;
    }

    NestedRegression solve() {
      DMatrixRMaj gram = new DMatrixRMaj(products.length, products.length);
      for (int i = 0; i < products.length; i++) {
        for (int j = 0; j < i; j++) {
          gram.set(i, j, products[i][j]);
          gram.set(j, i, products[i][j]);
        }
        gram.set(i, i, products[i][i] + RIDGE * Math.max(products[i][i], rows));
      }
      CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
      if (!cholesky.decompose(gram)) {
        throw new IllegalStateException("The sums of products are not positive definite.");
      }
      return new NestedRegression(products.length - 1, rows, cholesky.getT(null));
    }
  }
}
