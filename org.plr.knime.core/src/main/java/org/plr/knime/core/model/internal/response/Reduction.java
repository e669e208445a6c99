package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Balanced truncation of what a step response still lacks of its end, which keeps the gain exact.
 * The Hankel matrix is sampled at lags that grow apart, each weighted by the lags that it stands
 * for, so a slow response costs no more than a fast one.
 */
final class Reduction {
  private static final double TOLERANCE = 0.01;
  private static final int MOST_ORDER = 16;
  private static final int DENSE_LAGS = 12;
  private static final int SPARSE_LAGS = 24;

  private final double[] curve;
  private final int delay;
  private final double end;
  private final DMatrixRMaj shifted;
  private final DMatrixRMaj left;
  private final DMatrixRMaj right;
  private final double[] values;

  private Reduction(double[] curve, int delay, int dense) {
    this.curve = curve;
    this.delay = delay;
    end = curve[curve.length - 1];
    int[] lags = lags((curve.length - delay) / 2, dense);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, true);
    boolean found = svd.decompose(hankel(lags, 0));
    shifted = hankel(lags, 1);
    left = svd.getU(null, false);
    right = svd.getV(null, false);
    values = svd.getSingularValues();
    SingularOps_DDRM.descendingOrder(left, false, values, lags.length, right, false);
    Arrays.fill(values, found ? lags.length : 0, values.length, 0);
  }

  /**
   * The system of least order whose step response is within 1% of a curve's peak, or else the
   * nearest. Its delay is the dead time, or a row more if it then needs fewer states.
   */
  static SmallSystem of(double[] curve, int deadTime) {
    double[] scaled = curve.clone();
    double peak = Arrays.stream(curve).map(Math::abs).max().orElse(0);
    Arrays.setAll(scaled, lag -> peak > 0 ? curve[lag] / peak : 0);
    int next = Math.min(deadTime + 1, curve.length - 1);
    SmallSystem best =
        SmallSystem.immediate(deadTime, scaled).or(SmallSystem.immediate(next, scaled));
    best = nearest(best, scaled, DENSE_LAGS, deadTime, next);
    // Sparse lags can miss fast ringing that lasts.
    return nearest(best, scaled, DENSE_LAGS + 2 * SPARSE_LAGS, deadTime, next).times(peak);
  }

  private static SmallSystem nearest(SmallSystem start, double[] scaled, int dense, int... delays) {
    if (start.error() <= TOLERANCE) {
      return start;
    }
    SmallSystem best = start;
    List<Reduction> reductions =
        Arrays.stream(delays).mapToObj(delay -> new Reduction(scaled, delay, dense)).toList();
    for (int order = 1; order <= MOST_ORDER && best.error() > TOLERANCE; order++) {
      for (Reduction reduction : reductions) {
        Optional<SmallSystem> found = reduction.truncated(order);
        // Of two that are both good, the one without a direct term is what an engineer expects.
        if (found.isPresent() && best.error() > TOLERANCE / 10) {
          best = best.or(found.get().withoutSmallDirectTerm(scaled));
        }
      }
    }
    return best;
  }

  private static int[] lags(int last, int dense) {
    List<Integer> lags = new ArrayList<>(List.of(0));
    double growth = Math.max(1.25, Math.pow((double) last / dense, 1.0 / SPARSE_LAGS));
    for (int lag = 1; lag < last; lag = lag < dense ? lag + 1 : (int) (lag * growth)) {
      lags.add(lag);
    }
    return lags.stream().mapToInt(Integer::intValue).toArray();
  }

  private DMatrixRMaj hankel(int[] lags, int shift) {
    double[] weights = new double[lags.length];
    Arrays.setAll(weights, i -> i == 0 ? 1 : Math.sqrt(lags[i] - lags[i - 1]));
    DMatrixRMaj matrix = new DMatrixRMaj(lags.length, lags.length);
    for (int i = 0; i < lags.length; i++) {
      for (int j = 0; j < lags.length; j++) {
        int lag = Math.min(curve.length - 1, delay + lags[i] + lags[j] + shift);
        matrix.set(i, j, weights[i] * weights[j] * (end - curve[lag]));
      }
    }
    return matrix;
  }

  /** Empty if the response has no such order, or the truncation is unstable. */
  private Optional<SmallSystem> truncated(int order) {
    if (order > left.numCols || !(values[order - 1] > 1e-9 * values[0])) {
      return Optional.empty();
    }
    DMatrixRMaj rows = CommonOps_DDRM.extract(left, 0, left.numRows, 0, order);
    DMatrixRMaj columns = CommonOps_DDRM.extract(right, 0, right.numRows, 0, order);
    DMatrixRMaj a =
        CommonOps_DDRM.mult(CommonOps_DDRM.multTransA(rows, shifted, null), columns, null);
    double[] start = new double[order];
    double[] c = new double[order];
    for (int i = 0; i < order; i++) {
      start[i] = Math.sqrt(values[i]) * columns.get(0, i);
      c[i] = Math.sqrt(values[i]) * rows.get(0, i);
      for (int j = 0; j < order; j++) {
        a.set(i, j, a.get(i, j) / Math.sqrt(values[i] * values[j]));
      }
    }
    // The step response is end − C Aᵏ start, so B = (I − A) start and D = end − C start.
    double[] b = start.clone();
    double d = end;
    for (int i = 0; i < order; i++) {
      d -= c[i] * start[i];
      for (int j = 0; j < order; j++) {
        b[i] -= a.get(i, j) * start[j];
      }
    }
    return Optional.of(new SmallSystem(delay, a, b, c, d, curve)).filter(SmallSystem::isStable);
  }
}
