package org.plr.knime.core.model.internal.monitor;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plr.knime.core.internal.numerics.Vectors;

/** EJML's operations, for those that leave their arguments alone. */
final class Matrices {
  private Matrices() {}

  static DMatrixRMaj product(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }

  /** The covariance of {@code map} times a vector that has this covariance. */
  static DMatrixRMaj mapped(DMatrixRMaj map, DMatrixRMaj covariance) {
    return CommonOps_DDRM.multTransB(product(map, covariance), map, null);
  }

  static DMatrixRMaj sum(DMatrixRMaj one, DMatrixRMaj other) {
    return CommonOps_DDRM.add(one, other, null);
  }

  static DMatrixRMaj withRidge(DMatrixRMaj matrix, double ridge) {
    DMatrixRMaj raised = matrix.copy();
    for (int i = 0; i < raised.numRows; i++) {
      raised.add(i, i, ridge);
    }
    return raised;
  }

  /** Of a positive definite matrix. */
  static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(matrix.numRows, matrix.numRows);
    if (!CommonOps_DDRM.invertSPD(matrix, inverse)) {
      // Rounding has made it indefinite, which LU does not mind.
      CommonOps_DDRM.invert(matrix, inverse);
    }
    return inverse;
  }

  static void addOuterProduct(DMatrixRMaj sum, double weight, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        sum.data[i * vector.length + j] += weight * vector[i] * vector[j];
      }
    }
  }

  /** Writes a matrix times a vector. */
  static void apply(DMatrixRMaj matrix, double[] vector, double[] result) {
    for (int i = 0; i < matrix.numRows; i++) {
      result[i] = Vectors.dot(matrix.data, i * matrix.numCols, vector, 0, matrix.numCols);
    }
  }
}
