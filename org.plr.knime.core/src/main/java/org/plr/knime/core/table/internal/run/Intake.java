package org.plr.knime.core.table.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Spelling;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampReader;
import org.plr.knime.core.table.internal.time.TimeFaults;

/** Reads the caller's rows: finds each one's series, checks its time, and counts what is amiss. */
public final class Intake<R, X extends Exception> {
  /** How far reading may run ahead to learn how the time stamps are spelled. */
  private static final int PREVIEW_ROWS = 100_000;

  private final Rows<R, X> rows;
  private final TableSettings settings;
  private final Groups groups;
  private final List<String> names;
  private final boolean[] hasValue;
  private final Deque<R> previewed = new ArrayDeque<>();
  private final Supplier<String> place = this::currentPlace;
  private final Tally missingValues = new Tally();
  private final Tally missingInputs = new Tally();
  private final Tally infinities = new Tally();
  private final Tally missingGroups = new Tally();
  private final Tally unknownGroups = new Tally();
  private final @Nullable TimeColumn time;
  private @Nullable R current;
  private boolean ended;

  private record TimeColumn(StampReader reader, TimeFaults faults) {}

  public Intake(Rows<R, X> rows, TableSettings settings, Groups groups, Spelling spelling) {
    this.rows = rows;
    this.settings = settings;
    this.groups = groups;
    names =
        Stream.concat(settings.model().columns().stream(), settings.model().inputs().stream())
            .toList();
    hasValue = new boolean[names.size()];
    time =
        settings
            .time()
            .map(
                given ->
                    new TimeColumn(new StampReader(given, spelling), new TimeFaults(given, place)))
            .orElse(null);
  }

  /** Reads ahead until the time stamps can be read in one way only, or as far as memory allows. */
  public void preview() throws X {
    long room = Heap.size() / 8;
    while (time != null && room > 0 && previewed.size() < PREVIEW_ROWS) {
      R row = read();
      if (row == null) {
        return;
      }
      previewed.add(row);
      room -= rows.heapBytes(row);
      rows.progress(0);
      if (!time.reader().preview(rows.time(row))) {
        return;
      }
    }
  }

  @Nullable R next() throws X {
    return previewed.isEmpty() ? read() : previewed.remove();
  }

  private @Nullable R read() throws X {
    R row = ended ? null : rows.next();
    ended = row == null;
    return row;
  }

  void admit(R row, Batch<R> batch, int lanes) {
    current = row;
    String group = settings.group().isPresent() ? rows.group(row) : "";
    RunningSeries series = groups.find(group, place);
    if (series == null) {
      unknownGroups.add(() -> place.get() + " (" + Words.group(group) + ")");
      batch.addSkipped(row);
      return;
    }
    if (group.isEmpty() && settings.group().isPresent()) {
      missingGroups.add(place);
    }
    Stamp stamp = time == null ? null : time.reader().read(rows.time(row), place);
    int absentRows = time == null ? 0 : series.advanceClock(stamp, time.faults());
    if (absentRows == Clock.SKIP) {
      batch.addSkipped(row);
      return;
    }
    int start = batch.rows.size() * names.size();
    for (int index = 0; index < names.size(); index++) {
      double value = rows.value(row, index);
      batch.values[start + index] = value;
      if (Double.isFinite(value)) {
        hasValue[index] = true;
      } else {
        countAbsent(value, index);
      }
    }
    batch.add(row, series, stamp == null ? null : series.lastStamp(), absentRows, lanes);
  }

  private void countAbsent(double value, int index) {
    Tally missing = index < settings.model().columns().size() ? missingValues : missingInputs;
    (Double.isNaN(value) ? missing : infinities)
        .add(() -> place.get() + " in column " + Words.quote(names.get(index)));
  }

  private String currentPlace() {
    return rows.place(Objects.requireNonNull(current));
  }

  public Spelling spelling() {
    return time == null ? Spelling.UNKNOWN : time.reader().spelling();
  }

  /** Refuses a table from which no first model can be learned. */
  public void requireValues() {
    for (int index = 0; index < names.size(); index++) {
      if (!hasValue[index]) {
        throw new InvalidInputException(
            "The column "
                + Words.quote(names.get(index))
                + " has no values: every row is missing or infinite. Choose another column.");
      }
    }
    if (time != null && spelling().kind().isEmpty()) {
      throw new InvalidInputException(
          "The time column "
              + Words.quote(settings.time().orElseThrow().column().name())
              + " has no values. Choose another column, or none.");
    }
  }

  public void report(List<String> warnings) {
    if (time != null) {
      time.faults().report(warnings);
    }
    missingValues.report(warnings, "Missing values", "The model predicts through them.");
    missingInputs.report(warnings, "Missing inputs", "An input keeps its last value there.");
    infinities.report(warnings, "Infinite values", "They are treated as missing.");
    missingGroups.report(
        warnings, "Rows with a missing group", "They are modelled as one group of their own.");
    unknownGroups.report(
        warnings, "Rows of groups that the model does not know", "They have no results.");
  }
}
