package org.plr.knime.core.internal.numerics;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * A least-squares problem, held as the sums of products of its columns: the regressors, and then
 * the target. Sums over different rows add and subtract, so cross-validation needs one pass over
 * the rows. Collecting costs O(k²) a row for k regressors, and solving O(k³).
 *
 * <p>Every problem is solvable: columns that repeat each other share their coefficient, and a
 * column of zeros gets 0. Centre a column whose mean dwarfs its spread. Not thread-safe.
 */
public final class LeastSquares {
  /** The ridge that outweighs rounding, as a share of a column's sum of squares. */
  static final double JITTER = 1e-12;

  /** The same for a column of zeros. */
  private static final double LEAST_PIVOT = 1e-60;

  private final int size;

  /** The lower triangle of a square matrix, row by row. */
  private final double[] products;

  /** Each column's sum of squares before anything was subtracted, which sets its rounding error. */
  private final double[] magnitudes;

  /** A problem without rows. */
  public LeastSquares(int regressors) {
    this(new double[(regressors + 1) * (regressors + 1)], new double[regressors + 1]);
  }

  LeastSquares(double[] products, double[] magnitudes) {
    size = magnitudes.length;
    this.products = products;
    this.magnitudes = magnitudes;
  }

  /** Over the rows from {@code from} up to {@code to}. The last column is the target. */
  public static LeastSquares of(List<double[]> columns, int from, int to) {
    LeastSquares sums = new LeastSquares(columns.size() - 1);
    for (int i = 0; i < sums.size; i++) {
      double[] row = Vectors.dots(columns.get(i), columns.subList(0, i + 1), from, to);
      System.arraycopy(row, 0, sums.products, i * sums.size, row.length);
      sums.magnitudes[i] = sums.product(i, i);
    }
    return sums;
  }

  /** The sum of products of a column with one that is not later. */
  public interface Products {
    double of(int column, int earlier);
  }

  /** From sums that are at hand. The target's index is {@code regressors}. */
  public static LeastSquares ofProducts(int regressors, Products known) {
    LeastSquares sums = new LeastSquares(regressors);
    for (int i = 0; i < sums.size; i++) {
      for (int j = 0; j <= i; j++) {
        sums.products[i * sums.size + j] = known.of(i, j);
      }
      sums.magnitudes[i] = sums.product(i, i);
    }
    return sums;
  }

  public int regressors() {
    return size - 1;
  }

  /** The sum of products of two columns; the target's index is {@link #regressors}. */
  public double product(int one, int other) {
    return products[Math.max(one, other) * size + Math.min(one, other)];
  }

  /**
   * Adds a row: the regressors, then the target. Zeros cost nothing, so sparse rows are cheap. A
   * made-up row with the target 0 penalises a combination of the coefficients.
   */
  public void addRow(double[] row, double weight) {
    for (int i = 0; i < size; i++) {
      double factor = weight * row[i];
      if (factor != 0) {
        int start = i * size;
        for (int j = 0; j <= i; j++) {
          products[start + j] += factor * row[j];
        }
        magnitudes[i] += Math.abs(factor * row[i]);
      }
    }
  }

  /** Adds another problem's rows with a weight; −1 takes them out again. Returns this. */
  public LeastSquares add(double weight, LeastSquares other) {
    Vectors.add(products, weight, other.products);
    Vectors.add(magnitudes, Math.max(0, weight), other.magnitudes);
    return this;
  }

  /** Adds {@code ridge} times the square of one coefficient to what is minimised. */
  public void addRidge(int regressor, double ridge) {
    products[regressor * size + regressor] += ridge;
  }

  /** The problem in some of the columns, of which the last becomes the target. */
  public LeastSquares select(int... columns) {
    LeastSquares part = new LeastSquares(columns.length - 1);
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j <= i; j++) {
        part.products[i * part.size + j] = product(columns[i], columns[j]);
      }
      part.magnitudes[i] = magnitudes[columns[i]];
    }
    return part;
  }

  public LeastSquares copy() {
    return new LeastSquares(products.clone(), magnitudes.clone());
  }

  /** Leaves this problem as it is. Sums that are not finite give NaN. */
  public Solution solve() {
    DMatrixRMaj factor = new DMatrixRMaj(size, size);
    for (double jitter = JITTER; jitter < 1; jitter *= 100) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          factor.data[j * size + i] = products[i * size + j];
        }
        factor.data[i * size + i] = product(i, i) + jitter * magnitudes[i] + LEAST_PIVOT;
      }
      // This decomposition reads the upper triangle, and overwrites the matrix with its factor.
      if (new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
        return new Solution(factor.data, magnitudes.clone());
      }
    }
    Arrays.fill(factor.data, Double.NaN);
    return new Solution(factor.data, magnitudes.clone());
  }
}
