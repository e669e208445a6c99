package org.plr.knime.core.model.internal.monitor;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.plr.knime.core.internal.numerics.LeastSquares;

/** Sums of outer products by fold, so that a fit without one fold costs no pass over the rows. */
final class FoldMoments {
  static final int FOLDS = 5;

  /** Stands for a fold where none is to be left out. */
  static final int NONE = -1;

  private final int size;

  private final LeastSquares[] sums = new LeastSquares[FOLDS];

  private final int[] counts = new int[FOLDS];

  FoldMoments(int size) {
    this.size = size;
    Arrays.setAll(sums, fold -> new LeastSquares(size - 1));
  }

  void add(int fold, double[] vector) {
    counts[fold]++;
    sums[fold].addRow(vector, 1);
  }

  int countWithout(int left) {
    int count = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      count += fold == left ? 0 : counts[fold];
    }
    return Math.max(1, count);
  }

  /** The mean outer product over the other folds. */
  DMatrixRMaj meanWithout(int left) {
    LeastSquares others = new LeastSquares(size - 1);
    for (int fold = 0; fold < FOLDS; fold++) {
      others.add(fold == left ? 0 : 1.0 / countWithout(left), sums[fold]);
    }
    DMatrixRMaj mean = new DMatrixRMaj(size, size);
    Arrays.setAll(mean.data, at -> others.product(at / size, at % size));
    return mean;
  }
}
