package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Tries whole second-order plants on a grid of dead times, for records that are short for their
 * plant. Much of such a record answers inputs from before its first row. A slow or late response
 * then fits only once its dead time, poles and start state are all right, which the greedy search
 * does not reach, and a drift or a season gets the credit.
 */
final class DeadTimeGrid {
  /** A record is short if it is fewer than so many of a response's dead time and lags long. */
  private static final double SHORT = 12;

  /** The square of an effect in standard errors, below which quite another shape may fit too. */
  private static final double WEAK = 300;

  /** An input repeats itself, upright or upside down, where its autocorrelation is this large. */
  private static final double REPEATS = 0.85;

  /** Fewer rows a run cannot spare a third for the dead time and still fit such a plant. */
  private static final int LEAST_ROWS = 40;

  // These bound the work: the grid, and how many of its points are refined.
  private static final int MOST_INPUTS = 3;
  private static final int MOST_DELAY = 150;
  private static final int DELAYS = 10;
  private static final int STARTS = 3;

  private final List<Fitted> others = new ArrayList<>();
  private Fitted choice;

  DeadTimeGrid(Fitted best) {
    choice = best;
    Experiment experiment = best.experiment();
    int[] inputs = best.terms().stream().mapToInt(Term::input).distinct().toArray();
    if (inputs.length > MOST_INPUTS || !isNeeded(best)) {
      return;
    }
    experiment.budget().renew();
    for (int input : inputs) {
      // A start state could pass for the response to a lone step.
      int changes = ExcludedRows.changesInARun(experiment, input);
      if (changes > 1 || !(best.structure().isDynamic() || experiment.startsAtRest())) {
        double period = changes < 3 ? experiment.length() : period(experiment, input);
        double latest = best.structure().onset(input) + period / 2;
        starts(best, input).stream()
            .map(start -> settled(start, experiment))
            .filter(fit -> fit.terms().get(0).delay() < latest)
            .forEach(this::keep);
      }
    }
    others.stream()
        .max(Comparator.comparingDouble(fit -> advantage(fit, best)))
        .map(StructureSearch::onFrom)
        .map(fit -> afterDeadTimes(fit, experiment))
        .ifPresent(this::challenge);
  }

  /** The likelier of the given fit and the grid's own. */
  Fitted choice() {
    return choice;
  }

  /** The fits that lost, each to the rows after its own dead time. */
  List<Fitted> others() {
    return others;
  }

  private void challenge(Fitted challenger) {
    boolean wins = advantage(challenger, choice) > 0;
    keep(wins ? choice : challenger);
    choice = wins ? challenger : choice;
  }

  private void keep(Fitted fit) {
    if (others.stream().noneMatch(old -> Math.abs(old.deviance() - fit.deviance()) < 0.5)) {
      others.add(fit);
    }
  }

  /** Whether no input plainly acts at once, and some response is slow, or weak under a drift. */
  private static boolean isNeeded(Fitted best) {
    Experiment experiment = best.experiment();
    boolean drifts =
        best.structure().has(Extra.TREND)
            || !best.structure().covariates().isEmpty()
            || best.disturbance().parameters() > 0;
    boolean doubtful = false;
    for (int index = 0; index < best.terms().size(); index++) {
      Term term = best.terms().get(index);
      if (!Moves.isLate(term, experiment) && !Alternatives.isFaint(best, index)) {
        return false;
      }
      double reach = term.delay() + term.lattice().memory();
      doubtful |=
          term.isIntegrating()
              || SHORT * reach > experiment.rows() / experiment.runCount()
              || (drifts && Alternatives.strength(best, index) < WEAK);
    }
    return doubtful && experiment.rows() >= LEAST_ROWS * experiment.runCount();
  }

  /**
   * The rows after which an input repeats itself, or its length. A periodic input cannot tell a
   * plant from one that is a period later, and it is the earlier one that a test is run to find.
   */
  private static int period(Experiment experiment, int input) {
    double[] signal = experiment.centred(experiment.input(input));
    double power = Vectors.dot(signal, signal) / signal.length;
    boolean fallen = false;
    for (int lag = 1; lag <= Math.min(signal.length / 2, 2 * MOST_DELAY); lag++) {
      double correlation =
          Vectors.dot(signal, 0, signal, lag, signal.length - lag) / (signal.length - lag) / power;
      if (fallen && Math.abs(correlation) > REPEATS) {
        return lag;
      }
      fallen |= correlation < 0;
    }
    return signal.length;
  }

  /** The second-order plants that run free best over the later rows. */
  private static List<Fitted> starts(Fitted best, int input) {
    Experiment experiment = best.experiment();
    int longest = Math.min(MOST_DELAY, experiment.length() / experiment.runCount() / 3);
    Regression plain = Regression.plain(ExcludedRows.withoutHeads(experiment, longest));
    List<Term> held = best.terms().stream().filter(term -> term.input() != input).toList();
    List<Fitted> starts = new ArrayList<>();
    for (int step = 0; step <= DELAYS; step++) {
      Term late = Term.immediate(input, experiment.leastDelay(input) + step * longest / DELAYS);
      List<Fitted> shapes = new ArrayList<>();
      for (double lag = longest / 9.0; lag < 2 * longest; lag *= 3) {
        List<Term> terms = new ArrayList<>(List.of(late.withLag(lag).withLag(lag / 2).withTaps(2)));
        terms.addAll(held);
        shapes.add(plain.fit(Structure.of(terms, Extra.START_STATE)));
      }

      starts.add(shapes.stream().min(Comparator.comparingDouble(Fitted::variance)).orElseThrow());
    }
    return starts.stream()
        .sorted(Comparator.comparingDouble(Fitted::variance))
        .limit(STARTS)
        .toList();
  }

  private static Fitted settled(Fitted start, Experiment experiment) {
    Fitted moved = LevenbergMarquardt.of(start, Criterion.STEPS);
    Experiment known =
        ExcludedRows.withoutHeads(experiment, (int) Math.ceil(moved.terms().get(0).delay()) + 1);
    return Criterion.LIKELIHOOD.refine(Regression.plain(known).fit(moved.structure()));
  }

  /** The search may have shortened the dead times, and so need not leave out as many rows. */
  private static Fitted afterDeadTimes(Fitted fit, Experiment experiment) {
    double delay = fit.terms().stream().mapToDouble(Term::delay).max().orElseThrow();
    Experiment known = ExcludedRows.withoutHeads(experiment, (int) Math.ceil(delay) + 1);
    return Criterion.LIKELIHOOD.refine(
        Regression.of(known, fit.disturbance()).fit(fit.structure()));
  }

  /** The advantage of one fit over another, on the rows that both are to explain. */
  static double advantage(Fitted one, Fitted other) {
    if (one.experiment().rows() > other.experiment().rows()) {
      return -advantage(other, one);
    }
    Fitted again = Regression.of(one.experiment(), other.disturbance()).fit(other.structure());
    return Criterion.LIKELIHOOD.advantage(one, LevenbergMarquardt.withDisturbance(again, 2));
  }
}
