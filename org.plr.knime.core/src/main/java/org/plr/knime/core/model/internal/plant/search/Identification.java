package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;

/** Finds how the inputs drive one column, and from which rows that can be learnt. */
public final class Identification {
  private static final int MOST_CLEANINGS = 3;
  private static final int MOST_CHANGES = 2;

  private final Explorer explorer;
  private final Set<Integer> reacting = new TreeSet<>();
  private final List<Fitted> surveyed = new ArrayList<>();
  private final List<Weighted> members;
  private final boolean hedged;
  private Choice choice;
  private int firstRow;
  private double heldOutFit = Double.NaN;

  /** Uses only the listed inputs, which must be at least one. */
  public Identification(
      Experiment experiment,
      List<Integer> inputs,
      List<Double> givenSeasons,
      List<Double> suggestedSeasons) {
    explorer = new Explorer(inputs, givenSeasons, suggestedSeasons);
    choice = explorer.explore(experiment);
    clean();
    inputs.forEach(this::checkLoop);
    // A controller hides a change, and its set point's moves look like one.
    for (int change = 0; change < MOST_CHANGES && reacting.isEmpty(); change++) {
      OptionalInt row =
          Change.in(
              best(),
              rows -> new Explorer(inputs, givenSeasons, suggestedSeasons).explore(rows).best());
      if (row.isEmpty()) {
        break;
      }
      firstRow = row.getAsInt();
      experiment.effort().renew();
      choice = explorer.explore(best().experiment().without(earlier -> earlier < firstRow));
      clean();
      inputs.forEach(this::checkLoop);
    }
    if (reacting.isEmpty()) {
      Survey survey = new Survey(choice);
      choice = survey.choice();
      surveyed.addAll(survey.others());
    }
    choice = new Choice(Explorer.tidied(best()), choice.runnersUp());
    hedged = Hedge.isNeeded(best(), inputs);
    members = hedged ? Hedge.around(best()) : weigh();
  }

  /** The likeliest fit. */
  public Fitted best() {
    return choice.best();
  }

  /** The fits whose mean is the model. */
  public List<Weighted> members() {
    return members;
  }

  /** The fits whose spread makes the bands. */
  public List<Weighted> rivals() {
    List<Weighted> rivals = new ArrayList<>(Rivals.of(choice, !reacting.isEmpty()));
    surveyed.forEach(fit -> rivals.addAll(Rivals.surveyed(fit, best())));
    rivals.addAll(hedged ? Drifts.aroundEach(members) : List.of());
    return Weighted.normalised(rivals);
  }

  /** The inputs that react to the column. */
  public Set<Integer> reacting() {
    return reacting;
  }

  /** The rows before this one come from a plant that has since changed. */
  public int firstRow() {
    return firstRow;
  }

  /** As {@link Panel#heldOutFit}, or NaN where the model is too plainly right to be tested. */
  public double heldOutFit() {
    return heldOutFit;
  }

  private void clean() {
    for (int round = 0; round < MOST_CLEANINGS; round++) {
      Optional<Experiment> cleaned = Cleaning.of(best());
      if (cleaned.isEmpty()) {
        return;
      }
      double before = best().variance();
      Fitted again = Regression.of(cleaned.get(), best().disturbance()).fit(best().structure());
      choice = new Choice(Judge.LIKELIHOOD.refine(again), choice.runnersUp());
      if (best().variance() < 0.8 * before) {
        again.experiment().effort().renew();
        choice = explorer.explore(cleaned.get()).or(choice);
      }
    }
  }

  private void checkLoop(int input) {
    Fitted best = best();
    boolean controller = Loop.looksLikeController(best, input);
    boolean reacts = Loop.reacts(best, input);
    if (!controller && !reacts) {
      return;
    }
    Experiment experiment = best.experiment();
    if (controller || Loop.mayHideController(best, input)) {
      experiment.effort().renew();
      Choice later =
          Explorer.onFrom(Loop.restart(best, experiment.withLeastDelay(input, 1), input));
      if (Loop.opposes(best, later.best(), input)) {
        reacting.add(input);
        choice = later;
        return;
      }
    }
    if (reacts) {
      reacting.add(input);
      Fitted restarted = Loop.restart(best, experiment, input);
      if (Judge.LIKELIHOOD.advantage(restarted, best) > -Math.log(experiment.rows())) {
        choice = Explorer.onFrom(restarted).or(choice);
      }
    }
  }

  private List<Weighted> weigh() {
    Fitted best = best();
    if (best.disturbance().parameters() == 0 || !explorer.suspectsDynamics(best)) {
      // A clear effect within one row needs no free run to vouch for it.
      if (best.disturbance().parameters() > 0 && Rivals.isFaint(best)) {
        heldOutFit = best.fit();
      }
      return List.of(new Weighted(best, 1));
    }
    best.experiment().effort().renew();
    Panel panel = new Panel(best);
    if (reacting.isEmpty()) {
      Regression plain = Regression.plain(best.experiment());
      panel.add(List.of(Judge.FREE_RUN.refine(plain.fit(best.structure()))));
      panel.add(explorer.ladder(best));
    }
    if (!best.structure().isIntegrating()) {
      panel.addLagged(!reacting.isEmpty());
    }
    List<Weighted> weighed = panel.members();
    // Where a season or a trend makes up much of the column, it is no plant to be run free.
    heldOutFit = best.structure().covariates().isEmpty() ? panel.heldOutFit() : Double.NaN;
    return weighed;
  }
}
