package org.plr.knime.core.basis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Turns estimated eigenvalues into poles that are short to type and suit δ = 0.999. */
final class UsablePoles {
  /** A time constant of about 1,000 rows. */
  private static final double LARGEST_MAGNITUDE = 0.999;

  private static final double SLOW_MAGNITUDE = 0.85;
  private static final double STEPS_A_UNIT = 1e4;

  private UsablePoles() {}

  /** The eigenvalues of a real matrix, slowest first; empty if the iteration does not converge. */
  static Optional<Poles> of(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, false);
    if (!eigen.decompose(matrix)) {
      return Optional.empty();
    }
    List<Pole> upperHalf = new ArrayList<>();
    for (int j = 0; j < eigen.getNumberOfEigenvalues(); j++) {
      Complex_F64 value = eigen.getEigenvalue(j);
      Pole pole = usable(value.real, value.imaginary);
      if (pole.imaginary() >= 0) {
        upperHalf.add(pole);
      }
    }
    upperHalf.sort(Comparator.comparingDouble(Pole::squaredMagnitude).reversed());
    List<Pole> poles = new ArrayList<>();
    for (Pole pole : upperHalf) {
      poles.addAll(pole.isReal() ? List.of(pole) : List.of(pole, pole.conjugate()));
    }
    return Optional.of(new Poles(poles));
  }

  /** The same poles, but each slow one with twice its time constant. */
  static Poles slower(Poles poles) {
    List<Pole> slower = new ArrayList<>();
    for (Pole pole : poles.list()) {
      double magnitude = Math.sqrt(pole.squaredMagnitude());
      double stretch = magnitude > SLOW_MAGNITUDE ? 1 / Math.sqrt(magnitude) : 1;
      slower.add(usable(stretch * pole.real(), stretch * pole.imaginary()));
    }
    return new Poles(slower);
  }

  private static Pole usable(double real, double imaginary) {
    double shrink = Math.min(1, LARGEST_MAGNITUDE / Math.hypot(real, imaginary));
    return new Pole(round(shrink * real), round(shrink * imaginary));
  }

  private static double round(double value) {
    return Math.rint(value * STEPS_A_UNIT) / STEPS_A_UNIT;
  }
}
