package org.plr.knime.core.model.internal.identification.search;

import java.util.Arrays;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Jacobian;

/** A fit that can be redone on some of its folds, by one Gauss–Newton step. */
final class FoldFits {
  /**
   * A free run over the last folds that fits less than this has failed, whatever the others show.
   */
  private static final double FAILED = 0.1;

  private final Fitted fitted;
  private final Jacobian jacobian;
  private final Folds folds;
  private final LeastSquares[] byFold;

  FoldFits(Fitted fitted, int count) {
    this.fitted = fitted;
    folds = new Folds(fitted.experiment(), count);
    jacobian = new Jacobian(fitted);
    byFold = new LeastSquares[folds.count()];
    Arrays.setAll(byFold, fold -> jacobian.problem(folds.edge(fold), folds.edge(fold + 1)));
  }

  /** The products over some folds: the constant first, and the innovations last. */
  LeastSquares sum(int from, int to) {
    LeastSquares sum = byFold[from].copy();
    for (int fold = from + 1; fold < to; fold++) {
      sum.add(1, byFold[fold]);
    }
    return sum;
  }

  /** The whole residual of the fit that is redone on some products. */
  double[] residualOfFitTo(LeastSquares products) {
    double[] left = jacobian.residualAfter(products);
    double[] weights = fitted.experiment().weights();
    for (int row = 0; row < left.length; row++) {
      left[row] = weights[row] > 0 ? left[row] : 0;
    }
    return left;
  }

  /**
   * The fit of a free run on rows held out, from 0 for the mean to 1. It is that on each fold after
   * a fit to the others, unless the harder run on the last folds after a fit to the first fails.
   */
  double heldOutFit() {
    Experiment experiment = fitted.experiment();
    double[] squares = Arrays.stream(heldOutSquares()).sorted().toArray();
    // The median fold counts, since no fit to the other folds can know the one with a lone step.
    double typical =
        Math.max(
            squares.length * squares[squares.length / 2] / experiment.rows(),
            Math.min(fitted.unexplained(), Vectors.sum(squares) / experiment.rows()));
    double across =
        1 - Math.sqrt(typical / Vectors.variance(experiment.output(), experiment.weights()));
    double forward = forwardFit(squares.length * 5 / 8);
    return forward < FAILED ? Math.min(across, forward) : across;
  }

  /**
   * The fit of a free run over the later folds after a fit to the earlier ones. It is 1 where that
   * tests nothing, because the inputs do little in one part or the other.
   */
  private double forwardFit(int split) {
    int edge = folds.edge(split);
    double[] early = fitted.experiment().without(row -> row >= edge).weights();
    double[] late = fitted.experiment().without(row -> row < edge).weights();
    double[] driven = fitted.effect();
    double spread = Vectors.variance(fitted.experiment().output(), late);
    if (spread < Vectors.variance(fitted.experiment().output(), fitted.experiment().weights()) / 20
        || Vectors.variance(driven, late) < spread / 2
        || Vectors.variance(driven, early) < Vectors.variance(driven, late) / 10) {
      return 1;
    }
    double[] errors = residualOfFitTo(sum(0, split));
    double level = Vectors.dot(errors, early) / Vectors.sum(early);
    double bias = Vectors.dot(errors, late) / Vectors.sum(late) - level;
    return 1 - Math.sqrt((Vectors.variance(errors, late) + bias * bias) / spread);
  }

  /** By fold, the squared errors of running free after a fit to the other folds. */
  double[] heldOutSquares() {
    return heldOutSquares(new double[fitted.experiment().length()]);
  }

  /** The same, with something added to the errors that the fit did not see. */
  double[] heldOutSquares(double[] unseen) {
    double[] squares = new double[byFold.length];
    for (int fold = 0; fold < byFold.length; fold++) {
      LeastSquares others = sum(0, byFold.length);
      others.add(-1, byFold[fold]);
      double[] errors = residualOfFitTo(others);
      Vectors.add(errors, 1, unseen);
      squares[fold] = folds.squares(errors, fold);
    }
    return squares;
  }
}
