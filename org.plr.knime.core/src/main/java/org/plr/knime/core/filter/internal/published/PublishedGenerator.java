package org.plr.knime.core.filter.internal.published;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.plr.knime.core.filter.internal.algebra.Underflow;

/**
 * A generator Y of the whitened displacement, YSY* = I − ÃÃ* / δ, with its signature S. Of its α
 * columns, those with the sign −1 come first.
 */
final class PublishedGenerator {
  private static final double ROUNDING = 1e-15;

  final double[][] columns;
  private final int negatives;

  private final QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr();
  private final EigenDecomposition_F64<DMatrixRMaj> coreEigen =
      DecompositionFactory_DDRM.eig(true, true);
  private final DMatrixRMaj stacked;
  private final DMatrixRMaj span = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj triangle = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj signed = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj core = new DMatrixRMaj(1, 1);

  /** A zero displacement, with room for this many columns of each sign. */
  PublishedGenerator(int order, int negatives, int positives) {
    this.negatives = negatives;
    columns = new double[negatives + positives][order];
    stacked = new DMatrixRMaj(order, columns.length + 2);
  }

  /** The generator of a displacement, with room for this many more columns of each sign. O(n³). */
  static PublishedGenerator of(DMatrixRMaj displacement, int moreNegatives, int morePositives) {
    int order = displacement.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(true, true);
    if (MatrixFeatures_DDRM.hasUncountable(displacement) || !eigen.decompose(displacement)) {
      throw PublishedStart.illConditioned();
    }
    double[] values = new double[order];
    Arrays.setAll(values, i -> eigen.getEigenvalue(i).real);
    double noise = order * ROUNDING * Arrays.stream(values).map(Math::abs).reduce(1, Math::max);
    PublishedGenerator generator =
        new PublishedGenerator(
            order,
            moreNegatives + (int) Arrays.stream(values).filter(value -> value < -noise).count(),
            morePositives + (int) Arrays.stream(values).filter(value -> value > noise).count());
    generator.span.setTo(CommonOps_DDRM.identity(order));
    generator.takeEigenvectors(eigen);
    return generator;
  }

  double sign(int column) {
    return column < negatives ? -1 : 1;
  }

  /**
   * Adds aa* − ss* to the displacement and takes the generator from its eigendecomposition, in
   * O(α²n). Rounding error aside, the eigenvalues that the signature has no room for are zero.
   */
  void update(double[] added, double[] subtracted) {
    int rank = columns.length;
    for (int j = 0; j < added.length; j++) {
      for (int k = 0; k < rank; k++) {
        stacked.set(j, k, columns[k][j]);
      }
      stacked.set(j, rank, added[j]);
      stacked.set(j, rank + 1, subtracted[j]);
    }
    if (decompose()) {
      takeEigenvectors(coreEigen);
    } else {
      Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    }
  }

  private void takeEigenvectors(EigenDecomposition_F64<DMatrixRMaj> eigen) {
    int rank = columns.length;
    int[] ascending =
        IntStream.range(0, span.numCols)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int k = 0; k < rank; k++) {
      int place = k < negatives ? k : ascending.length - (rank - k);
      Arrays.fill(columns[k], 0);
      if (place >= 0 && place < ascending.length) {
        takeEigenvector(eigen, ascending[place], k);
      }
    }
  }

  /** With the stacked columns as QT, the eigenvectors are Q times those of the small TST*. */
  private boolean decompose() {
    if (MatrixFeatures_DDRM.hasUncountable(stacked)) {
      return false;
    }
    // This returns false for dependent columns, but the factors are still right.
    qr.decompose(stacked);
    qr.getQ(span, true);
    signed.setTo(qr.getR(triangle, true));
    for (int k = 0; k < signed.numCols; k++) {
      if (k < negatives || k == signed.numCols - 1) {
        CommonOps_DDRM.scaleCol(-1, signed, k);
      }
    }
    CommonOps_DDRM.multTransB(signed, triangle, core);
    return !MatrixFeatures_DDRM.hasUncountable(core) && coreEigen.decompose(core);
  }

  private void takeEigenvector(EigenDecomposition_F64<DMatrixRMaj> eigen, int index, int column) {
    double size = Math.sqrt(Math.max(0, sign(column) * eigen.getEigenvalue(index).real));
    DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(index));
    for (int j = 0; j < span.numRows; j++) {
      double sum = 0;
      for (int i = 0; i < span.numCols; i++) {
        sum += span.get(j, i) * vector.get(i);
      }
      columns[column][j] = Underflow.flush(size * sum);
    }
  }
}
