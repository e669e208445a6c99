package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.srdf.WhitenedSystem.Carry;

/**
 * Recomputes the directions D from the basis and the rest of the state, in O(n²p²) time and O(np)
 * memory.
 *
 * <p>With several channels the state is not minimal. An error in D is never forgotten: it leaves an
 * exact filter for a basis with other directions. Only the true D makes (M, β) similar to the basis
 * by a triangular W. This runs the recurrence of {@link FactorColumns} by rows instead of columns.
 * What is left of row j of β must then lie along the basis's own direction, which is linear in D_j.
 */
public final class DirectionRepair {
  private final Cascade basis;
  private final int channels;
  private final ComplexVector[] directions;
  private final WhitenedSystem system;

  /** For the p columns of β, then for the n columns of W. */
  private final Carry[] carries;

  private final ComplexVector scratch;

  private DirectionRepair(SrdfState state) {
    basis = state.basis;
    channels = basis.channels();
    directions = ComplexVector.copies(state.directions);
    system = WhitenedSystem.of(state, directions);
    carries = new Carry[channels + basis.order()];
    Arrays.setAll(carries, column -> new Carry(channels));
    for (int i = 0; i < channels; i++) {
      ComplexVector pulse = new ComplexVector(channels);
      pulse.real[i] = 1;
      system.begin(pulse, carries[i]);
    }
    scratch = new ComplexVector(basis.order());
  }

  /**
   * Returns the largest change to a direction. If rounding leaves one undetermined, it and the
   * later ones stay as they are, and the result is 1.
   */
  public static double apply(SrdfState state) {
    DirectionRepair repair = new DirectionRepair(state);
    int order = state.basis.order();
    int repaired = 0;
    while (repaired < order && repair.findDirection(repaired)) {
      repair.passSection(repaired++);
    }
    double largest = repaired < order ? 1 : 0;
    for (int i = 0; i < state.directions.length; i++) {
      for (int j = 0; j < order; j++) {
        Complex change = at(repair.directions[i], j).subtract(at(state.directions[i], j));
        largest = Math.max(largest, change.norm());
      }
      state.directions[i].set(repair.directions[i]);
    }
    return largest;
  }

  private boolean findDirection(int j) {
    Complex[][] slopes = new Complex[channels][];
    for (int i = 0; i < channels; i++) {
      Complex[] forcing = new Complex[channels + j];
      for (int column = 0; column < forcing.length; column++) {
        forcing[column] = at(carries[column].signal, i).multiply(system.signalWeight(j));
      }
      slopes[i] = remainder(j, forcing);
    }
    FieldDecompositionSolver<Complex> solver =
        new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(slopes).transpose()).getSolver();
    if (!solver.isNonSingular()) {
      return false;
    }
    // The solutions form a line; take its point of unit length nearest to the present direction.
    FieldVector<Complex> present = direction(directions, j);
    FieldVector<Complex> along = unit(solver.solve(direction(basis.directions, j)));
    FieldVector<Complex> point =
        present.subtract(solver.solve(MatrixUtils.createFieldVector(remainder(j, forcing(j)))));
    FieldVector<Complex> offset = point.subtract(along.mapMultiply(inner(along, point)));
    double reach = Math.sqrt(Math.max(1 - inner(offset, offset).getReal(), 0));
    Complex overlap = inner(along, present);
    Complex phase = overlap.isZero() ? Complex.ONE : overlap.divide(overlap.norm());
    FieldVector<Complex> found = unit(offset.add(along.mapMultiply(phase.multiply(reach))));
    if (!Double.isFinite(inner(found, found).getReal())) {
      return false;
    }
    for (int i = 0; i < channels; i++) {
      directions[i].set(j, found.getEntry(i).getReal(), found.getEntry(i).getImaginary());
    }
    return true;
  }

  private void passSection(int j) {
    Complex[] row = Arrays.copyOf(forcing(j), channels + j + 1);
    row[channels + j] = Complex.ZERO;
    remainder(j, row);
    for (int column = 0; column < row.length; column++) {
      Complex value = column < channels ? Complex.ZERO : row[column];
      system.advanceSection(j, value.getReal(), value.getImaginary(), carries[column], scratch);
    }
  }

  /** Row j of [β MW], left of the diagonal and without the part that row j of W causes. */
  private Complex[] forcing(int j) {
    Complex[] forcing = new Complex[channels + j];
    for (int column = 0; column < forcing.length; column++) {
      system.forcing(j, carries[column], scratch);
      forcing[column] = at(scratch, j);
    }
    return forcing;
  }

  /** Returns what is left of row j of β, and overwrites the forcing of MW with row j of W. */
  private Complex[] remainder(int j, Complex[] forcing) {
    Complex[] left = Arrays.copyOf(forcing, channels);
    Complex ownPole = at(basis.poles, j);
    for (int section = 0; section < forcing.length - channels; section++) {
      Complex heard = Complex.ZERO;
      for (int i = 0; i < channels; i++) {
        heard = heard.add(left[i].multiply(at(basis.directions[i], section).conjugate()));
      }
      Complex pole = at(basis.poles, section);
      double gain = basis.gains[section];
      Complex forced = forcing[channels + section];
      Complex entry =
          heard
              .multiply(gain)
              .add(pole.conjugate().multiply(forced))
              .divide(Complex.ONE.subtract(pole.conjugate().multiply(ownPole)));
      Complex passed =
          forced.add(ownPole.multiply(entry)).multiply(gain).subtract(pole.multiply(heard));
      for (int i = 0; i < channels; i++) {
        Complex share = at(basis.directions[i], section);
        left[i] = left[i].subtract(share.multiply(heard)).add(share.multiply(passed));
      }
      forcing[channels + section] = entry;
    }
    return left;
  }

  private static Complex at(ComplexVector vector, int index) {
    return new Complex(vector.real[index], vector.imaginaryAt(index));
  }

  private static FieldVector<Complex> direction(ComplexVector[] byChannel, int j) {
    return MatrixUtils.createFieldVector(
        Arrays.stream(byChannel).map(channel -> at(channel, j)).toArray(Complex[]::new));
  }

  private static Complex inner(FieldVector<Complex> conjugated, FieldVector<Complex> other) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < other.getDimension(); i++) {
      sum = sum.add(conjugated.getEntry(i).conjugate().multiply(other.getEntry(i)));
    }
    return sum;
  }

  private static FieldVector<Complex> unit(FieldVector<Complex> vector) {
    return vector.mapMultiply(new Complex(1 / Math.sqrt(inner(vector, vector).getReal())));
  }
}
