package org.plr.knime.core.basis;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;
import org.plr.knime.core.InvalidInputException;

/**
 * A system after the unitary change of coordinates that makes A upper triangular. A real system
 * with real eigenvalues stays real.
 *
 * <p>EJML has no Schur decomposition to call, so a real A goes through Hipparchus's. The complex QR
 * iteration is written out, because that of Hipparchus 4.1 gives wrong eigenvalues for cyclic and
 * defective matrices.
 */
final class SchurSystem {
  private static final int MOST_SWEEPS = 500;
  private static final int SWEEPS_BETWEEN_NUDGES = 10;

  final ZMatrixRMaj a;
  final ZMatrixRMaj b;
  final ZMatrixRMaj c;
  private final int order;
  private final double negligible;

  SchurSystem(StateSpace system) {
    a = system.a().toEjml();
    b = system.b().toEjml();
    c = system.c().toEjml();
    order = a.numRows;
    negligible = 4 * Math.ulp(NormOps_ZDRM.normF(a));
    if (isLowerTriangular()) {
      // Iterating would scatter repeated eigenvalues that can be read off exactly.
      ZMatrixRMaj reversal = a.createLike();
      IntStream.range(0, order).forEach(i -> reversal.setReal(i, order - 1 - i, 1));
      changeCoordinates(reversal);
    } else if (IntStream.range(0, order * order).allMatch(i -> a.data[2 * i + 1] == 0)) {
      reduceReal();
    } else {
      reduceToHessenberg();
    }
    for (int last = order - 1; last > 0; last--) {
      deflate(last);
    }
  }

  List<Complex> eigenvalues() {
    return IntStream.range(0, order).mapToObj(k -> entry(k, k)).toList();
  }

  /** Moves the eigenvalue at one place on the diagonal up to another; those between move down. */
  void moveUp(int from, int to) {
    for (int k = from - 1; k >= to; k--) {
      triangularise(k, entry(k + 1, k + 1), entry(k, k));
    }
  }

  private boolean isLowerTriangular() {
    return IntStream.range(0, order)
        .allMatch(j -> IntStream.range(0, j).allMatch(i -> entry(i, j).norm() == 0));
  }

