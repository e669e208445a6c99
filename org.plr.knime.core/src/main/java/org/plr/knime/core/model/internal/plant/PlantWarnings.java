package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.Warning.Kind;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.search.Identification;
import org.plr.knime.core.model.internal.identification.search.Nonlinearity;
import org.plr.knime.core.model.internal.row.Evidence;

/** Says why the responses of a {@link Plant} may not be what they seem. */
final class PlantWarnings {
  private static final double POOR_FIT = 0.35;

  /** A low order may cost some fit. To lose more, the structure that the user set must be wrong. */
  private static final double MUCH_WORSE = 0.25;

  /**
   * The share of the inputs' effect, in variance, from which a misfit is worth a word: 5% in size.
   * Half that for an interaction, whose slow part is larger than it shows.
   */
  private static final double NONLINEAR = 0.0025;

  private static final int MOST_PAIRS_CHECKED = 4;

  private final Plant plant;
  private final Evidence evidence;
  private final Settings settings;
  private final List<Warning> warnings = new ArrayList<>();
  private final Set<Integer> reacting = new HashSet<>();
  private int faintInputs;

  PlantWarnings(Plant plant) {
    this.plant = plant;
    evidence = plant.evidence();
    settings = evidence.settings();
  }

  List<Warning> all() {
    checkTies();
    if (!settings.poles().isAutomatic()) {
      warn(
          Kind.POOR_FREE_RUN,
          "Given poles cannot start afresh with each run, so they serve only to predict. The responses are those of the automatic model, which pools the runs.");
    }
    for (int input = 0; input < settings.inputs().size(); input++) {
      checkInput(input);
    }
    for (int column = 0; column < settings.columns().size(); column++) {
      String name = settings.columns().get(column);
      plant.transfer(column).ifPresent(transfer -> checkColumn(name, transfer.found()));
    }
    return List.copyOf(warnings);
  }

  List<Warning> forGivenPoles() {
    checkTies();
    int columns = settings.columns().size();
    if (settings.inputDelay() == 0 && columns * settings.inputs().size() <= MOST_PAIRS_CHECKED) {
      for (int column = 0; column < columns; column++) {
        for (int input : plant.reactingInExcerpt(column)) {
          warnOfFeedback(input, settings.columns().get(column), false);
        }
      }
    }
    return List.copyOf(warnings);
  }

  private void checkTies() {
    for (Collinearity.Tie tie : plant.collinearity().ties()) {
      // A plain copy has its warning already.
      if (tie.others().stream().noneMatch(other -> isCopy(tie.input(), other))) {
        String others =
            tie.others().stream().map(this::name).collect(Collectors.joining("\" and \""));
        warn(
            Kind.COLLINEAR_INPUTS,
            "The input \"%s\" moves %s with \"%s\" (they are collinear), so their effects cannot be told apart%s; leave one out.",
            name(tie.input()),
            tie.exact() ? "exactly" : "almost exactly",
            others,
            tie.exact() && settings.poles().isAutomatic()
                ? " and the whole effect is shown under \"" + others + "\""
                : "");
      }
    }
  }

  private boolean isCopy(int input, int other) {
    int first = settings.columns().size();
    return Arrays.equals(
        evidence.history().signal(first + input), evidence.history().signal(first + other));
  }

  private void checkInput(int input) {
    int signal = settings.columns().size() + input;
    if (!plant.rows().canAct(input)) {
      if (plant.rows().hasMoved(signal)) {
        warn(
            Kind.WEAK_INPUT,
            "The input \"%s\" moved too late for any row to show its effect; give more rows, or lower the option \"input delay\".",
            name(input));
      } else if (evidence.rows() > plant.rows().length()
          && evidence.learner().signalCheck().hasMoved(signal)) {
        warn(
            Kind.WEAK_INPUT,
            "The input \"%s\" has not moved in the last %d rows, which are all that the model keeps, so its effect is not known; learn from the rows around its moves, or from every tenth row.",
            name(input),
            plant.rows().length());
      }
      return;
    }
    List<Path> paths =
        IntStream.range(0, settings.columns().size())
            .mapToObj(column -> plant.path(input, column))
            .flatMap(Optional::stream)
            .toList();
    if (plant.collinearity().ties().stream()
        .anyMatch(tie -> tie.input() == input || tie.others().contains(input))) {
      return;
    }
    List<Path> clear = paths.stream().filter(Path::isClear).toList();
    if (clear.isEmpty() && !paths.isEmpty() && paths.stream().noneMatch(Path::isCurved)) {
      faintInputs++;
      warn(
          Kind.WEAK_INPUT,
          "The effect of the input \"%s\" cannot be told from the noise: it hardly moved, or it has none. Go by the bands, or move it more.",
          name(input));
    } else if (clear.stream().anyMatch(this::isOpenEnded)) {
      warn(
          Kind.WEAK_INPUT,
          "The rows do not show where the response to the input \"%s\" ends, so its gain is uncertain; hold the input at a new level for longer.",
          name(input));
    }
  }

