package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/** Finds how the inputs drive one column, and from which rows that can be learnt. */
public final class Identification {

  private static final int MOST_CHANGES = 2;

  private final StructureSearch structures;
  private final Set<Integer> reacting = new TreeSet<>();
  private final List<Fitted> gridFits = new ArrayList<>();
  private final List<Weighted> averaged;
  private final ProcessModels processModels;

  /** The fit of the order or the dead time that the user has set. */
  private final Optional<Fitted> fixed;

  private final boolean multiStarted;
  private final List<Integer> inputs;
  private final Optional<Nonlinearity> nonlinearity;
  private Fitted best;

  private int firstRow;

  /** Whether the rows hint at a curve, confirmed or not. */
  private boolean mayBend;

  private double heldOutFit = Double.NaN;

  /** Uses only the listed inputs, which must be at least one. */
  public Identification(
      Experiment experiment, List<Integer> inputs, Settings settings, Timeline timeline) {
    SeasonHints seasons =
        new SeasonHints(settings.seasons(), timeline, settings.seasons().isEmpty());
    this.inputs = inputs;
    UnaryOperator<Fitted> withSeasons = fit -> SeasonWaves.add(fit, seasons);
    structures = new StructureSearch(inputs, withSeasons);
    learn(experiment);
    // A controller hides a change, and its set point's moves look like one.
    for (int change = 0; change < MOST_CHANGES && reacting.isEmpty(); change++) {
      OptionalInt row =
          ChangePoint.in(
              Nonlinearity.allowedFor(best.straightened()),
              rows -> new StructureSearch(inputs, withSeasons).explore(rows));
      if (row.isEmpty()) {
        break;
      }
      firstRow = row.getAsInt();
      learn(experiment.without(earlier -> earlier < firstRow));
    }
    if (reacting.isEmpty() && !isCurved() && !MultiStart.isNeeded(best)) {
      DeadTimeGrid grid = new DeadTimeGrid(best);
      best = grid.choice();
      gridFits.addAll(grid.others());
    }
    if (!isCurved()) {
      best = StructureSearch.withWholeDelays(best);
    }
    nonlinearity = reacting.isEmpty() ? Nonlinearity.of(best) : Optional.empty();
    multiStarted = !isCurved() && MultiStart.isNeeded(best);
    averaged = multiStarted ? MultiStart.around(best) : weigh();
    processModels = new ProcessModels(best, settings.deadTime());
    fixed =
        settings.responseOrder().isPresent() || settings.deadTime().isPresent()
            ? Optional.of(processModels.best(settings.responseOrder()))
            : Optional.empty();
  }

  /**
   * Only the search for curves, without what the responses and their bands need. Empty for a
   * seasonal column.
   */
  public static Optional<Fitted> curvesOnly(
      Experiment experiment, List<Integer> inputs, Settings settings) {
    StructureSearch structures = new StructureSearch(inputs, UnaryOperator.identity());
    if (!KnotSearch.isPossible(experiment, inputs)) {
      return Optional.empty();
    }
    Fitted still = Criterion.LIKELIHOOD.refine(structures.bare(experiment));
    if (SeasonWaves.add(
            still, new SeasonHints(settings.seasons(), Timeline.NONE, settings.seasons().isEmpty()))
        != still) {
      return Optional.empty();
    }
    Fitted linear = structures.search(experiment);
    return CurveSearch.start(linear)
        .filter(start -> inputs.stream().noneMatch(input -> FeedbackCheck.reacts(linear, input)))
        .flatMap(start -> CurveSearch.around(linear, start, experiment));
  }

  /** The likeliest fit. */
  public Fitted best() {
    return best;
  }

  /** The linear fits whose mean is the model, between any curves of the {@link #best}. */
  public List<Weighted> members() {
    return fixed.map(fit -> List.of(new Weighted(fit, 1))).orElse(averaged);
  }

