package org.plr.knime.core.table.internal.run.sort;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.internal.run.feed.CellBuffer;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Lookahead;
import org.plr.knime.core.table.internal.run.feed.Packet;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.run.feed.TableFeed;
import org.plr.knime.core.table.internal.support.GroupLimits;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * A table's readings series by series, each in order of time or in the table's order. Their results
 * are kept, to be written in the table's order afterwards. Memory does not grow with the rows.
 */
public final class SortedFeed<X extends Exception>
    implements Feed<SortedFeed.Origin, X>, AutoCloseable {
  private static final int ROWS_BETWEEN_REPORTS = 256;

  private final Feed<?, X> table;
  private final int width;
  private final CellBuffer cells;
  private final Sorter readings = new Sorter();
  private final Sorter results = new Sorter();
  private final RepeatedHour parted = new RepeatedHour(readings);
  private final Packet packet = new Packet();
  private final List<ZoneId> zones = new ArrayList<>();
  private Stamp.Kind kind = Stamp.Kind.NUMBER;
  private boolean partsRepeatedHours;

  /** Where a reading lies in the table: counted from 0, and in words. */
  public record Origin(long position, String place) {}

  /** Takes the table only to report progress to it. */
  public SortedFeed(Feed<?, X> table, Settings model, List<Column> appended) {
    this.table = table;
    width = model.columns().size() + model.inputs().size();
    cells = new CellBuffer(appended);
  }

  /**
   * Reads a whole table.
   *
   * @param survey of that table, to sort by time; null only to bring each series' rows together
   * @param modelled tells whether a group has a model, or gets one
   */
  public <S> void load(Feed<S, X> source, @Nullable OrderSurvey survey, Predicate<String> modelled)
      throws X {
    Map<String, Long> ranks = new HashMap<>();
    long position = 0;
    for (Reading<S> reading = source.next(); reading != null; reading = source.next()) {
      String place = source.place(reading.source());
      byte[] content = pack(reading, place);
      if (survey != null) {
        readings.add(byTime(reading, position, content, survey));
      } else {
        if (!ranks.containsKey(reading.group()) && modelled.test(reading.group())) {
          GroupLimits.check(reading.group(), ranks.size() + 1L, () -> place);
          ranks.put(reading.group(), (long) ranks.size());
        }
        readings.add(new Entry(ranks.getOrDefault(reading.group(), -1L), 0, 0, position, content));
      }
      if (++position % ROWS_BETWEEN_REPORTS == 0) {
        source.progress(0);
      }
    }
    readings.finish();
    partsRepeatedHours = survey != null && kind == Stamp.Kind.LOCAL;
  }

  /** A row without a stamp stays beside the row before it. */
  private static Entry byTime(
      Reading<?> reading, long position, byte[] content, OrderSurvey survey) {
    RunTimes times = survey.runOf(reading);
    if (times == null) {
      return new Entry(-1, 0, 0, position, content);
    }
    Stamp stamp = reading.stamp() == null ? times.last : times.advance(reading.stamp());
    stamp = stamp == null ? times.first : stamp;
    long tie = survey.isNewestFirst() ? -position : position;
    return stamp == null
        ? new Entry(times.rank, 0, 0, tie, content)
        : new Entry(times.rank, stamp.whole() - stamp.offset(), stamp.fraction(), tie, content);
  }

  private byte[] pack(Reading<?> reading, String place) {
    packet.putText(place);
    packet.putText(reading.group());
    packet.putText(reading.run());
    Stamp stamp = reading.stamp();
    if (stamp != null && !zones.contains(stamp.zone())) {
      zones.add(stamp.zone());
    }
    packet.putCount(stamp == null ? 0 : zones.indexOf(stamp.zone()) + 1);
    if (stamp != null) {
      kind = stamp.kind();
      packet.putCount(stamp.whole());
      packet.putDouble(stamp.fraction());
      packet.putCount(stamp.offset());
    }
    for (double value : reading.values()) {
      packet.putDouble(value);
    }
    return packet.drain();
  }

  @Override
  public @Nullable Reading<Origin> next() {
    Entry entry = partsRepeatedHours ? parted.next() : readings.next();
    if (entry == null) {
      return null;
    }
    Packet packed = new Packet(entry.content());
    Origin origin = new Origin(Math.abs(entry.tie()), packed.takeText());
    String group = packed.takeText();
    String run = packed.takeText();
    int zone = (int) packed.takeCount() - 1;
    Stamp stamp =
        zone < 0
            ? null
            : new Stamp(
                kind,
                packed.takeCount(),
                packed.takeDouble(),
                (int) packed.takeCount(),
                zones.get(zone));
    double[] values = new double[width];
    Arrays.setAll(values, signal -> packed.takeDouble());
    return new Reading<>(origin, group, run, stamp, values);
  }

  @Override
  public String place(Origin origin) {
    return origin.place();
  }

  @Override
  public long heapBytes(Origin origin) {
    return 64 + 2L * origin.place().length();
  }

  @Override
  public void write(Origin origin, Cells appended) {
    cells.set(0, appended, cells.width());
    cells.writeTo(packet);
    results.add(new Entry(0, origin.position(), 0, 0, packet.drain()));
  }

  @Override
  public void progress(long readingsWritten) throws X {
    table.progress(readingsWritten);
  }

  @Override
  public boolean isGathered() {
    return true;
  }

  /** Writes all results to the table, which must have been restarted. */
  public <R> void writeBack(Lookahead<R, X> rows, TableFeed<R, X> target) throws X {
    readings.close();
    results.finish();
    long written = 0;
    for (R row = rows.next(); row != null; row = rows.next()) {
      for (int part = 0; part < target.readingsPerRow(); part++) {
        Entry result = results.next();
        if (result == null) {
          throw changed();
        }
        cells.readFrom(new Packet(result.content()));
        target.write(row, cells);
        if (++written % ROWS_BETWEEN_REPORTS == 0) {
          target.progress(written);
        }
      }
    }
    if (results.next() != null) {
      throw changed();
    }
  }

  private static InvalidInputException changed() {
    return new InvalidInputException(
        "The table changed while it was being sorted; run again, on a copy if it is still being written.");
  }

  @Override
  public void close() {
    try (results) {
      readings.close();
    }
  }
}
