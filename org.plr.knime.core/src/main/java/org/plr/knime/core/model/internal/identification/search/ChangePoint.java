package org.plr.knime.core.model.internal.identification.search;

import java.util.OptionalInt;
import java.util.function.Function;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/**
 * Finds the row at which a plant became another. A model of the rows since must run free over the
 * last ones, which it has not seen, clearly better than the model of all rows, which has.
 */
final class ChangePoint {
  private static final int LEAST_FOLD_ROWS = 12;
  private static final int LEAST_FOLDS = 10;
  private static final int MOST_FOLDS = 16;

  /** Of the energy of the inputs' effects: what a gain that changes by a fifth leaves. */
  private static final double LARGE = 0.008;

  /** What two plants must take off the deviance, beyond the price of their parameters. */
  private static final double SIGNIFICANT = 20;

  /** A fit that leaves this share of the column, as a smooth error, may lie between two plants. */
  private static final double LOST = 0.05;

  /**
   * What the later plant must take off the deviance of the test rows, counted as independent ones.
   */
  private static final double CONFIRMED = 10;

  /** The later plant must also fit the earlier rows worse, by this factor of the variance. */
  private static final double WORSE = 1.2;

  private final Fitted fitted;
  private final Experiment experiment;
  private final Folds folds;
  private final int count;

  private ChangePoint(Fitted fitted, int count) {
    this.fitted = fitted;
    this.count = count;
    experiment = fitted.experiment();
    folds = new Folds(experiment, count);
  }

  /** Takes a way to find the best fit to other rows. */
  static OptionalInt in(Fitted fitted, Function<Experiment, Fitted> explore) {
    int count = (int) Math.min(MOST_FOLDS, fitted.experiment().rows() / LEAST_FOLD_ROWS);
    if (count < LEAST_FOLDS) {
      return OptionalInt.empty();
    }
    ChangePoint change = new ChangePoint(fitted, count);
    int split = change.suspect();
    return split == 0 ? OptionalInt.empty() : change.confirm(split, explore);
  }

  /** The fold from which the plant may be another, or 0. */
  private int suspect() {
    FoldFits blocks = new FoldFits(fitted, count);
    int split = 0;
    double most = 0;
    for (int fold = 1; fold <= count - 2; fold++) {
      double saved = saved(blocks.sum(0, fold), blocks.sum(fold, count));
      if (saved > most && isExcited(fold)) {
        most = saved;
        split = fold;
      }
    }
    double rows = experiment.rows();
    double left = Math.max(fitted.variance() * rows - most, Fitted.LEAST_VARIANCE * rows);
    double[] effects = fitted.regression().whitener().whiten(fitted.driven());
    boolean clear =
        most / left * rows > SIGNIFICANT + Math.log(rows) * (blocks.sum(0, 1).regressors() + 1)
            && most > LARGE * rows * Vectors.variance(effects, experiment.weights());
    // The test above is linear about the fit, and misses a later plant that is quite unlike it.
    double error = fitted.unexplained();
    boolean lost =
        fitted.variance() < error / 2
            && error > LOST * Vectors.variance(experiment.output(), experiment.weights());
    int late = count * 5 / 8;
    return lost && isExcited(late) ? Math.max(late, clear ? split : 0) : clear ? split : 0;
  }

  /** What two plants explain beyond one plant with two levels. */
  private static double saved(LeastSquares before, LeastSquares after) {
    Solution early = before.solve();
    Solution late = after.solve();
    return early.without(1).add(1, late.without(1)).solve().squares()
        - early.squares()
        - late.squares();
  }

  /** Whether every input moves both in the rows to learn from and in those to test on. */
  private boolean isExcited(int split) {
    int test = firstTestRow(split);
    return fitted.terms().stream()
        .map(term -> experiment.input(term.input()))
        .allMatch(
            input ->
                ExcludedRows.changes(input, folds.edge(split), test) > 0
                    && ExcludedRows.changes(input, test, input.length) > 0);
  }

  private int firstTestRow(int split) {
    return (folds.edge(split) + 2 * experiment.length()) / 3;
  }

  private OptionalInt confirm(int split, Function<Experiment, Fitted> explore) {
    int from = folds.edge(split);
    int test = firstTestRow(split);
    experiment.budget().renew();
    double[] recent = explore.apply(experiment.without(row -> row < from || row >= test)).errors();
    Experiment tested = experiment.without(row -> row < test);
    double[] early = experiment.without(row -> row >= from).weights();
    double[] whole = fitted.residual();
    double gain = Math.log(ratio(whole, recent, tested.weights()));
    return gain * DisturbanceFit.independentRows(tested, recent) > CONFIRMED
            && ratio(recent, whole, early) > WORSE
        ? OptionalInt.of(row(recent, from, test))
        : OptionalInt.empty();
  }

  private static double ratio(double[] one, double[] other, double[] weights) {
    return (Vectors.variance(one, weights) + Fitted.LEAST_VARIANCE)
        / (Vectors.variance(other, weights) + Fitted.LEAST_VARIANCE);
  }

  /** The row from which the later plant's errors are as small as where it was fitted. */
  private int row(double[] errors, int from, int test) {
    double[] weights = experiment.weights();
    double[] before = experiment.without(row -> row >= from).weights();
    double[] since = experiment.without(row -> row < from).weights();
    double mean = Vectors.dot(errors, since) / Vectors.sum(since);
    double small = Vectors.variance(errors, since) + Fitted.LEAST_VARIANCE;
    double large = Math.max(WORSE * small, Vectors.variance(errors, before));
    double limit = Math.log(large / small) / (1 / small - 1 / large);
    int best = from;
    double sum = 0;
    double most = 0;
    for (int row = test; row > 0; row--) {
      sum += weights[row] * (limit - (errors[row] - mean) * (errors[row] - mean));
      if (sum > most) {
        most = sum;
        best = row;
      }
    }
    return best;
  }
}
