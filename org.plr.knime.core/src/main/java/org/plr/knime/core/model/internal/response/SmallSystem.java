package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.ReducedModel;

/** A state space with one input and one output, and how far it is from the curve it stands for. */
final class SmallSystem {
  private static final double NEGLIGIBLE = 1e-3;

  private final int delay;
  private final DMatrixRMaj a;
  private final double[] b;
  private final double[] c;
  private final double d;
  private final double error;

  private SmallSystem(int delay, DMatrixRMaj a, double[] b, double[] c, double d, double error) {
    this.delay = delay;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.error = error;
  }

  /** Measures the step response against a curve whose peak is 1. */
  SmallSystem(int delay, DMatrixRMaj a, double[] b, double[] c, double d, double[] curve) {
    this(delay, a, b, c, d, distance(delay, a, b, c, d, curve));
  }

  static SmallSystem immediate(int delay, double[] curve) {
    return new SmallSystem(
        delay, new DMatrixRMaj(0, 0), new double[0], new double[0], curve[curve.length - 1], curve);
  }

  private static double distance(
      int delay, DMatrixRMaj a, double[] b, double[] c, double d, double[] curve) {
    double[] state = new double[b.length];
    double largest = 0;
    for (int lag = 0; lag < curve.length; lag++) {
      largest =
          Math.max(largest, Math.abs(curve[lag] - (lag < delay ? 0 : d + Vectors.dot(c, state))));
      double[] before = state.clone();
      for (int i = 0; i < state.length && lag >= delay; i++) {
        state[i] = b[i] + Vectors.dot(a.data, i * state.length, before, 0, state.length);
      }
    }
    return largest;
  }

  double error() {
    return error;
  }

  /** The other only if it is clearly nearer. */
  SmallSystem or(SmallSystem other) {
    return other.error < 0.8 * error ? other : this;
  }

  SmallSystem times(double factor) {
    return new SmallSystem(delay, a, b, scaled(c, factor), factor * d, error);
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  SmallSystem withoutSmallDirectTerm(double[] curve) {
    double end = curve[curve.length - 1];
    return Math.abs(d) < NEGLIGIBLE * Math.abs(end)
        ? new SmallSystem(delay, a, b, scaled(c, end / (end - d)), 0, curve)
        : this;
  }

  boolean isStable() {
    List<Complex_F64> poles = eigenvalues(a);
    return poles.size() == b.length && poles.stream().allMatch(pole -> pole.getMagnitude2() < 1);
  }

  /** Largest first, and of a pair the upper one first; none if they cannot be found. */
  private static List<Complex_F64> eigenvalues(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, false);
    if (matrix.numRows == 0
        || !Double.isFinite(CommonOps_DDRM.elementSum(matrix))
        || !eigen.decompose(matrix.copy())) {
      return List.of();
    }
    return IntStream.range(0, matrix.numRows)
        .mapToObj(eigen::getEigenvalue)
        .sorted(
            Comparator.comparingDouble((Complex_F64 value) -> -value.getMagnitude2())
                .thenComparingDouble(value -> -value.imaginary))
        .toList();
  }

  /** Followed by an integrator, as one more state. */
  private SmallSystem integrated() {
    int order = b.length;
    DMatrixRMaj larger = new DMatrixRMaj(order + 1, order + 1);
    for (int i = 0; i < order; i++) {
      System.arraycopy(a.data, i * order, larger.data, i * (order + 1), order);
      larger.set(order, i, c[i]);
    }
    larger.set(order, order, 1);
    double[] into = Arrays.copyOf(b, order + 1);
    double[] out = Arrays.copyOf(c, order + 1);
    into[order] = d;
    out[order] = 1;
    return new SmallSystem(delay, larger, into, out, d, error);
  }

  /** The poles of the inverse system, less those at 0 that a missing direct term puts there. */
  private List<ReducedModel.Zero> zeros() {
    int order = b.length;
    double[] row = c;
    double direct = d;
    int missing = 0;
    double size = Math.sqrt(Vectors.dot(b, b)) * Arrays.stream(c).map(Math::abs).max().orElse(0);
    for (; missing < order && Math.abs(direct) <= 1e-10 * size; missing++) {
      direct = Vectors.dot(row, b);
      row = CommonOps_DDRM.mult(DMatrixRMaj.wrap(1, order, row), a, null).data;
    }
    DMatrixRMaj inverse = a.copy();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        inverse.add(i, j, -b[i] * (row[j] / direct));
      }
    }
    return eigenvalues(inverse).stream()
        .limit(order - missing)
        .map(zero -> new ReducedModel.Zero(zero.real + 0.0, zero.imaginary + 0.0))
        .toList();
  }

  ReducedModel describe(String source, String target, boolean integrating) {
    List<Pole> poles = new ArrayList<>();
    for (Complex_F64 value : eigenvalues(a)) {
      Pole pole = new Pole(value.real, value.imaginary);
      poles.addAll(
          pole.isReal()
              ? List.of(pole)
              : value.imaginary > 0 ? List.of(pole, pole.conjugate()) : List.of());
    }
    SmallSystem whole = integrating ? integrated() : this;
    int order = whole.b.length;
    return new ReducedModel(
        source,
        target,
        delay,
        IntStream.range(0, order)
            .mapToObj(i -> list(Arrays.copyOfRange(whole.a.data, i * order, (i + 1) * order)))
            .toList(),
        list(whole.b),
        list(whole.c),
        d,
        integrating,
        new Poles(poles),
        whole.zeros(),
        error);
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
