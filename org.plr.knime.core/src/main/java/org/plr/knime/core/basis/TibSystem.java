package org.plr.knime.core.basis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.ejml.dense.row.decompose.TriangularSolver_ZDRM;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/**
 * A stable, controllable system converted to triangular input balanced form with its impulse
 * response unchanged: the paper's Theorem 1. Takes O(n³) time. Immutable.
 */
public final class TibSystem {
  /** A direction that A adds is real if it exceeds this share of A's size. */
  private static final double RANK_TOLERANCE = 1e-11;

  private final TibBasis basis;
  private final ZMatrixRMaj upperCoefficients;

  private TibSystem(TibBasis basis, ZMatrixRMaj upperCoefficients) {
    this.basis = basis;
    this.upperCoefficients = upperCoefficients;
  }

  /** Converts a system; down the diagonal of the upper form, the eigenvalues are sorted thus. */
  public static TibSystem of(StateSpace system, Comparator<Pole> order) {
    return convert(system, place -> order);
  }

  /**
   * Converts a system; each place down the diagonal of the upper form gets the remaining eigenvalue
   * that is nearest to the one listed for it.
   */
  public static TibSystem of(StateSpace system, List<Pole> diagonal) {
    if (diagonal.size() != system.a().rows()) {
      throw new InvalidInputException(
          "The order lists %s eigenvalues, but A has %s."
              .formatted(diagonal.size(), system.a().rows()));
    }
    return convert(
        system, place -> Comparator.comparingDouble(pole -> distance(pole, diagonal.get(place))));
  }

  /** The pair (A, b) as a cascade, ready for a filter. */
  public TibBasis basis() {
    return basis;
  }

  /** The explicit A, b and c. In the lower form, c holds the coefficients of {@link #basis}. */
  public StateSpace matrices(TibBasis.Form form) {
    ZMatrixRMaj coefficients =
        form == TibBasis.Form.UPPER ? upperCoefficients : reversed(upperCoefficients);
    return new StateSpace(
        basis.stateMatrix(form), basis.inputMatrix(form), ComplexMatrix.fromEjml(coefficients));
  }

  private static TibSystem convert(StateSpace system, IntFunction<Comparator<Pole>> preference) {
    Limit.CHANNELS.check(system.b().columns());
    SchurSystem schur = new SchurSystem(system);
    List<Pole> poles = new ArrayList<>();
    schur.eigenvalues().forEach(eigenvalue -> poles.add(stable(eigenvalue)));
    checkControllable(system.a().toEjml(), system.b().toEjml());
    for (int place = 0; place < poles.size(); place++) {
      List<Pole> remaining = poles.subList(place, poles.size());
      int offset = remaining.indexOf(Collections.min(remaining, preference.apply(place)));
      schur.moveUp(place + offset, place);
      Collections.rotate(remaining.subList(0, offset + 1), 1);
    }
    return balance(schur, poles);
  }

  /**
   * Hammarling's method finds the triangular root R of the Gramian a column at a time, from the
   * last, and with each column one section's direction. The new c is R*c; R is never inverted.
   */
  private static TibSystem balance(SchurSystem schur, List<Pole> poles) {
    int order = poles.size();
    ZMatrixRMaj remainder = schur.b;
    ZMatrixRMaj directions = new ZMatrixRMaj(order, remainder.numCols);
    ZMatrixRMaj coefficients = new ZMatrixRMaj(order, schur.c.numCols);
    for (int j = order - 1; j >= 0; j--) {
      int size = j + 1;
      Pole pole = poles.get(j);
      double gain = Math.sqrt(1 - pole.squaredMagnitude());
      ZMatrixRMaj direction = CommonOps_ZDRM.extract(remainder, j, size, 0, remainder.numCols);
      if (!normalise(direction)) {
        direction.setReal(0, 0, 1);
      }
      CommonOps_ZDRM.extract(direction, 0, 1, 0, direction.numCols, directions, j, 0);
      ZMatrixRMaj heard = new ZMatrixRMaj(order, 1);
      CommonOps_ZDRM.multTransB(remainder, direction, heard);

      ZMatrixRMaj shifted = CommonOps_ZDRM.extract(schur.a, 0, size, 0, size);
      CommonOps_ZDRM.scale(-pole.real(), pole.imaginary(), shifted);
      CommonOps_ZDRM.add(shifted, CommonOps_ZDRM.identity(size), shifted);
      ZMatrixRMaj column = new ZMatrixRMaj(order, 1);
      System.arraycopy(heard.data, 0, column.data, 0, 2 * size);
      CommonOps_ZDRM.scale(gain, 0, column);
      TriangularSolver_ZDRM.solveU(shifted.data, column.data, size);
      ZMatrixRMaj row = new ZMatrixRMaj(1, schur.c.numCols);
      CommonOps_ZDRM.multTransA(column, schur.c, row);
      CommonOps_ZDRM.extract(row, 0, 1, 0, row.numCols, coefficients, j, 0);

      CommonOps_ZDRM.scale(-1 - pole.real(), -pole.imaginary(), heard);
      CommonOps_ZDRM.multAdd(gain, 0, schur.a, column, heard);
      CommonOps_ZDRM.multAdd(heard, direction, remainder);
    }
    List<Pole> cascade = new ArrayList<>(poles);
    Collections.reverse(cascade);
    return new TibSystem(
        TibBasis.of(cascade, ComplexMatrix.fromEjml(reversed(directions))), coefficients);
  }

