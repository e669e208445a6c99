package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;

/** Finds how the inputs drive one column, and from which rows that can be learnt. */
public final class Identification {

  private static final int MOST_CHANGES = 2;

  /** A fit is crowded with more than so many numbers, and fewer than so many rows for each. */
  private static final int FEW_NUMBERS = 10;

  private static final int ROWS_PER_NUMBER = 10;

  private final StructureSearch structures;
  private final Set<Integer> reacting = new TreeSet<>();
  private final List<Fitted> gridFits = new ArrayList<>();
  private final List<Weighted> averaged;
  private final ProcessModels processModels;

  /** The fit of the order or the dead time that the user has set. */
  private final Optional<Fitted> fixed;

  private final boolean fewSteps;
  private final List<Integer> inputs;
  private final double nonlinearity;
  private Choice choice;
  private Optional<CurvedFit> curved = Optional.empty();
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
    structures = new StructureSearch(inputs, seasons);
    learn(experiment);
    // A controller hides a change, and its set point's moves look like one.
    for (int change = 0; change < MOST_CHANGES && reacting.isEmpty(); change++) {
      OptionalInt row =
          ChangePoint.in(best(), rows -> new StructureSearch(inputs, seasons).explore(rows).best());
      if (row.isEmpty()) {
        break;
      }
      firstRow = row.getAsInt();
      learn(experiment.without(earlier -> earlier < firstRow));
    }
    if (reacting.isEmpty() && curved.isEmpty() && !MultiStart.isNeeded(best(), inputs)) {
      DeadTimeGrid grid = new DeadTimeGrid(choice);
      choice = grid.choice();
      gridFits.addAll(grid.others());
    }
    choice = new Choice(StructureSearch.tidied(best()), choice.runnersUp());
    nonlinearity = reacting.isEmpty() ? Nonlinearity.share(best()) : 0;
    fewSteps = MultiStart.isNeeded(best(), inputs);
    averaged = fewSteps ? MultiStart.around(best()) : weigh();
    processModels = new ProcessModels(best(), settings.deadTime());
    fixed =
        settings.responseOrder().isPresent() || settings.deadTime().isPresent()
            ? Optional.of(processModels.best(settings.responseOrder()))
            : Optional.empty();
    if (fixed.isPresent()) {
      curved = curved.map(fit -> fit.withResponsesOf(fixed.get()));
    }
  }

  /** Only the search for curves, without what the responses and their bands need. */
  public static Optional<CurvedFit> curvesOnly(
      Experiment experiment, List<Integer> inputs, Settings settings) {
    StructureSearch structures =
        new StructureSearch(inputs, new SeasonHints(settings.seasons(), Timeline.NONE, false));
    if (!KnotSearch.isPossible(experiment, inputs)) {
      return Optional.empty();
    }
    Choice linear = structures.search(experiment);
    return CurveSearch.start(linear.best())
        .filter(
            start -> inputs.stream().noneMatch(input -> FeedbackCheck.reacts(linear.best(), input)))
        .flatMap(start -> CurveSearch.around(linear, start, experiment, structures::search))
        .map(CurveSearch.Found::curved);
  }

  /** The likeliest fit. */
  public Fitted best() {
    return choice.best();
  }

  /** The fits whose mean is the model. */
  public List<Weighted> members() {
    return fixed.map(fit -> List.of(new Weighted(fit, 1))).orElse(averaged);
  }

  /** The structures that are worth comparing. */
  public List<ProcessModels.Compared> compared() {
    return processModels.compare();
  }

  /** The fit that the user's order or dead time gives, or else the likeliest. */
  public Fitted chosen() {
    return fixed.orElse(best());
  }

  /** The fits whose spread makes the bands. */
  public List<Weighted> alternatives() {
    List<Weighted> alternatives = new ArrayList<>(Alternatives.of(choice, !reacting.isEmpty()));
    gridFits.forEach(fit -> alternatives.addAll(Alternatives.fromGrid(fit, best())));
    alternatives.addAll(fewSteps ? DriftModels.aroundEach(averaged) : List.of());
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

  /**
   * As {@link ModelAveraging#heldOutFit}, or NaN where the model is too plainly right to be tested.
   */
  public double heldOutFit() {
    return heldOutFit;
  }

  /** The curves, if there are any. All other fits are then to the straightened rows. */
  public Optional<CurvedFit> curved() {
    return curved;
  }

  /** As {@link Nonlinearity#share}, after any curves. */
  public double nonlinearity() {
    return nonlinearity;
  }

  /** Searches some rows for the responses, any feedback, and any curves. */
  private void learn(Experiment measured) {
    choice = structures.search(measured);
    inputs.forEach(this::checkLoop);
    // In a loop the inputs carry the disturbance, so no free run could confirm a curve.
    Optional<Fitted> start = reacting.isEmpty() ? CurveSearch.start(best()) : Optional.empty();
    mayBend = start.isPresent();
    Optional<CurveSearch.Found> found =
        start.flatMap(fit -> CurveSearch.around(choice, fit, measured, structures::search));
    curved = found.map(CurveSearch.Found::curved);
    choice = found.map(CurveSearch.Found::straightened).orElse(choice);
  }

  /** Whether the responses take so many numbers that they may fit these rows alone. */
  public boolean isCrowded() {
    Fitted best = best();
    return numbers() > Math.max(FEW_NUMBERS, best.experiment().rows() / ROWS_PER_NUMBER)
        && best.structure().isDynamic()
        && best.disturbance().parameters() > 0;
  }

  /** The parameters of the responses. */
  public int numbers() {
    return best().structure().withCovariates(List.of()).parameters(1);
  }

  private void checkLoop(int input) {
    Fitted best = best();
    boolean controller = FeedbackCheck.looksLikeController(best, input);
    boolean reacts = FeedbackCheck.reacts(best, input);
    if (!controller && !reacts) {
      return;
    }
    Experiment experiment = best.experiment();
    if (controller || FeedbackCheck.mayHideController(best, input)) {
      experiment.budget().renew();
      Choice later =
          StructureSearch.onFrom(
              FeedbackCheck.restart(best, experiment.withLeastDelay(input, 1), input));
      if (FeedbackCheck.opposes(best, later.best(), input)) {
        reacting.add(input);
        choice = later;
        return;
      }
    }
    if (reacts) {
      reacting.add(input);
      Fitted restarted = FeedbackCheck.restart(best, experiment, input);
      if (Criterion.LIKELIHOOD.advantage(restarted, best) > -Math.log(experiment.rows())) {
        choice = StructureSearch.onFrom(restarted).or(choice);
      }
    }
  }

  private List<Weighted> weigh() {
    Fitted best = best();
    if (best.disturbance().parameters() == 0 || !structures.suspectsDynamics(best)) {
      // A clear effect within one row needs no free run to vouch for it.
      if (best.disturbance().parameters() > 0 && Alternatives.isFaint(best)) {
        heldOutFit = best.fit();
      }
      return List.of(new Weighted(best, 1));
    }
    best.experiment().budget().renew();
    ModelAveraging averaging = new ModelAveraging(best, nonlinearity > 0 || mayBend);
    if (reacting.isEmpty() && curved.isEmpty()) {
      Regression plain = Regression.plain(best.experiment());
      averaging.add(Criterion.FREE_RUN.refine(plain.fit(best.structure())));
    }
    if (!best.structure().isIntegrating() && curved.isEmpty()) {
      averaging.addArx(!reacting.isEmpty());
    }
    List<Weighted> weighed = averaging.members();
    // Where a season or a trend makes up much of the column, it is no plant to be run free.
    heldOutFit = best.structure().covariates().isEmpty() ? averaging.heldOutFit() : Double.NaN;
    return weighed;
  }
}
