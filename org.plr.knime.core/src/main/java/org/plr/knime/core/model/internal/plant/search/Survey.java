package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Structure;
import org.plr.knime.core.model.internal.plant.fit.Structure.Extra;
import org.plr.knime.core.model.internal.plant.fit.Term;

/**
 * Much of a short record answers inputs from before its first row. A slow or late response then
 * pays only with its dead time, its poles and its start state all at once, which no single move
 * reaches, and a drift or a season takes the credit. So whole plants are tried at each dead time.
 */
final class Survey {
  private static final int MOST_ROWS = 400;
  private static final int LEAST_ROWS = 40;
  private static final int MOST_INPUTS = 3;
  private static final int DELAYS = 10;
  private static final int STARTS = 3;
  private static final int GUESS_ROUNDS = 2;

  private final List<Fitted> others = new ArrayList<>();
  private Choice choice;

  Survey(Choice found) {
    choice = found;
    Fitted best = found.best();
    Experiment experiment = best.experiment();
    int[] inputs = best.terms().stream().mapToInt(Term::input).distinct().toArray();
    if (inputs.length > MOST_INPUTS || !isNeeded(best)) {
      return;
    }
    experiment.effort().renew();
    for (int input : inputs) {
      // A start state could pass for the response to a lone step.
      if (Cleaning.changes(experiment.input(input), 0, experiment.length()) > 1
          || !(best.structure().isDynamic() || experiment.startsAtRest())) {
        starts(best, input).forEach(start -> keep(settled(start, experiment)));
      }
    }
    others.stream()
        .max(Comparator.comparingDouble(fit -> advantage(fit, best)))
        .map(Explorer::onFrom)
        .ifPresent(this::challenge);
  }

  /** The likelier of the given choice and the survey's own. */
  Choice choice() {
    return choice;
  }

  /** The fits that lost, each to the rows after its own dead time. */
  List<Fitted> others() {
    return others;
  }

  private void challenge(Choice challenger) {
    boolean wins = advantage(challenger.best(), choice.best()) > 0;
    keep(wins ? choice.best() : challenger.best());
    choice = wins ? challenger : choice;
  }

  private void keep(Fitted fit) {
    if (others.stream().noneMatch(old -> Math.abs(old.deviance() - fit.deviance()) < 0.5)) {
      others.add(fit);
    }
  }

  /** Whether the record is short, no input plainly acts at once, and something slow is left. */
  private static boolean isNeeded(Fitted best) {
    Experiment experiment = best.experiment();
    Structure structure = best.structure();
    return experiment.length() <= MOST_ROWS
        && experiment.rows() >= LEAST_ROWS * experiment.runCount()
        && (structure.isDynamic()
            || best.disturbance().parameters() > 0
            || structure.has(Extra.TREND)
            || !structure.covariates().isEmpty())
        && IntStream.range(0, best.terms().size())
            .allMatch(
                index ->
                    Moves.isLate(best.terms().get(index), experiment)
                        || Rivals.isFaint(best, index));
  }

  /** The second-order plants that run free best over the later rows. */
  private static List<Fitted> starts(Fitted best, int input) {
    Experiment experiment = best.experiment();
    int longest = experiment.length() / experiment.runCount() / 3;
    Regression plain = Regression.plain(Cleaning.withoutHeads(experiment, longest));
    double[] part = best.completed();
    List<Term> held = new ArrayList<>();
    for (int index = 0; index < best.terms().size(); index++) {
      if (best.terms().get(index).input() != input) {
        held.add(best.terms().get(index));
        Vectors.add(part, -1, best.share(index));
      }
    }
    List<Fitted> starts = new ArrayList<>();
    for (int step = 0; step <= DELAYS; step++) {
      Term late = Term.immediate(input, experiment.leastDelay(input) + step * longest / DELAYS);
      List<Fitted> shapes = new ArrayList<>();
      for (double lag = longest / 9.0; lag < 2 * longest; lag *= 3) {
        List<Term> terms = new ArrayList<>(List.of(late.withLag(lag).withLag(lag / 2).withTaps(2)));
        terms.addAll(held);
        shapes.add(plain.fit(new Structure(terms, Set.of(Extra.START_STATE), List.of())));
      }
      shapes.add(plain.fit(PoleGuess.of(plain, shapes.get(0).structure(), part, GUESS_ROUNDS)));
      starts.add(shapes.stream().min(Comparator.comparingDouble(Fitted::variance)).orElseThrow());
    }
    return starts.stream()
        .sorted(Comparator.comparingDouble(Fitted::variance))
        .limit(STARTS)
        .toList();
  }

  private static Fitted settled(Fitted start, Experiment experiment) {
    Fitted moved = Descent.of(start, Judge.STEPS);
    Experiment known =
        Cleaning.withoutHeads(experiment, (int) Math.ceil(moved.terms().get(0).delay()) + 1);
    return Judge.LIKELIHOOD.refine(Regression.plain(known).fit(moved.structure()));
  }

  /** The advantage of one fit over another, on the rows that both are to explain. */
  static double advantage(Fitted one, Fitted other) {
    if (one.experiment().rows() > other.experiment().rows()) {
      return -advantage(other, one);
    }
    Fitted again = Regression.of(one.experiment(), other.disturbance()).fit(other.structure());
    return Judge.LIKELIHOOD.advantage(one, Descent.withDisturbance(again, 2));
  }
}