  /** Grows an orthonormal basis of b, Ab, A²b, … until it fills the space or stalls. */
  private static void checkControllable(ZMatrixRMaj a, ZMatrixRMaj b) {
    int order = a.numRows;
    normalise(a);
    Deque<ZMatrixRMaj> candidates = new ArrayDeque<>();
    for (int i = 0; i < b.numCols; i++) {
      candidates.add(CommonOps_ZDRM.extract(b, 0, order, i, i + 1));
      normalise(candidates.getLast());
    }
    ZMatrixRMaj reached = new ZMatrixRMaj(order, order);
    ZMatrixRMaj overlap = new ZMatrixRMaj(order, 1);
    int rank = 0;
    while (rank < order && !candidates.isEmpty()) {
      ZMatrixRMaj vector = candidates.remove();
      for (int pass = 0; pass < 2; pass++) {
        CommonOps_ZDRM.multTransA(reached, vector, overlap);
        CommonOps_ZDRM.multAdd(-1, 0, reached, overlap, vector);
      }
      if (NormOps_ZDRM.normF(vector) > RANK_TOLERANCE) {
        normalise(vector);
        CommonOps_ZDRM.extract(vector, 0, order, 0, 1, reached, 0, rank++);
        CommonOps_ZDRM.mult(a, vector.copy(), vector);
        candidates.add(vector);
      }
    }
    if (rank < order) {
      throw new InvalidInputException(
          ("The system is not controllable: the drive reaches only %s of its %s state dimensions;"
                  + " remove the other states or change b.")
              .formatted(rank, order));
    }
  }

  private static Pole stable(Complex eigenvalue) {
    double magnitude = eigenvalue.norm();
    if (!(magnitude < 1 - 4 * Math.ulp(1.0))) {
      throw new InvalidInputException(
          "The system is not stable: A has an eigenvalue of magnitude "
              + (float) magnitude
              + ", and every one must be below 1.");
    }
    return new Pole(eigenvalue.getReal(), eigenvalue.getImaginary());
  }

  /** Scales to unit size, unless the matrix is zero. */
  private static boolean normalise(ZMatrixRMaj matrix) {
    double size = 0;
    for (double part : matrix.data) {
      size = Math.hypot(size, part);
    }
    for (int i = 0; size > 0 && i < matrix.data.length; i++) {
      matrix.data[i] /= size;
    }
    return size > 0;
  }

  private static ZMatrixRMaj reversed(ZMatrixRMaj matrix) {
    ZMatrixRMaj reversed = matrix.createLike();
    for (int i = 0; i < matrix.numRows; i++) {
      CommonOps_ZDRM.extract(
          matrix, i, i + 1, 0, matrix.numCols, reversed, matrix.numRows - 1 - i, 0);
    }
    return reversed;
  }

  private static double distance(Pole one, Pole other) {
    return Math.hypot(one.real() - other.real(), one.imaginary() - other.imaginary());
  }
}
