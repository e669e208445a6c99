package org.plr.knime.core.model.internal.monitor;

import org.ejml.data.DMatrixRMaj;
import org.plr.knime.core.internal.numerics.Vectors;

/** Sums of outer products by fold, so that a fit without one fold costs no pass over the rows. */
final class FoldMoments {
  static final int FOLDS = 5;

  /** Stands for a fold where none is to be left out. */
  static final int NONE = -1;

  private final int size;

  /** By fold, the lower triangle. */
  private final double[][][] sums;

  private final int[] counts = new int[FOLDS];

  FoldMoments(int size) {
    this.size = size;
    sums = new double[FOLDS][size][size];
  }

  void add(int fold, double[] vector) {
    counts[fold]++;
    for (int i = 0; i < size; i++) {
      Vectors.add(sums[fold][i], vector[i], vector, 0, i + 1);
    }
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
    DMatrixRMaj mean = new DMatrixRMaj(size, size);
    int count = countWithout(left);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
          sum += fold == left ? 0 : sums[fold][i][j];
        }
        mean.set(i, j, sum / count);
        mean.set(j, i, sum / count);
      }
    }
    return mean;
  }
}
