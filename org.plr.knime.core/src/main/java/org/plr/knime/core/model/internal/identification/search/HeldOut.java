package org.plr.knime.core.model.internal.identification.search;

import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/** A fit with the squared errors of its free run on each fold, when it is fitted to the others. */
@SuppressWarnings("ArrayRecordComponent")
record HeldOut(Fitted fit, double[] squares) {
  /** The share of those errors that one fit must save to be clearly better than another. */
  private static final double WORTHWHILE = 0.1;

  /** The same for a fit that wins on all folds but one, which is seldom luck. */
  private static final double SLIGHT = 0.03;

  /** The same on few rows or a few steps, where luck or a drift can save that much. */
  private static final double WORTHWHILE_ON_LITTLE = 0.5;

  static HeldOut of(Fitted fit) {
    return new HeldOut(fit, new FoldFits(fit, Folds.USUAL).heldOutSquares());
  }

  /** The first, unless a later one is clearly better. */
  static HeldOut best(List<Fitted> fits) {
    return fits.stream()
        .map(HeldOut::of)
        .reduce((one, other) -> other.beats(one) ? other : one)
        .orElseThrow();
  }

  boolean beats(HeldOut other) {
    return saves(WORTHWHILE, other) || (wins(other) >= squares.length - 1 && saves(SLIGHT, other));
  }

  /** Whether this fit's curves are confirmed against a line. */
  boolean confirmsCurves(HeldOut line) {
    Experiment experiment = fit.experiment();
    boolean little =
        experiment.rows() < KnotSearch.FEW_ROWS * fit.structure().inputs().size()
            || fit.structure().inputs().stream().allMatch(experiment::movesRarely);
    return saves(little ? WORTHWHILE_ON_LITTLE : WORTHWHILE, line)
        && 2 * wins(line) > squares.length;
  }

  boolean saves(double share, HeldOut other) {
    return Vectors.sum(squares) < (1 - share) * Vectors.sum(other.squares);
  }

  private long wins(HeldOut other) {
    return IntStream.range(0, squares.length)
        .filter(fold -> squares[fold] < other.squares[fold])
        .count();
  }
}