  /**
   * Whether the gain's band is wider than the response is high. An integrator may as well be a slow
   * lag if its slope is so uncertain, or if its own lags last as long as the rows.
   */
  private boolean isOpenEnded(Path path) {
    if (!path.isDynamic()) {
      return false;
    }
    double[] step = path.wholeStep();
    if (path.isIntegrating() && step.length > plant.rows().length()) {
      return true;
    }
    Estimate end = path.end(step.length / 2);
    double widest =
        path.isIntegrating()
            ? Math.abs(end.value())
            : 1.5 * Arrays.stream(step).map(Math::abs).max().orElse(0);
    return end.interval().map(band -> band.upper() - band.lower() > widest).orElse(false);
  }

  /** One line for an input, however many columns it answers. */
  private void warnOfFeedback(int input, String column, boolean delayed) {
    if (settings.inputDelay() == 0 && reacting.add(input)) {
      warn(
          Kind.FEEDBACK,
          delayed
              ? "The input \"%s\" reacts to \"%s\" on the same row (feedback), so its response is fitted as if the input delay were 1. Set the option \"input delay\" to 1 to confirm that."
              : "The input \"%s\" reacts to \"%s\" (feedback). If it is set from the value on the same row, the input delay must be 1: set the option \"input delay\", or the response is wrong.",
          name(input),
          column);
    }
  }

  private void checkColumn(String column, Identification found) {
    for (int input : found.reacting()) {
      warnOfFeedback(input, column, found.best().experiment().leastDelay(input) > 0);
    }
    if (found.firstRow() > 0) {
      warn(
          Kind.PLANT_CHANGED,
          "The way that \"%s\" answers its inputs changed near row %d, so its responses come from the rows since.",
          column,
          evidence.rows() - plant.rows().length() + found.firstRow() + 1);
    }
    checkLinearity(column, found);
    Fitted best = found.best();
    if (found.chosenFit() < best.fit() - MUCH_WORSE) {
      warn(
          Kind.POOR_FREE_RUN,
          "With the order or dead time that is set, the responses of \"%s\" fit only %d%%, against %d%% without. Check those options; the dead time is in rows.",
          column,
          Math.round(100 * Math.max(0, found.chosenFit())),
          Math.round(100 * best.fit()));
    }
    if (found.isCrowded() && !(found.heldOutFit() < POOR_FIT)) {
      warn(
          Kind.POOR_FREE_RUN,
          "The responses of \"%s\" take %d numbers from only %d rows, so the model may run free poorly on other rows. Simulate some, or give more rows or fewer inputs.",
          column,
          best.structure().responseParameters(),
          Math.round(best.experiment().rows()));
    }
    // A controller hides the disturbance in the input, so in a loop even the true plant runs badly.
    if (found.reacting().isEmpty()
        && found.heldOutFit() < POOR_FIT
        && faintInputs < plant.collinearity().usable().size()) {
      warn(
          Kind.POOR_FREE_RUN,
          "Run free on rows held out, the model of \"%s\" fits %s, so its responses and long forecasts are rough. An input may be missing, or its effect may not be a straight line.",
          column,
          found.heldOutFit() < 0.005
              ? "no better than their mean"
              : "only " + Math.round(100 * found.heldOutFit()) + "%");
    }
  }

  private void checkLinearity(String column, Identification found) {
    found
        .best()
        .curves()
        .plays()
        .forEach(
            (input, play) ->
                warn(
                    Kind.NONLINEAR,
                    "The input \"%s\" does not act on \"%s\" as a line or a curve would: it has play (backlash) of about %.3g, so that much of a move is lost each time it turns round. The gain holds once the play is taken up, and simulations and forecasts allow for it.",
                    name(input),
                    column,
                    play.width() * plant.rows().unit(plant.rows().signalOf(input))));
    found
        .nonlinearity()
        .filter(
            misfit ->
                misfit.share()
                    > (misfit.cause() == Nonlinearity.Cause.INTERACTION
                        ? NONLINEAR / 4
                        : NONLINEAR))
        // The forecasts fit their own curves to effects that come within one row.
        .filter(
            misfit ->
                found.best().structure().isDynamic()
                    || misfit.cause() == Nonlinearity.Cause.INTERACTION)
        .ifPresent(
            misfit ->
                warn(
                    Kind.NONLINEAR,
                    "Neither a line nor a curve explains how \"%s\" answers its inputs: about %d%% of their effect depends on %s. The responses are an average, with wider bands.",
                    column,
                    Math.round(100 * Math.sqrt(Math.min(1, misfit.share()))),
                    cause(misfit)));
  }

  /** With what to do about it. */
  private String cause(Nonlinearity misfit) {
    String names =
        misfit.inputs().stream()
            .map(this::name)
            .collect(Collectors.joining("\" and \"", "\"", "\""));
    return switch (misfit.cause()) {
      case INTERACTION -> names + " together, as when they multiply. Try their product as an input";
      case STICTION ->
          "the size of the moves of " + names + ", as when a valve sticks. Test with larger moves";
      case SPEED ->
          "the size or the direction of a move, as when a valve travels slowly. Test with smaller moves";
      case LEVEL -> "its level in some other way. Test a narrower range";
    };
  }

  private String name(int input) {
    return settings.inputs().get(input);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void warn(Kind kind, String format, Object... values) {
    warnings.add(new Warning(kind, String.format(Locale.ROOT, format, values)));
  }
}
