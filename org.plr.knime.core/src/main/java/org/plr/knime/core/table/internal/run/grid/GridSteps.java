package org.plr.knime.core.table.internal.run.grid;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StepText;

/** Which series of a run go on a grid, and with which step: as stored, as set, or as found. */
public final class GridSteps {
  private final TableSettings settings;
  private final Map<String, Series> stored;
  private final boolean followsStored;
  private final OptionalDouble given;
  private final Map<String, Double> steps = new HashMap<>();
  private final Map<String, Double> pending = new HashMap<>();
  private Tally found = new Tally();
  private String firstFound = "";
  private boolean searching;

  /** The last row of a stored series; its values are empty if the model keeps none. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record End(Stamp stamp, String run, double[] values) {}

  /**
   * Refuses a step that is not that of the stored series.
   *
   * @param followsStored whether the rows follow those of the stored series in time
   * @param canRestart whether the table can be read again once a step has been found
   */
  public GridSteps(
      TableSettings settings,
      Map<String, Series> stored,
      boolean followsStored,
      boolean canRestart) {
    this.settings = settings;
    this.stored = stored;
    this.followsStored = followsStored;
    given = settings.time().map(TimeSettings::step).orElse(OptionalDouble.of(0));
    searching =
        canRestart
            && given.isEmpty()
            && settings.time().orElseThrow().gaps() == TimeSettings.OnGap.AUTO;
    if (settings.time().isPresent()) {
      stored.values().forEach(series -> series.clock().ifPresent(clock -> inherit(series, clock)));
    }
  }

  private void inherit(Series series, Clock clock) {
    double learnt = clock.gridStep() > 0 ? clock.gridStep() : clock.rhythm().step();
    double wanted = given.orElse(clock.gridStep());
    boolean differs =
        clock.gridStep() > 0
            ? wanted != learnt
            : wanted > 0 && learnt > 0 && Math.abs(wanted - learnt) > 0.1 * learnt;
    if (differs) {
      throw new InvalidInputException(
          "The saved model has a row every %s; set the option \"step\" to that, or learn a new model."
              .formatted(inWords(learnt, clock)));
    }
    if (clock.gridStep() > 0) {
      steps.put(series.name(), clock.gridStep());
    }
  }

  /** A group's step; 0 if its rows stay as they are. */
  public double of(String group) {
    return steps.isEmpty() ? given.orElse(0) : steps.getOrDefault(group, given.orElse(0));
  }

  public boolean any() {
    return given.orElse(0) > 0 || !steps.isEmpty();
  }

  /**
   * Whether a group's rows are to be watched for uneven spacing. A series that goes on learning
   * keeps the form that it has; rows that are only scored can be brought to the model's step.
   */
  public boolean searches(String group, boolean learning) {
    Optional<Clock> clock = storedClock(group);
    return searching
        && of(group) == 0
        && (learning ? !stored.containsKey(group) : clock.filter(Clock::isRegular).isPresent());
  }

  /** Takes the step that was found for a group's rows, or 0. Returns whether they get a grid. */
  public boolean offer(String group, double step, Clock clock) {
    double used = storedClock(group).map(learnt -> learnt.rhythm().step()).orElse(step);
    if (step == 0 || used == 0) {
      return false;
    }
    pending.put(group, used);
    firstFound = found.count() == 0 ? inWords(used, clock) : firstFound;
    found.add(() -> Words.group(group));
    return true;
  }

  /** Begins a pass, and forgets what an unfinished one has offered. */
  public void beginSearch() {
    if (searching) {
      pending.clear();
      found = new Tally();
    }
  }

  /** Puts the offered steps to use. Returns whether there were any. */
  public boolean endSearch() {
    boolean any = searching && !pending.isEmpty();
    searching = false;
    steps.putAll(pending);
    return any;
  }

  Optional<End> endOf(String group) {
    Series series = followsStored ? stored.get(group) : null;
    return series == null
        ? Optional.empty()
        : series
            .clock()
            .map(
                clock ->
                    new End(
                        clock.last(),
                        series.experiment(),
                        series.read(model -> model.keptRow(model.rows()))));
  }

  public void report(List<String> warnings) {
    found.reportGroups(
        warnings,
        settings,
        "The rows are unevenly spaced, or hold one tag each",
        ("They are modelled on a grid with a step of %s%s, on which inputs hold their values; the"
                + " option \"step\" sets another, or 0 for none.")
            .formatted(firstFound, found.count() > 1 ? " in that group" : ""));
  }

  private Optional<Clock> storedClock(String group) {
    return Optional.ofNullable(stored.get(group)).flatMap(Series::clock);
  }

  private static String inWords(double step, Clock clock) {
    return clock.last().kind() == Stamp.Kind.NUMBER
        ? BigDecimal.valueOf(step).stripTrailingZeros().toPlainString()
        : StepText.of(step);
  }
}
