package org.plr.knime.core.filter.internal.dense;

import static org.plr.knime.core.filter.internal.algebra.Underflow.flush;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Underflow;
import org.plr.knime.core.filter.internal.srdf.FactorColumns;
import org.plr.knime.core.internal.StateExchange;

/** The Cholesky factor R of a covariance: lower triangular with a positive diagonal. */
public final class TriangularFactor {
  private static final double LEAST_DIAGONAL = Math.sqrt(Underflow.LEAST_ENERGY);

  /** The factor itself, a frozen copy and a saved one must fit, with room to spare. */
  private static final int COPIES = 6;

  /** Each column has full length, because C2 vectorizes only loops with a common index. */
  private final ComplexVector[] columns;

  private TriangularFactor(ComplexVector[] columns) {
    this.columns = columns;
  }

  public static void checkFitsInMemory(int order, boolean complex) {
    checkFitsInMemory(order, complex, Runtime.getRuntime().maxMemory());
  }

  public static void checkFitsInMemory(int order, boolean complex, long heapBytes) {
    long entries = heapBytes / (COPIES * Double.BYTES * (complex ? 2L : 1L));
    long largest = (long) Math.sqrt((double) entries);
    if (order > largest) {
      throw new InvalidInputException(
          "The dense engine has memory for at most "
              + largest
              + " states here, and the basis has "
              + order
              + "; use the srdf engine, which gives the same results.");
    }
  }

  /** The factor of the P₀ that solves P₀ − AP₀A* / δ = ρ²bb*. */
  public static TriangularFactor ofPrior(
      Cascade basis, double forgetting, double prior, boolean complex) {
    ComplexVector[] directions = ComplexVector.array(basis.channels(), basis.order(), true);
    FactorColumns source = FactorColumns.ofPrior(basis, forgetting, prior, directions, true);
    ComplexVector[] columns = ComplexVector.array(basis.order(), basis.order(), complex);
    for (int j = 0; j < columns.length; j++) {
      columns[j].set(source.next());
      columns[j].set(j, columns[j].real[j], 0);
    }
    return new TriangularFactor(columns);
  }