  /** Leaves a 2×2 block on the diagonal for each conjugate pair. */
  private void reduceReal() {
    RealMatrix real = new Array2DRowRealMatrix(order, order);
    for (int i = 0; i < order * order; i++) {
      real.setEntry(i / order, i % order, a.data[2 * i]);
    }
    SchurTransformer schur;
    try {
      schur = new SchurTransformer(real);
    } catch (MathIllegalStateException e) {
      // The complex iteration has other shifts, and copes with what stalls the real one.
      reduceToHessenberg();
      return;
    }
    changeCoordinates(ComplexMatrix.of(schur.getP().getData()).toEjml());
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        a.setReal(i, j, i > j + 1 ? 0 : schur.getT().getEntry(i, j));
      }
    }
  }

  private void reduceToHessenberg() {
    for (int j = 0; j < order; j++) {
      for (int i = order - 1; i > j + 1; i--) {
        clear(i, j);
      }
    }
  }

  /** Shifted QR sweeps, until the entry left of the diagonal in this row is zero. */
  private void deflate(int last) {
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      int first = last;
      while (first > 0 && entry(first, first - 1).norm() > negligible) {
        first--;
      }
      if (first > 0) {
        set(first, first - 1, Complex.ZERO);
      }
      if (first == last) {
        return;
      }
      Complex mean = entry(last - 1, last - 1).add(entry(last, last)).multiply(0.5);
      Complex offset = entry(last - 1, last - 1).subtract(entry(last, last)).multiply(0.5);
      Complex root =
          offset.square().add(entry(last - 1, last).multiply(entry(last, last - 1))).sqrt();
      if (first == last - 1) {
        triangularise(first, mean.add(root), mean.subtract(root));
        return;
      }
      // Wilkinson's shift is the eigenvalue of the last 2×2 block nearer to its corner.
      Complex shift =
          offset.add(root).norm() < offset.subtract(root).norm()
              ? mean.add(root)
              : mean.subtract(root);
      if (sweep % SWEEPS_BETWEEN_NUDGES == 0) {
        shift = shift.add(new Complex(0.75, 0.5).multiply(entry(last, last - 1).norm()));
      }
      rotate(first, entry(first, first).subtract(shift), entry(first + 1, first));
      for (int i = first + 2; i <= last; i++) {
        clear(i, i - 2);
      }
    }
    throw new InvalidInputException(
        "The eigenvalues of A could not be found; rescale the states to similar sizes.");
  }

  /** Makes the 2×2 block at k triangular, with its two eigenvalues in this order. */
  private void triangularise(int k, Complex first, Complex second) {
    // Either row of the block gives the eigenvector; the larger gives it more accurately.
    Complex upperGap = first.subtract(entry(k, k));
    Complex lowerGap = first.subtract(entry(k + 1, k + 1));
    if (entry(k, k + 1).norm() + upperGap.norm() >= entry(k + 1, k).norm() + lowerGap.norm()) {
      rotate(k, entry(k, k + 1), upperGap);
    } else {
      rotate(k, lowerGap, entry(k + 1, k));
    }
    set(k, k, first);
    set(k + 1, k, Complex.ZERO);
    set(k + 1, k + 1, second);
  }

  /** Rotates an entry of A into the one above it. */
  private void clear(int row, int column) {
    if (entry(row, column).norm() > 0) {
      rotate(row - 1, entry(row - 1, column), entry(row, column));
      set(row, column, Complex.ZERO);
    }
  }

  /** Turns the states k and k + 1 so that state k points along (top, bottom). */
  private void rotate(int k, Complex top, Complex bottom) {
    double length = Math.hypot(top.norm(), bottom.norm());
    if (length == 0) {
      return;
    }
    Complex cosine = top.divide(length);
    Complex sine = bottom.divide(length);
    for (int i = 0; i < order; i++) {
      mix(a, a.getIndex(i, k), a.getIndex(i, k + 1), cosine, sine);
    }
    for (ZMatrixRMaj matrix : List.of(a, b, c)) {
      for (int j = 0; j < matrix.numCols; j++) {
        mix(
            matrix,
            matrix.getIndex(k, j),
            matrix.getIndex(k + 1, j),
            cosine.conjugate(),
            sine.conjugate());
      }
    }
  }

  /** (x, y) ← (cx + sy, c̄y − s̄x), for the entries that start at these two indices. */
  private static void mix(ZMatrixRMaj matrix, int x, int y, Complex cosine, Complex sine) {
    double[] data = matrix.data;
    double cosRe = cosine.getReal();
    double cosIm = cosine.getImaginary();
    double sinRe = sine.getReal();
    double sinIm = sine.getImaginary();
    double oldRe = data[x];
    double oldIm = data[x + 1];
    double otherRe = data[y];
    double otherIm = data[y + 1];
    data[x] = cosRe * oldRe - cosIm * oldIm + sinRe * otherRe - sinIm * otherIm;
    data[x + 1] = cosRe * oldIm + cosIm * oldRe + sinRe * otherIm + sinIm * otherRe;
    data[y] = cosRe * otherRe + cosIm * otherIm - sinRe * oldRe - sinIm * oldIm;
    data[y + 1] = cosRe * otherIm - cosIm * otherRe - sinRe * oldIm + sinIm * oldRe;
  }

  private void changeCoordinates(ZMatrixRMaj unitary) {
    CommonOps_ZDRM.mult(a.copy(), unitary, a);
    for (ZMatrixRMaj matrix : List.of(a, b, c)) {
      CommonOps_ZDRM.multTransA(unitary, matrix.copy(), matrix);
    }
  }

  private Complex entry(int row, int column) {
    return new Complex(a.getReal(row, column), a.getImag(row, column));
  }

  private void set(int row, int column, Complex value) {
    a.set(row, column, value.getReal(), value.getImaginary());
  }
}
