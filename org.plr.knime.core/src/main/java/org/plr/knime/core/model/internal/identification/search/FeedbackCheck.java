package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Disturbance;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Feedback from a column to an input. A controller that answers on the same row can be fitted,
 * inverted, in place of the plant, and often fits better.
 */
final class FeedbackCheck {
  /** An input that changes less often is set by hand. */
  private static final int LEAST_CHANGES = 20;

  private static final int MOST_LAGS = 6;
  private static final int MOST_DELAYS = 40;

  /** The chi-squared, besides 2 a lag, that open loops reach about once in ten thousand. */
  private static final double SIGNIFICANT = 18;

  /**
   * The share of an input's own surprises that the column must foretell; less hardly biases a fit.
   */
  private static final double LEAST_SHARE = 0.04;

  /** The same for its small moves, where a curved plant gives a share of up to 0.1. */
  private static final double LEAST_SHARE_OF_SMALL_MOVES = 0.12;

  /**
   * (mean size)²/mean square is 0.64 for Gaussian changes, and below this for a set point's jumps.
   */
  private static final double RARE = 0.2;

  /** An effect has faded when this share of it is left. */
  private static final double FADED = 0.1;

  private FeedbackCheck() {}

  /** Whether the column's innovations foretell the input, by a score test that bears outliers. */
  static boolean reacts(Fitted fitted, int input) {
    double[] signal = fitted.experiment().input(input);
    int changes = ExcludedRows.changes(signal, 0, signal.length);
    if (changes < LEAST_CHANGES || fitted.variance() < 2 * Fitted.LEAST_VARIANCE) {
      return false;
    }
    int lags = Math.max(2, Math.min(MOST_LAGS, signal.length / 50));
    int length = signal.length - 2 * lags;
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    List<double[]> columns = new ArrayList<>(List.of(ones));
    for (int lag = 1; lag <= 2 * lags; lag++) {
      columns.add(Arrays.copyOfRange(signal, 2 * lags - lag, signal.length - lag));
    }
    int known = columns.size();
    columns.add(Arrays.copyOfRange(signal, 2 * lags, signal.length));
    double[] errors = fitted.innovations();
    for (int lag = 0; lag <= lags; lag++) {
      columns.add(Arrays.copyOfRange(errors, 2 * lags - lag, signal.length - lag));
    }
    for (double[] column : columns.subList(known, columns.size())) {
      List<double[]> regression = new ArrayList<>(columns.subList(0, known));
      regression.add(column);
      double[] coefficients = LeastSquares.of(regression, 0, length).solve().coefficients();
      for (int i = 0; i < known; i++) {
        Vectors.add(column, -coefficients[i], columns.get(i));
      }
    }
    if (Vectors.dot(columns.get(known), columns.get(known)) < 1e-8 * length) {
      return false;
    }
    double[] surprises = columns.get(known);
    List<double[]> errorLags = columns.subList(known + 1, columns.size());
    double least = SIGNIFICANT + 2.0 * lags;
    if (statistic(surprises, errorLags) > Math.max(least, LEAST_SHARE * length)) {
      return true;
    }
    // Between a set point's jumps, the input's small moves are the controller's. The same row is
    // left out where the input acts on it, since a valve that saturates would look like feedback.
    boolean direct = step(fitted, input, 0) * step(fitted, input, length / 4) > 0;
    return changes > length / 2
        && statistic(clipped(surprises), errorLags.subList(direct ? 1 : 0, lags + 1))
            > Math.max(least, LEAST_SHARE_OF_SMALL_MOVES * length);
  }

  /** Chi-squared for the products of one signal with each of some others having the mean 0. */
  private static double statistic(double[] signal, List<double[]> others) {
    List<double[]> scores = new ArrayList<>();
    for (double[] other : others) {
      scores.add(
          IntStream.range(0, signal.length).mapToDouble(row -> other[row] * signal[row]).toArray());
    }
    double[] ones = new double[signal.length];
    Arrays.fill(ones, 1);
    scores.add(ones);

    return signal.length - LeastSquares.of(scores, 0, signal.length).solve().squares();
  }

