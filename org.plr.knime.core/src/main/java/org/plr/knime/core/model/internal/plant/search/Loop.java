package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Disturbance;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Gram;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Structure;
import org.plr.knime.core.model.internal.plant.fit.Term;

/**
 * Feedback from a column to an input. A controller that answers on the same row can be fitted,
 * inverted, in place of the plant, and often fits better.
 */
final class Loop {
  private static final int LEAST_CHANGES = 20;
  private static final int MOST_LAGS = 6;
  private static final int MOST_DELAYS = 40;

  /** Of the variance of an input's own surprises. */
  private static final double LEAST_SHARE = 0.02;

  private static final double LEAST_SHARE_OF_SMALL_MOVES = 0.12;

  private Loop() {}

  /** Whether the column's innovations foretell the input, by a score test that bears outliers. */
  static boolean reacts(Fitted fitted, int input) {
    double[] signal = fitted.experiment().input(input);
    int changes = Cleaning.changes(signal, 0, signal.length);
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
    Gram gram = Gram.of(columns, 0, length).sweep(0, known);
    for (int j = known; j < columns.size(); j++) {
      for (int i = 0; i < known; i++) {
        Vectors.add(columns.get(j), -gram.get(i, j), columns.get(i));
      }
    }
    if (gram.get(known, known) < 1e-8 * length) {
      return false;
    }
    double[] surprises = columns.get(known);
    List<double[]> errorLags = columns.subList(known + 1, columns.size());
    double least = 18 + 2.0 * lags;
    if (statistic(surprises, errorLags) > Math.max(least, LEAST_SHARE * length)) {
      return true;
    }
    // An effect on the same row is fitted to all moves alike. A set point's jumps have none, so
    // the small moves then disagree; but so they would where a valve saturates.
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
    int last = others.size();
    return signal.length - Gram.of(scores, 0, signal.length).sweep(0, last).get(last, last);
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
    if (first == 0 || Cleaning.changes(signal, 0, signal.length) < signal.length / 2) {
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
    boolean rare = absolute * absolute < 0.2 * squares * residual.length && squares > 1e-6 * moves;
    boolean fades = Math.abs(step(fitted, input, residual.length)) < 0.1 * Math.abs(first);
    return squares < moves && (rare || (fades && squares < 0.01 * moves));
  }

  /** An effect on the same row is taken at its word only where nothing follows it. */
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
    return fitted.terms().stream()
        .filter(term -> term.input() == input)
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
        Structure guess = PoleGuess.of(plain, fitted.structure().withTerms(terms), part, 1);
        Fitted tried =
            Regression.of(experiment, Disturbance.withPoles(guess.terms().get(0).angles()))
                .fit(guess);
        best = best == null || Judge.LIKELIHOOD.advantage(tried, best) > 0 ? tried : best;
      }
      if (best != null) {
        starts.add(Judge.LIKELIHOOD.refine(best));
      }
    }
    return starts.stream()
        .max(Comparator.comparingDouble(start -> Judge.LIKELIHOOD.advantage(start, starts.get(0))))
        .orElseThrow();
  }
}