  /** Factors a Hermitian matrix whose rows hold real and imaginary parts in turn. */
  public static TriangularFactor of(double[][] rows, boolean complex) {
    // With each complex entry as a real 2×2 block, the real factor holds the complex one likewise.
    int order = rows.length;
    int width = complex ? 2 : 1;
    DMatrixRMaj matrix = new DMatrixRMaj(width * order, width * order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        matrix.set(width * i, width * j, rows[i][2 * j]);
        if (complex) {
          matrix.set(2 * i + 1, 2 * j + 1, rows[i][2 * j]);
          matrix.set(2 * i + 1, 2 * j, rows[i][2 * j + 1]);
          matrix.set(2 * i, 2 * j + 1, -rows[i][2 * j + 1]);
        }
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(matrix.numRows, true);
    if (!cholesky.decompose(matrix)) {
      throw new InvalidInputException("The starting covariance is not positive definite.");
    }
    DMatrixRMaj factor = cholesky.getT(null);
    ComplexVector[] columns = ComplexVector.array(order, order, complex);
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        double imaginary = complex && i > j ? factor.get(2 * i + 1, 2 * j) : 0;
        columns[j].set(i, factor.get(width * i, width * j), imaginary);
      }
    }
    return new TriangularFactor(columns);
  }

  TriangularFactor copy() {
    return new TriangularFactor(ComplexVector.copies(columns));
  }

  /** v ← R⁻¹v. */
  public void solve(ComplexVector vector) {
    double[] real = vector.real;
    double[] imaginary = vector.imaginary;
    for (int j = 0; j < columns.length; j++) {
      ComplexVector column = columns[j];
      double re = real[j] / column.real[j];
      double im = vector.imaginaryAt(j) / column.real[j];
      vector.set(j, re, im);
      addMultiple(real, j + 1, -re, column.real);
      if (vector.isComplex()) {
        addMultiple(real, j + 1, im, column.imaginary);
        addMultiple(imaginary, j + 1, -im, column.real);
        addMultiple(imaginary, j + 1, -re, column.imaginary);
      }
    }
  }

  /** The row vector rR. */
  public ComplexVector timesFromLeft(ComplexVector row) {
    ComplexVector product = new ComplexVector(columns.length, columns[0].isComplex());
    for (int j = 0; j < columns.length; j++) {
      product.set(j, row.realOfProduct(columns[j]), row.imaginaryOfProduct(columns[j]));
    }
    return product;
  }

  /** The row vector rR⁻¹. */
  ComplexVector solveFromLeft(ComplexVector row) {
    ComplexVector solution = new ComplexVector(columns.length, columns[0].isComplex());
    for (int j = columns.length - 1; j >= 0; j--) {
      ComplexVector column = columns[j];
      solution.set(
          j,
          (row.real[j] - solution.realOfProduct(column)) / column.real[j],
          (row.imaginaryAt(j) - solution.imaginaryOfProduct(column)) / column.real[j]);
    }
    return solution;
  }

  /**
   * RR* ← scale²·RR* + zz*, by Givens rotations, which also take each target's value into its
   * coefficients: c ← c′ such that c′R′* = scale·cR* + value·z*. Overwrites z and the values.
   */
  void update(double scale, ComplexVector state, ComplexVector[] targets, ComplexVector values) {
    for (int j = 0; j < columns.length; j++) {
      ComplexVector column = columns[j];
      double diagonal = Math.max(scale * column.real[j], LEAST_DIAGONAL);
      double radius = Math.sqrt(diagonal * diagonal + state.squaredMagnitude(j));
      double cosine = diagonal / radius;
      double sineRe = state.real[j] / radius;
      double sineIm = state.imaginaryAt(j) / radius;
      column.real[j] = radius;
      if (column.isComplex()) {
        for (int i = j + 1; i < columns.length; i++) {
          rotate(column, i, state, i, scale, cosine, sineRe, sineIm);
        }
      } else {
        rotate(column.real, state.real, j + 1, scale, cosine, sineRe);
      }
      for (int target = 0; target < targets.length; target++) {
        rotate(targets[target], j, values, target, scale, cosine, sineRe, sineIm);
      }
    }
  }

  private static void rotate(
      double[] kept, double[] incoming, int first, double scale, double cosine, double sine) {
    for (int i = first; i < kept.length; i++) {
      double old = scale * kept[i];
      double value = incoming[i];
      kept[i] = flush(cosine * old + sine * value);
      incoming[i] = cosine * value - sine * old;
    }
  }

  private static void rotate(
      ComplexVector kept,
      int i,
      ComplexVector incoming,
      int m,
      double scale,
      double cosine,
      double sineRe,
      double sineIm) {
    double oldRe = scale * kept.real[i];
    double oldIm = scale * kept.imaginaryAt(i);
    double re = incoming.real[m];
    double im = incoming.imaginaryAt(m);
    kept.set(
        i,
        flush(cosine * oldRe + (sineRe * re + sineIm * im)),
        flush(cosine * oldIm + (sineRe * im - sineIm * re)));
    incoming.set(
        m,
        cosine * re - (sineRe * oldRe - sineIm * oldIm),
        cosine * im - (sineRe * oldIm + sineIm * oldRe));
  }

  private static void addMultiple(double[] sum, int first, double factor, double[] vector) {
    for (int i = first; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** Stored as the lower triangle, column by column. */
  void exchange(StateExchange state, String name) {
    int order = columns.length;
    ComplexVector packed = new ComplexVector(order * (order + 1) / 2, columns[0].isComplex());
    int next = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        packed.set(next++, columns[j].real[i], columns[j].imaginaryAt(i));
      }
    }
    packed.exchange(state, name);
    if (!state.isRestoring()) {
      return;
    }
    next = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++, next++) {
        columns[j].set(i, packed.real[next], packed.imaginaryAt(next));
      }
      if (columns[j].real[j] <= 0) {
        throw new InvalidInputException(
            "The saved model is damaged: the diagonal of \"" + name + "\" is not positive.");
      }
    }
  }
}
