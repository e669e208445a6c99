package org.plr.knime.core.table.internal.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.run.feed.Repeats;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.StampFormat;
import org.plr.knime.core.table.internal.time.StepFinder;
import org.plr.knime.core.table.internal.time.TimeFaults;

/**
 * Takes the readings of one pass: finds each one's series, checks its time, and counts what is
 * amiss.
 */
final class RowRouter<S, X extends Exception> {
  private final Feed<S, X> feed;
  private final Job job;
  private final TableSettings settings;
  private final Groups groups;
  private final Overlap overlap;
  private final OrderCheck orderCheck;
  private final List<String> names;
  private final boolean[] hasValue;
  private final Supplier<String> place = this::currentPlace;
  private final Tally missingValues = new Tally();
  private final Tally missingInputs = new Tally();
  private final Tally infinities = new Tally();
  private final Tally missingGroups = new Tally();
  private final Tally unknownGroups = new Tally();
  private final @Nullable TimeFaults faults;
  private @Nullable S current;

  RowRouter(Feed<S, X> feed, Job job, Groups groups, Overlap overlap, OrderCheck orderCheck) {
    this.overlap = overlap;
    this.feed = feed;
    this.job = job;
    this.groups = groups;
    this.orderCheck = orderCheck;
    settings = job.settings();
    names =
        Stream.concat(settings.model().columns().stream(), settings.model().inputs().stream())
            .toList();
    hasValue = new boolean[names.size()];
    faults =
        settings
            .time()
            .map(time -> new TimeFaults(time, settings.model().seasons(), place))
            .orElse(null);
  }

  void admit(Reading<S> reading, Batch<S> batch, int lanes) {
    current = reading.source();
    RunningSeries series = groups.find(reading.group(), place);
    if (series == null) {
      unknownGroups.add(() -> place.get() + " (" + Words.group(reading.group()) + ")");
      batch.addSkipped(reading.source());
      return;
    }
    if (series.lacksGroup) {
      missingGroups.add(place);
    }
    Overlap.Action action = overlap.judge(reading, place);
    if (action == Overlap.Action.SKIP) {

      batch.addSkipped(reading.source());
      return;
    }
    boolean startsRun =
        action == Overlap.Action.START_RUN || orderCheck.startsRun(series, reading, place);

    series.enter(reading.run(), startsRun);
    int absentRows = faults == null ? 0 : series.advanceClock(reading, faults);
    if (absentRows == Clock.SKIP) {
      batch.addSkipped(reading.source());
      return;
    }
    double[] values = reading.values();
    watchSpacing(series, reading);
    for (int index = 0; index < values.length; index++) {
      if (Double.isFinite(values[index])) {
        hasValue[index] = true;
      } else if (series.gridStep == 0) {
        countAbsent(values[index], index, series);
      }
    }
    batch.add(reading, series, absentRows, startsRun, lanes);
  }

  private void watchSpacing(RunningSeries series, Reading<S> reading) {
    StepFinder finder = series.stepFinder;
    if (finder != null && reading.stamp() != null) {
      finder.add(reading.stamp(), reading.values());
      // Among groups the pass goes on, so that one new start serves them all.
      if (finder.isComplete() && groups.findStep(series) && settings.group().isEmpty()) {
        groups.findSteps();
        throw new RestartPass(RestartPass.Reason.UNEVEN);
      }
    }
  }

  private void countAbsent(double value, int index, RunningSeries series) {
    Tally missing = index < settings.model().columns().size() ? missingValues : missingInputs;
    (Double.isNaN(value) ? missing : infinities)
        .add(() -> place.get() + " in column " + Words.quote(columnName(index, series.name)));
  }

  private String columnName(int index, String series) {
    return settings.nameInTable(series, names.get(index));
  }

  private String currentPlace() {
    return feed.place(Objects.requireNonNull(current));
  }

  /** Refuses a table from which no first model can be learned. */
  void requireValues(StampFormat spelling) {
    for (int index = 0; index < names.size(); index++) {
      if (!hasValue[index]) {
        throw new InvalidInputException(
            "The column "
                + Words.quote(index == 0 ? settings.valueColumns().get(0) : names.get(index))
                + " has no values: every row is missing or infinite. Choose another column.");
      }
    }
    if (faults != null && spelling.kind().isEmpty()) {
      throw new InvalidInputException(
          "The time column "
              + Words.quote(settings.time().orElseThrow().column().name())
              + " has no values. Choose another column, or none.");
    }
  }

  void report(List<String> warnings, Supplier<Repeats> sample) {
    if (faults != null) {
      Optional<Repeats> repeats =
          faults.anyDisorder() ? Optional.of(sample.get()) : Optional.empty();
      faults.report(
          warnings,
          job.learning(),
          repeats
              .filter(Repeats::showSeveralSeries)
              .map(found -> found.advice(faults.stepsBackSeldom())),
          repeats.filter(Repeats::copies).isPresent());
    }
    orderCheck.report(warnings);
    missingValues.report(warnings, "Missing values", "The model predicts through them.");
    missingInputs.report(
        warnings,
        "Missing inputs",
        "An input keeps its last value there; if an empty cell stands for 0, write the 0.");
    infinities.report(warnings, "Infinite values", "They are treated as missing.");
    missingGroups.report(
        warnings, "Rows with a missing group", "They are modelled as one group of their own.");
    unknownGroups.report(
        warnings, "Rows of groups that the model does not know", "They have no results.");
  }
}