  /** The structures that are worth comparing. */
  public List<ProcessModels.Compared> compared() {
    return processModels.compare();
  }

  /** The fit that the user's order or dead time gives, or else the likeliest. */
  public Fitted chosen() {
    return fixed.orElse(best);
  }

  /** The fit of its free run, from 0 for the mean to 1. */
  public double chosenFit() {
    return fixed.map(processModels::fit).orElseGet(best::fit);
  }

  /** The fits whose spread makes the bands. */
  public List<Weighted> alternatives() {
    List<Weighted> alternatives = new ArrayList<>(Alternatives.of(best, !reacting.isEmpty()));
    gridFits.forEach(fit -> alternatives.addAll(Alternatives.fromGrid(fit, best)));
    alternatives.addAll(multiStarted ? DriftModels.aroundEach(averaged) : List.of());
    if (best.structure().isDynamic() && inputs.size() > 1 && MultiStart.isCrowded(best)) {
      alternatives.add(DriftModels.hidden(best));
    }
    return Weighted.normalised(alternatives);
  }

  /** The inputs that react to the column. */
  public Set<Integer> reacting() {
    return reacting;
  }

  /** The rows before this one come from a plant that has since changed. */
  public int firstRow() {
    return firstRow;
  }

  /** As {@link FoldFits#heldOutFit}, or NaN where the model is too plainly right to be tested. */
  public double heldOutFit() {
    return heldOutFit;
  }

  /** What the inputs still do to the errors, after any curves. */
  public Optional<Nonlinearity> nonlinearity() {
    return nonlinearity;
  }

  /** Searches some rows for the responses, any feedback, and any curves. */
  private void learn(Experiment measured) {
    best = structures.search(measured);
    inputs.forEach(this::checkLoop);
    // In a loop the inputs carry the disturbance, so no free run could confirm a curve.
    Optional<Fitted> start = reacting.isEmpty() ? CurveSearch.start(best) : Optional.empty();
    mayBend = start.isPresent();
    best = start.flatMap(fit -> CurveSearch.around(best, fit, measured)).orElse(best);
  }

  /** Whether the responses take so many numbers that they may fit these rows alone. */
  public boolean isCrowded() {
    return MultiStart.isCrowded(best)
        && best.structure().isDynamic()
        && best.disturbance().parameters() > 0;
  }

  private void checkLoop(int input) {
    boolean controller = FeedbackCheck.looksLikeController(best, input);
    boolean reacts = FeedbackCheck.reacts(best, input);
    if (!controller && !reacts) {
      return;
    }
    Experiment experiment = best.experiment();
    if (controller || FeedbackCheck.mayHideController(best, input)) {
      experiment.budget().renew();
      Fitted later =
          StructureSearch.onFrom(
              FeedbackCheck.restart(best, experiment.withLeastDelay(input, 1), input));
      if (FeedbackCheck.opposes(best, later, input)) {
        reacting.add(input);
        best = later;
        return;
      }
    }
    if (reacts) {
      reacting.add(input);
    }
  }

  private boolean isCurved() {
    return !best.curves().isEmpty();
  }

  /** Between any curves. */
  private List<Weighted> weigh() {
    Fitted linear = best.straightened();
    if (best.disturbance().parameters() == 0 || !structures.suspectsDynamics(best)) {
      // A clear effect within one row needs no free run to vouch for it.
      if (best.disturbance().parameters() > 0 && Alternatives.isFaint(best)) {
        heldOutFit = best.fit();
      }
      return List.of(new Weighted(linear, 1));
    }
    best.experiment().budget().renew();

    // Where a season or a trend makes up much of the column, it is no plant to be run free.
    heldOutFit =
        best.structure().covariates().isEmpty()
            ? new FoldFits(linear, Folds.USUAL).heldOutFit()
            : Double.NaN;
    return ModelAveraging.around(
        linear, !reacting.isEmpty(), nonlinearity.isPresent() || (mayBend && !isCurved()));
  }
}
