package org.plr.knime.core.model.internal.monitor;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Room for levels that wander, such as a temperature. The healthy rows have not shown how far these
 * can go, so their covariance is widened. What tells them is the share of their variance that lies
 * between long segments of the rows: near 0 for a level that keeps to a range, and about 0.8 for a
 * random walk.
 */
final class Wander {
  /** A variance grows by this factor times that power of the share: not at all below 0.3. */
  private static final double FACTOR = 1_000;

  private static final double POWER = 8;

  private Wander() {}

  /** The covariance to add, given that of all rows and that of the segments' means. */
  static DMatrixRMaj allowance(DMatrixRMaj all, DMatrixRMaj between) {
    DMatrixRMaj room = inWanderingDirections(all, between);
    // Columns that wander seem related by chance, so each may also leave the others.
    DMatrixRMaj precision = Matrices.inverse(all);
    DMatrixRMaj ownBetween = Matrices.mapped(precision, between);
    for (int i = 0; i < all.numRows; i++) {
      room.add(i, i, growth(ownBetween.get(i, i) / precision.get(i, i)) / precision.get(i, i));
    }
    return room;
  }

  /** Going by directions keeps a tight relation between columns that wander together. */
  private static DMatrixRMaj inWanderingDirections(DMatrixRMaj all, DMatrixRMaj between) {
    int size = all.numRows;
    DMatrixRMaj room = new DMatrixRMaj(size, size);
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!cholesky.decompose(all.copy())) {
      return room;
    }
    DMatrixRMaj root = cholesky.getT(null);
    DMatrixRMaj whitening = root.copy();
    if (CommonOps_DDRM.invert(whitening) && eigen.decompose(Matrices.mapped(whitening, between))) {
      for (int i = 0; i < size; i++) {
        double[] direction = Matrices.product(root, eigen.getEigenVector(i)).data;
        Matrices.addOuterProduct(room, growth(eigen.getEigenvalue(i).real), direction);
      }
    }
    return room;
  }

  private static double growth(double share) {
    return FACTOR * Math.pow(Math.max(0, Math.min(1, share)), POWER);
  }
}
