package org.plr.knime.core.model.internal.plant.search;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Gram;
import org.plr.knime.core.model.internal.plant.fit.Tangent;

/** A fit that can be redone on some of its folds, by one Gauss–Newton step. */
final class Blocks {
  private final Fitted fitted;
  private final Tangent tangent;
  private final Folds folds;
  private final Gram[] grams;

  Blocks(Fitted fitted, Folds folds) {
    this.fitted = fitted;
    this.folds = folds;
    tangent = new Tangent(fitted);
    grams = new Gram[folds.count()];
    Arrays.setAll(grams, fold -> tangent.gram(folds.edge(fold), folds.edge(fold + 1)));
  }

  /** The products over some folds: the constant first, and the innovations last. */
  Gram sum(int from, int to) {
    Gram sum = grams[from].copy();
    for (int fold = from + 1; fold < to; fold++) {
      sum.add(1, grams[fold]);
    }
    return sum;
  }

  /** The whole residual of the fit that is redone on some products. */
  double[] residualOfFitTo(Gram products) {
    double[] left = tangent.residualAfter(products.sweep(0, products.size() - 1));
    double[] weights = fitted.experiment().weights();
    for (int row = 0; row < left.length; row++) {
      left[row] = weights[row] > 0 ? left[row] : 0;
    }
    return left;
  }

  /** In standard deviations, how much more the folds gain from fits of their own than by chance. */
  double instability() {
    int last = grams[0].size() - 1;
    Gram whole = sum(0, grams.length).sweep(0, last);
    double gained = whole.get(last, last);
    int freedom = -whole.rank();
    for (Gram gram : grams) {
      Gram own = gram.copy().sweep(0, last);
      gained -= own.get(last, last);
      freedom += own.rank();
    }
    return freedom < 1
        ? 0
        : (Math.cbrt(gained / fitted.variance() / freedom) - 1) * Math.sqrt(4.5 * freedom);
  }

  /** In standard deviations, what the square and the cube of the inputs' effects would explain. */
  double curvature() {
    double gained =
        fitted.experiment().rows() * Math.log(fitted.variance() / curved(fitted).variance());
    return Math.sqrt(Math.max(0, gained - 2));
  }

  /** A fit with that square and cube beside it. */
  static Fitted curved(Fitted fitted) {
    double[] driven = fitted.driven();
    double mean = Vectors.sum(driven) / driven.length;
    double[] square = Arrays.stream(driven).map(value -> (value - mean) * (value - mean)).toArray();
    double[] cube = new double[square.length];
    Arrays.setAll(cube, row -> square[row] * (driven[row] - mean));
    return fitted.regression().fit(fitted.structure(), List.of(square, cube));
  }

  /**
   * The fit of a free run over the later folds after a fit to the earlier ones. It is 1 where that
   * tests nothing, because the inputs do little in one part or the other.
   */
  double forwardFit(int split) {
    int edge = folds.edge(split);
    double[] early = fitted.experiment().without(row -> row >= edge).weights();
    double[] late = fitted.experiment().without(row -> row < edge).weights();
    double[] driven = fitted.driven();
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
    double[] squares = new double[grams.length];
    for (int fold = 0; fold < grams.length; fold++) {
      Gram others = sum(0, grams.length);
      others.add(-1, grams[fold]);
      squares[fold] = folds.squares(residualOfFitTo(others), fold);
    }
    return squares;
  }
}
