package org.plr.knime.core.model.internal.identification.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;

/** A fit with the squared errors of its free run on each fold, when it is fitted to the others. */
@SuppressWarnings("ArrayRecordComponent")
record HeldOut(CurvedFit fit, double[] squares) {
  /** The share of those errors that one fit must save to be clearly better than another. */
  private static final double WORTHWHILE = 0.1;

  /** The same on few rows or a few steps, where luck or a drift can save that much. */
  private static final double WORTHWHILE_ON_LITTLE = 0.5;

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
    return saves(WORTHWHILE, other);
  }

  /** Whether this fit's curves are confirmed against a line. */
  boolean confirmsCurves(HeldOut line) {
    Experiment experiment = fit.model().experiment();
    boolean little =
        experiment.rows() < KnotSearch.FEW_ROWS
            || fit.model().structure().inputs().stream().allMatch(experiment::movesRarely);
    return saves(little ? WORTHWHILE_ON_LITTLE : WORTHWHILE, line) && winsMostFolds(line);
  }

  private boolean saves(double share, HeldOut other) {
    return Vectors.sum(squares) < (1 - share) * Vectors.sum(other.squares);
  }

  private boolean winsMostFolds(HeldOut other) {
    return 2
            * IntStream.range(0, squares.length)
                .filter(fold -> squares[fold] < other.squares[fold])
                .count()
        > squares.length;
  }
}
