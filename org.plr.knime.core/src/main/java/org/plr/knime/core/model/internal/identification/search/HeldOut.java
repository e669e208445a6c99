package org.plr.knime.core.model.internal.identification.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;

/** A fit with the squared errors of its free run on each fold, when it is fitted to the others. */
@SuppressWarnings("ArrayRecordComponent")
record HeldOut(CurvedFit fit, double[] squares) {
  /** The share of those errors that one fit must save to be clearly better than another. */
  private static final double WORTHWHILE = 0.1;

  static HeldOut of(CurvedFit fit) {
    Folds folds = new Folds(fit.model().experiment(), Folds.USUAL);
    List<CurvedFit> fits = fit.heldOut(folds.edges());
    double[] squares = new double[folds.count()];
    Arrays.setAll(squares, fold -> folds.squares(fits.get(fold).errors(), fold));
    return new HeldOut(fit, squares);
  }

  /** The first, unless a later one is clearly better. */
  static HeldOut best(List<CurvedFit> fits) {
    return fits.stream()
        .map(HeldOut::of)
        .reduce((one, other) -> other.beats(one) ? other : one)
        .orElseThrow();
  }

  boolean beats(HeldOut other) {
    return Vectors.sum(squares) < (1 - WORTHWHILE) * Vectors.sum(other.squares);
  }

  boolean winsMostFolds(HeldOut other) {
    return 2
            * IntStream.range(0, squares.length)
                .filter(fold -> squares[fold] < other.squares[fold])
                .count()
        > squares.length;
  }
}
