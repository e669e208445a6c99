package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/**
 * Weighs fits by how well they run free over rows that they were not fitted to. Where a linear
 * model holds, none can beat the likeliest but by luck, so that one keeps all the weight.
 */
final class ModelAveraging {
  private static final int FOLDS = Folds.USUAL;

  /** A fit's weight is the geometric mean of its squared errors to minus this power. */
  private static final double SHARPNESS = 2;

  /** The standard deviations from which a sign that the likeliest fit is wrong counts. */
  private static final double SUSPICIOUS = 2.7;

  /**
   * A free run over the last folds that fits less than this has failed, whatever the others show.
   */
  private static final double FAILED = 0.1;

  /** The best of a dozen equal fits leads by about so many standard errors through luck. */
  private static final double LUCK = 2.3;

  /** Fits with less than this share of the largest weight are not worth running. */
  private static final double LEAST_WEIGHT = 0.05;

  private final Fitted likeliest;
  private final Folds folds;
  private final FoldFits blocks;
  private final double[] base;
  private final List<Entry> entries = new ArrayList<>();
  private double doubt;

  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(Supplier<Fitted> fit, double weight, double[] byFold) {
    double squares() {
      return Vectors.sum(byFold);
    }

    double typical() {
      return FOLDS * Arrays.stream(byFold).sorted().toArray()[FOLDS / 2];
    }
  }

  /** Takes whether the plant is known not to be linear. */
  ModelAveraging(Fitted likeliest, boolean nonlinear) {
    this.likeliest = likeliest;
    folds = new Folds(likeliest.experiment(), FOLDS);
    blocks = new FoldFits(likeliest, folds);
    base = blocks.heldOutSquares();
    entries.add(new Entry(() -> likeliest, 1, base));
    doubt = nonlinear ? Double.POSITIVE_INFINITY : blocks.instability();
  }

  /** Adds a fit with the likeliest one's prior weight. */
  void add(Fitted fitted) {
    if (!isLasting(fitted)) {
      add(() -> fitted, 1, new FoldFits(fitted, folds).heldOutSquares());
    }
  }

  /** Under feedback only the orders that whiten the errors are right, and none runs free better. */
  void addArx(boolean feedback) {
    Arx arx = new Arx(likeliest, folds, Integer.MAX_VALUE);
    double[][] squares = arx.heldOutSquares();
    int first = feedback && squares.length > 0 ? arx.adequate(3) : 0;
    for (int index = first; index < squares.length; index++) {
      int order = index;
      add(() -> arx.fit(order), 2.0 / (squares.length - first), squares[index]);
    }
  }

  private void add(Supplier<Fitted> fit, double prior, double[] squares) {
    double mean = 0;
    double meanSquare = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      double gain = Math.log(base[fold] / squares[fold]);
      mean += gain / FOLDS;
      meanSquare += gain * gain / FOLDS;
    }
    double error = Math.sqrt((meanSquare - mean * mean) / (FOLDS - 1) + 1e-3);
    doubt = Math.max(doubt, mean / error - LUCK);
    // One fold that runs away must not hide behind the others.
    double squared = Vectors.sum(squares);
    double gain = Math.min(mean, Math.log(Vectors.sum(base) / squared) + 0.5);
    entries.add(new Entry(fit, prior * Math.exp(SHARPNESS * gain), squares));
  }

  private List<Entry> chosen() {
    double most = entries.stream().mapToDouble(Entry::weight).max().orElse(1);
    return doubt < SUSPICIOUS
        ? entries.subList(0, 1)
        : entries.stream().filter(entry -> entry.weight() > LEAST_WEIGHT * most).toList();
  }

  /**
   * A very slow pole follows the rows' drift and so does well in every fold, but spoils the gain.
   */
  private boolean isLasting(Fitted fitted) {
    return fitted.structure().lifetime()
        > Math.max(2 * likeliest.structure().lifetime(), fitted.experiment().length() / 3.0);
  }

  List<Weighted> members() {
    List<Weighted> members = new ArrayList<>();
    for (Entry entry : chosen()) {
      Fitted fitted = entry.fit().get();
      // A regression on lags whose poles had to be pulled in is no longer the one that was judged.
      boolean same = Vectors.dot(fitted.residual(), fitted.residual()) < 2 * entry.squares();
      if (fitted == likeliest || (same && !isLasting(fitted))) {
        members.add(new Weighted(fitted, entry.weight()));
      }
    }
    return Weighted.normalised(members.isEmpty() ? List.of(new Weighted(likeliest, 1)) : members);
  }

  /**
   * The fit of a free run on rows held out, from 0 for the mean to 1. It is that on each fold after
   * a fit to the others, unless the harder run on the last folds after a fit to the first fails.
   */
  double heldOutFit() {
    Experiment experiment = likeliest.experiment();
    double spread = Vectors.variance(experiment.output(), experiment.weights());
    double squares = chosen().stream().mapToDouble(Entry::typical).min().orElseThrow();
    // The median fold counts, since no fit to the other folds can know the one with a lone step.
    squares =
        Math.max(
            squares,
            Math.min(
                Vectors.dot(likeliest.residual(), likeliest.residual()),
                chosen().stream().mapToDouble(Entry::squares).min().orElseThrow()));
    double across = 1 - Math.sqrt(squares / experiment.rows() / spread);
    double forward = blocks.forwardFit(FOLDS * 5 / 8);
    return forward < FAILED ? Math.min(across, forward) : across;
  }
}