  /** The jumps of a set point would drown what the controller does between them. */
  private static double[] clipped(double[] values) {
    double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
    double limit = 2 * sizes[sizes.length / 2];
    double[] clipped =
        Arrays.stream(values).map(value -> Math.max(-limit, Math.min(limit, value))).toArray();
    double mean = Vectors.sum(clipped) / clipped.length;
    return Arrays.stream(clipped).map(value -> value - mean).toArray();
  }

  /**
   * Whether a fit looks like an inverted controller: it leaves a set point, which rarely moves, or
   * its first effect fades to nothing, as integral action makes it.
   */
  static boolean looksLikeController(Fitted fitted, int input) {
    double first = step(fitted, input, 0);
    double[] signal = fitted.experiment().input(input);
    if (first == 0 || ExcludedRows.changes(signal, 0, signal.length) < signal.length / 2) {
      return false;
    }
    double[] residual = fitted.residual();
    double absolute = 0;
    double squares = 0;
    double moves = 0;
    for (int row = 1; row < residual.length; row++) {
      double change = residual[row] - residual[row - 1];
      absolute += Math.abs(change);
      squares += change * change;
      moves += Math.pow(first * (signal[row] - signal[row - 1]), 2);
    }
    boolean rare = absolute * absolute < RARE * squares * residual.length && squares > 1e-6 * moves;
    boolean fades = Math.abs(step(fitted, input, residual.length)) < FADED * Math.abs(first);
    return squares < moves && (rare || (fades && squares < FADED * FADED * moves));
  }

  /**
   * Whether there is an effect on the same row with lags after it, as an inverted controller has.
   */
  static boolean mayHideController(Fitted fitted, int input) {
    return step(fitted, input, 0) != 0
        && fitted.terms().stream()
            .anyMatch(
                term -> term.input() == input && (term.isDynamic() || term.taps().length > 1));
  }

  /** A controller works against the plant, so its inverse has the opposite sign. */
  static boolean opposes(Fitted sameRow, Fitted later, int input) {
    double first = step(sameRow, input, 0);
    double[] surprises = later.disturbance().innovations(later.experiment().input(input));
    double moved = first * first * Vectors.variance(surprises, later.experiment().weights());
    return first * step(later, input, later.experiment().length() / 4) < 0
        && (first * step(sameRow, input, later.experiment().length() / 4) < 0
            || sameRow.variance() < 0.9 * later.variance()
            || moved > 0.1 * later.variance());
  }

  /** An input's step response at one lag. */
  private static double step(Fitted fitted, int input, int lag) {
    double[] step = new double[lag + 2];
    Arrays.fill(step, 1, step.length, 1);
    int[] runs = {0, step.length};
    return fitted.structure().terms(input).stream()
        .mapToDouble(term -> term.run(step, runs)[lag + 1])
        .sum();
  }

  /** The best start for one input by equation error, which is linear and bears feedback. */
  static Fitted restart(Fitted fitted, Experiment experiment, int input) {
    double[] part = fitted.residual().clone();
    List<Term> others = new ArrayList<>();
    for (int index = 0; index < fitted.terms().size(); index++) {
      if (fitted.terms().get(index).input() == input) {
        Vectors.add(part, 1, fitted.share(index));
      } else {
        others.add(fitted.terms().get(index));
      }
    }
    Regression plain = Regression.plain(experiment);
    List<Fitted> starts = new ArrayList<>();
    int least = experiment.leastDelay(input);
    int delays = Math.min(MOST_DELAYS, 1 + experiment.length() / 10);
    for (int order = 1; order <= 2; order++) {
      Fitted best = null;
      for (int delay = least; delay < least + delays; delay++) {
        List<Term> terms = new ArrayList<>(others);
        terms.add(0, Term.immediate(input, delay).withAngles(new double[order]).withTaps(order));
        Structure guess = SteiglitzMcBride.of(plain, fitted.structure().withTerms(terms), part, 1);
        Fitted tried =
            Regression.of(experiment, Disturbance.withPoles(guess.terms().get(0).angles()))
                .fit(guess);
        best = best == null || Criterion.LIKELIHOOD.advantage(tried, best) > 0 ? tried : best;
      }
      if (best != null) {
        starts.add(Criterion.LIKELIHOOD.refine(best));
      }
    }
    return starts.stream()
        .max(
            Comparator.comparingDouble(
                start -> Criterion.LIKELIHOOD.advantage(start, starts.get(0))))
        .orElseThrow();
  }
}
