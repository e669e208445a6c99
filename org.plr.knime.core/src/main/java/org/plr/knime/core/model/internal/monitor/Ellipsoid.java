package org.plr.knime.core.model.internal.monitor;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plr.knime.core.internal.numerics.Vectors;

/** Measures vectors against a covariance, by Hotelling's T² (1947). O(p²) a vector. */
final class Ellipsoid {
  private final int size;
  private final DMatrixRMaj precision;

  /** Takes a positive definite covariance. */
  Ellipsoid(DMatrixRMaj covariance) {
    size = covariance.numRows;
    precision = Matrices.inverse(covariance);
  }

  double squaredDistance(double[] vector) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += vector[i] * pull(vector, i);
    }
    return Math.max(0, sum);
  }

  /**
   * Adds, times a weight, by how much T² would fall if each element alone were corrected: its
   * reconstruction-based contribution (Alcala and Qin 2009). A fault in one element then gives that
   * element the most.
   */
  void addContributions(double[] vector, double weight, double[] sums) {
    for (int i = 0; i < size; i++) {
      double pull = pull(vector, i);
      sums[i] += weight * pull * pull / precision.get(i, i);
    }
  }

  /** Sets the missing elements to what the others imply, so that they add nothing to T². */
  void complete(double[] vector, boolean[] missing) {
    int[] unknown = IntStream.range(0, size).filter(i -> missing[i]).toArray();
    DMatrixRMaj block = new DMatrixRMaj(unknown.length, unknown.length);
    DMatrixRMaj pulls = new DMatrixRMaj(unknown.length, 1);
    for (int i : unknown) {
      vector[i] = 0;
    }
    for (int i = 0; i < unknown.length; i++) {
      pulls.set(i, -pull(vector, unknown[i]));
      for (int j = 0; j < unknown.length; j++) {
        block.set(i, j, precision.get(unknown[i], unknown[j]));
      }
    }
    DMatrixRMaj implied = new DMatrixRMaj(unknown.length, 1);
    if (CommonOps_DDRM.solve(block, pulls, implied)) {
      for (int i = 0; i < unknown.length; i++) {
        vector[unknown[i]] = implied.get(i);
      }
    }
  }

  private double pull(double[] vector, int element) {
    return Vectors.dot(precision.data, element * size, vector, 0, size);
  }
}
