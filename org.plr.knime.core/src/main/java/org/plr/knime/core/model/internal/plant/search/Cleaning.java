package org.plr.knime.core.model.internal.plant.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Term;

/** Finds the rows that no model of the inputs could get right, so that they do not bend the fit. */
final class Cleaning {
  private static final double WILD = 6;
  private static final double RARE = 3;

  private Cleaning() {}

  /** The experiment without such rows, if it has any. */
  static Optional<Experiment> of(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    boolean[] dropped = new boolean[experiment.length()];
    Optional<Experiment> shorter = ofUnknownPast(fitted);
    return markWild(fitted, dropped)
        ? Optional.of(shorter.orElse(experiment).without(row -> dropped[row]))
        : shorter;
  }

  /** Only without the first rows of each run, if those are unexplained. */
  static Optional<Experiment> ofUnknownPast(Fitted fitted) {
    return hasUnknownPast(fitted)
        ? Optional.of(withoutUnknownPast(fitted, fitted.experiment()))
        : Optional.empty();
  }

  /** The same fit without the rows that a long dead time would leave unexplained. */
  static Fitted withoutFirstRows(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    int rows = experiment.length() / experiment.runCount() * 3 / 10;
    return Regression.plain(withoutHeads(experiment, rows)).fit(fitted.structure());
  }

  /** An experiment without the first rows that a fit cannot explain. */
  static Experiment withoutUnknownPast(Fitted fitted, Experiment experiment) {
    return withoutHeads(experiment, reach(fitted));
  }

  static Experiment withoutHeads(Experiment experiment, int rows) {
    int[] runs = experiment.runs();
    return experiment.without(
        row -> {
          int place = Arrays.binarySearch(runs, row);
          return row - runs[place < 0 ? -place - 2 : place] < rows;
        });
  }

  private static boolean markWild(Fitted fitted, boolean[] dropped) {
    double[] weights = fitted.experiment().weights();
    double[] residual = fitted.residual();
    double mean = Vectors.dot(residual, weights) / fitted.experiment().rows();
    double rare = RARE * Math.sqrt(Vectors.variance(residual, weights) + Fitted.LEAST_VARIANCE);
    int[] suspects =
        IntStream.range(0, residual.length)
            .filter(row -> weights[row] > 0 && Math.abs(residual[row] - mean) > rare)
            .toArray();
    if (suspects.length == 0) {
      return false;
    }
    double[] sorted =
        IntStream.range(0, residual.length)
            .filter(row -> weights[row] > 0)
            .mapToDouble(row -> residual[row])
            .sorted()
            .toArray();
    int tenth = sorted.length / 10;
    double deviation = (sorted[sorted.length - 1 - tenth] - sorted[tenth]) / 2.56;
    double[] driven = fitted.driven();
    boolean any = false;
    for (int row : suspects) {
      // A rare input, such as a holiday, has a large effect that is never quite the same.
      double jump = Math.abs(driven[row] - driven[Math.max(0, row - 1)]);
      double size = Math.abs(residual[row] - sorted[sorted.length / 2]);
      dropped[row] = size > WILD * deviation && size > jump;
      any |= dropped[row];
    }
    return any;
  }

  /** For as long as a dead time lasts, a run answers inputs from before its first row. */
  private static boolean hasUnknownPast(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    int[] runs = experiment.runs();
    int head = reach(fitted);
    double[] errors = fitted.innovations();
    double[] residual = fitted.residual();
    double[] early = new double[2];
    double rows = 0;
    for (int run = 0; run < experiment.runCount(); run++) {
      int length = Math.min(head, runs[run + 1] - runs[run]);
      early[0] += Vectors.dot(errors, runs[run], errors, runs[run], length);
      early[1] += Vectors.dot(residual, runs[run], residual, runs[run], length);
      rows += Arrays.stream(experiment.weights(), runs[run], runs[run] + length).sum();
    }
    double odds = (2 + 6 / Math.max(1, rows)) * rows / (experiment.rows() - rows);
    boolean worse =
        early[0] > odds * (Vectors.dot(errors, errors) - early[0])
            || early[1] > 2 * odds * (Vectors.dot(residual, residual) - early[1]);
    return rows > 0 && rows <= experiment.rows() / 2 && worse;
  }

  /**
   * The rows for which a fit needs inputs from before a run, unless they only step once or twice.
   */
  private static int reach(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    int head = 0;
    for (Term term : fitted.terms()) {
      if (changes(experiment.input(term.input()), 0, experiment.length()) >= 3) {
        head = Math.max(head, (int) Math.ceil(term.delay()) + term.taps().length - 1);
      }
    }
    return head;
  }

  /** How often a signal changes within some rows. */
  static int changes(double[] signal, int from, int to) {
    int changes = 0;
    for (int row = from + 1; row < to; row++) {
      changes += signal[row] == signal[row - 1] ? 0 : 1;
    }
    return changes;
  }
}
