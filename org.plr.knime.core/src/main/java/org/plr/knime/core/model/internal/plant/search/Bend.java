package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Gram;

/**
 * A regression of what a linear model leaves on some curves of its signals, which may go on beyond
 * the experiment's rows. The first curve is the model's own output, and each has a size near 1.
 */
public final class Bend {
  private static final int FOLDS = 8;

  /** Where the rows do not tell two curves apart, neither may get a large coefficient. */
  private static final double RIDGE = 1e-3;

  /** The share of the squared errors on rows held out that a bend must save. */
  private static final double WORTHWHILE = 0.1;

  private final Fitted best;
  private final double[] left;
  private final Folds folds;

  /** Takes the likeliest fit, and what the model leaves of the rows. */
  public Bend(Fitted best, double[] left) {
    this.best = best;
    this.left = left;
    folds = new Folds(best.experiment(), FOLDS);
  }

  /** The fit on the family of curves that does best on rows held out; zeros if none does well. */
  public double[] of(double[] straight, List<List<double[]>> families) {
    double[] base = heldOutSquares(grams(List.of(straight)), List.of(straight));
    double least = (1 - WORTHWHILE) * Vectors.sum(base);
    double[] chosen = new double[straight.length];
    for (List<double[]> family : families) {
      if (family.isEmpty() || !isSignificant(family)) {
        continue;
      }
      List<double[]> curves = new ArrayList<>(List.of(straight));
      curves.addAll(family);
      Gram[] grams = grams(curves);
      double[] squares = heldOutSquares(grams, curves);
      int better = 0;
      for (int fold = 0; fold < FOLDS; fold++) {
        better += squares[fold] < base[fold] ? 1 : 0;
      }
      if (Vectors.sum(squares) < least && 2 * better > FOLDS) {
        least = Vectors.sum(squares);
        chosen = fitted(grams, curves, -1);
      }
    }
    return chosen;
  }

  /** Under the fitted disturbance, since a drift follows any slow curve by luck. */
  private boolean isSignificant(List<double[]> family) {
    double rows = best.experiment().rows();
    List<double[]> kept = family.stream().map(curve -> Arrays.copyOf(curve, left.length)).toList();
    Fitted curved = best.regression().fit(best.structure(), kept);
    return rows * Math.log(best.variance() / curved.variance())
        > (1 + family.size()) * Math.log(rows);
  }

  /** By fold: the constant, the curves, and what is left. */
  private Gram[] grams(List<double[]> curves) {
    Experiment experiment = best.experiment();
    double[] roots = Arrays.stream(experiment.weights()).map(Math::sqrt).toArray();
    List<double[]> columns = new ArrayList<>(curves);
    columns.add(left);
    columns.replaceAll(
        column -> {
          double[] weighted = new double[roots.length];
          Arrays.setAll(weighted, row -> roots[row] * column[row]);
          return weighted;
        });
    columns.add(0, roots);
    Gram[] grams = new Gram[FOLDS];
    Arrays.setAll(grams, fold -> Gram.of(columns, folds.edge(fold), folds.edge(fold + 1)));
    return grams;
  }

  private double[] heldOutSquares(Gram[] grams, List<double[]> curves) {
    double[] squares = new double[FOLDS];
    for (int fold = 0; fold < FOLDS; fold++) {
      double[] errors = left.clone();
      Vectors.add(errors, -1, fitted(grams, curves, fold), 0, errors.length);
      squares[fold] = folds.squares(errors, fold);
    }
    return squares;
  }

  /** From all folds but one; −1 leaves none out. */
  private double[] fitted(Gram[] grams, List<double[]> curves, int leftOut) {
    Gram sum = grams[leftOut == 0 ? 1 : 0].copy();
    for (int fold = leftOut == 0 ? 2 : 1; fold < FOLDS; fold++) {
      sum.add(fold == leftOut ? 0 : 1, grams[fold]);
    }
    int last = sum.size() - 1;
    for (int curve = 1; curve < last; curve++) {
      sum.addRidge(curve, RIDGE * sum.get(0, 0));
    }
    sum.sweep(0, last);
    double[] values = new double[curves.get(0).length];
    for (int curve = 1; curve < last; curve++) {
      Vectors.add(values, sum.get(curve, last), curves.get(curve - 1));
    }
    return values;
  }
}
