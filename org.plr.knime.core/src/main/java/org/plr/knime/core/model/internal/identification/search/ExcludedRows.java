package org.plr.knime.core.model.internal.identification.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.screening.Jumps;

/** Finds the rows that no model of the inputs could get right, so that they do not bend the fit. */
final class ExcludedRows {
  /** A level that holds for less than this share of the rows is a fault of the sensor. */
  private static final double BRIEF = 0.1;

  private ExcludedRows() {}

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
        ? Optional.of(withoutHeads(fitted.experiment(), reach(fitted)))
        : Optional.empty();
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
    double[] residual = fitted.measuredResidual();
    double[] output = fitted.experiment().output().clone();
    Arrays.setAll(output, row -> Double.isNaN(residual[row]) ? Double.NaN : output[row]);
    Jumps jumps = Jumps.of(output, residual);
    double[] driven = fitted.driven();
    // A rare input, such as a holiday, has a large effect that is never quite the same.
    IntPredicate unprompted =
        row -> Math.abs(residual[row]) > Math.abs(driven[row] - driven[Math.max(0, row - 1)]);
    jumps.wild().forEach(row -> dropped[row] = unprompted.test(row));
    for (int shift = 1; shift < jumps.shifts().size(); shift++) {
      int from = jumps.shifts().get(shift - 1);
      int to = jumps.shifts().get(shift);
      if (to - from < BRIEF * output.length && unprompted.test(from)) {
        Arrays.fill(dropped, from, to, true);
      }
    }
    return IntStream.range(0, dropped.length).anyMatch(row -> dropped[row]);
  }

  /**
   * Whether the first rows of the runs, which answer inputs from before them, fit clearly worse.
   */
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
      if (changesInARun(experiment, term.input()) >= 3) {
        head = Math.max(head, (int) Math.ceil(term.delay()) + term.taps().length - 1);
      }
    }
    return head;
  }

  /** The most changes of an input in any one run. Repeating a step test does not add to them. */
  static int changesInARun(Experiment experiment, int input) {
    int[] runs = experiment.runs();
    return IntStream.range(0, experiment.runCount())
        .map(run -> changes(experiment.input(input), runs[run], runs[run + 1]))
        .max()
        .orElseThrow();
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
