package org.plr.knime.core.table.internal.run.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampFormat;
import org.plr.knime.core.table.internal.time.StampParts;
import org.plr.knime.core.table.internal.time.StampReader;

/**
 * One reading of the caller's table, in its own order. A row gives a reading for each separate
 * column.
 */
public final class TableFeed<R, X extends Exception> implements Feed<R, X> {
  private final Rows<R, X> rows;
  private final TableSettings settings;
  private final Lookahead<R, X> ahead;
  private final InputCoder coder;
  private final List<String> separate;
  private final int columns;
  private final int width;
  private final int firstInput;
  private final Current current = new Current();
  private final Supplier<String> place = current::place;
  private final RepeatSample<R> sample;
  private final UnusedTime<R> unusedTime;
  private final @Nullable StampReader stamps;
  private final @Nullable StampParts stampParts;
  private final CellBuffer joined;
  private List<String> groupValues = List.of();
  private @Nullable Reading<R> last;
  private long rowsRead;
  private int partsRead;
  private int partsWritten;

  /** The row that is being read. */
  private final class Current implements InputCoder.Source {
    @Nullable R row;

    @Override
    public double number(int column) {
      return rows.value(Objects.requireNonNull(row), firstInput + column);
    }

    @Override
    public String text(String name) {
      return rows.text(Objects.requireNonNull(row), name);
    }

    @Override
    public String place() {
      return rows.place(Objects.requireNonNull(row));
    }
  }

  /** Reads ahead until the time stamps can be read in one way only, or as far as memory allows. */
  public TableFeed(Lookahead<R, X> ahead, TableSettings settings, StampFormat spelling) throws X {
    this.ahead = ahead;
    this.settings = settings;
    rows = ahead.rows();
    coder = new InputCoder(settings);
    separate = settings.separateColumns();
    columns = settings.model().columns().size();
    width = columns + settings.model().inputs().size();
    firstInput = separate.isEmpty() ? columns : separate.size();
    sample = new RepeatSample<>(rows);
    unusedTime = new UnusedTime<>(rows);
    joined = new CellBuffer(settings.appended(List.of()));
    Optional<TimeSettings> time = settings.time();
    stampParts =
        time.map(TimeSettings::parts)
            .filter(parts -> !parts.isEmpty())
            .map(StampParts::new)
            .orElse(null);
    StampReader reader = time.map(given -> new StampReader(given, spelling)).orElse(null);
    stamps = reader;
    if (reader != null) {
      ahead.peekWhile(row -> reader.wantsMoreAfter(time(row)));
    }
  }

  @Override
  public @Nullable Reading<R> next() throws X {
    if (last != null && partsRead < separate.size()) {
      return part(last.source(), last.run(), last.stamp(), last.values().clone());
    }
    R row = ahead.next();
    if (row == null) {
      return null;
    }
    rowsRead++;
    partsRead = 0;
    groupValues = groupValues(row);
    Stamp stamp = stampOf(row);
    double[] values = new double[width];
    coder.encode(current, values, columns);
    String run =
        settings.experiment().isPresent() ? rows.text(row, settings.experiment().get()) : "";
    Reading<R> reading = part(row, run, stamp, values);
    last = reading;
    if (stamps == null) {
      unusedTime.offer(reading);
    } else {
      sample.offer(reading);
    }
    return reading;
  }

  @Nullable Stamp stampOf(R row) {
    current.row = row;
    return stamps == null ? null : stamps.read(time(row), place);
  }

  /** The row's cells in the group columns, as one name. */
  String groupOf(R row) {
    return GroupKeys.join(groupValues(row));
  }

  private Reading<R> part(R row, String run, @Nullable Stamp stamp, double[] values) {
    List<String> key = groupValues;
    if (!separate.isEmpty()) {
      key = new ArrayList<>(groupValues);
      key.add(separate.get(partsRead));
    }
    for (int column = 0; column < columns; column++) {
      values[column] = rows.value(row, partsRead + column);
    }
    partsRead++;
    return new Reading<>(row, key.isEmpty() ? "" : GroupKeys.join(key), run, stamp, values);
  }

  private List<String> groupValues(R row) {
    List<GroupColumn> groups = settings.groups();
    if (groups.size() < 2) {
      return groups.isEmpty() ? List.of() : List.of(rows.group(row));
    }
    List<String> values = new ArrayList<>(groups.size());
    groups.forEach(group -> values.add(rows.text(row, group.name())));
    return values;
  }

  private @Nullable Object time(R row) {
    if (stampParts == null) {
      return rows.time(row);
    }
    return stampParts.join(name -> rows.text(row, name));
  }

  @Override
  public String place(R row) {
    return rows.place(row);
  }

  @Override
  public long heapBytes(R row) {
    return rows.heapBytes(row) / readingsPerRow();
  }

  @Override
  public void write(R row, Cells appended) throws X {
    if (separate.isEmpty()) {
      rows.write(row, appended);
      return;
    }
    int each = joined.width() / separate.size();
    joined.set(partsWritten * each, appended, each);
    partsWritten = (partsWritten + 1) % separate.size();
    if (partsWritten == 0) {
      rows.write(row, joined);
    }
  }

  @Override
  public void progress(long readingsWritten) throws X {
    rows.progress(readingsWritten / readingsPerRow());
  }

  @Override
  public boolean isGathered() {
    return false;
  }

  public long rowsRead() {
    return rowsRead;
  }

  public int readingsPerRow() {
    return Math.max(1, separate.size());
  }

  public StampFormat spelling() {
    return stamps == null ? StampFormat.UNKNOWN : stamps.spelling();
  }

  /** What the rows read so far show of stamps that repeat within a series. */
  public Repeats repeats() {
    return sample.judge();
  }

  public void report(List<String> warnings) {
    unusedTime.report(warnings);
    coder.report(warnings);
  }
}
