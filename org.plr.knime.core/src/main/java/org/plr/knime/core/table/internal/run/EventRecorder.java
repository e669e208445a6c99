package org.plr.knime.core.table.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;
import org.plr.knime.core.table.internal.output.EventTable.Entry;
import org.plr.knime.core.table.internal.time.Stamp;

/** Counts the alarms of a run, and keeps its latest events. */
public final class EventRecorder {
  private static final int MOST = 100_000;

  /** Stands for the column of a fault. */
  private static final int ALL_COLUMNS = -1;

  private final List<String> columns;
  private final Deque<Kept> kept = new ArrayDeque<>();
  private final Map<Place, Kept> open = new HashMap<>();

  private long alarms;
  private long dropped;

  private record Place(String group, int column) {}

  private static final class Kept {
    final String group;
    Entry entry;

    Kept(String group, Entry entry) {
      this.group = group;
      this.entry = entry;
    }
  }

  EventRecorder(List<String> columns) {
    this.columns = columns;
  }

  /** Takes each row of a series, in order of time, with its number in the series. */
  void add(String group, long row, @Nullable Stamp stamp, AppendedCells cells) {
    if (cells.silentRows() > 0) {
      Event silence =
          new Event(
              columns.get(0),
              Event.Kind.SILENCE,
              row,
              row,
              cells.silentRows(),
              Optional.empty(),
              false);
      alarms++;
      keep(new Kept(group, new Entry(silence, List.of(), stamp, stamp)));
    }
    for (int column = 0; column < columns.size(); column++) {
      Event event = cells.event(column);
      if (event != null) {
        update(new Place(group, column), event, List.of(), row, stamp);
      } else if (cells.alarm(column)) {
        closeEarlier(new Place(group, column), row);
      }
    }
    Fault fault = cells.fault();
    if (fault != null) {
      update(new Place(group, ALL_COLUMNS), fault.event(), fault.causes(), row, stamp);
    }
  }

  private void update(
      Place place, Event event, List<Fault.Cause> causes, long row, @Nullable Stamp stamp) {
    closeEarlier(place, event.start());
    Kept current = open.get(place);
    if (current == null) {
      alarms += event.start() == row ? 1 : 0;
      current =
          new Kept(
              place.group(), new Entry(event, causes, event.start() == row ? stamp : null, null));
      keep(current);
    }
    Entry was = current.entry;
    current.entry = new Entry(event, causes, was.start(), event.end() == row ? stamp : was.end());
    if (event.open()) {
      open.put(place, current);
    } else {
      open.remove(place);
    }
  }

  /** An event ends when the next one of its place begins. */
  private void closeEarlier(Place place, long nextStart) {
    Kept current = open.get(place);
    if (current != null && current.entry.event().start() != nextStart) {
      Entry entry = current.entry;
      Event was = entry.event();
      Event closed =
          new Event(
              was.column(),
              was.kind(),
              was.start(),
              was.end(),
              was.size(),
              was.movedFirst(),
              false);
      current.entry = new Entry(closed, entry.causes(), entry.start(), entry.end());
      open.remove(place);
    }
  }

  private void keep(Kept event) {
    if (kept.size() == MOST) {
      kept.remove();
      dropped++;
    }
    kept.add(event);
  }

  public long alarms() {
    return alarms;
  }

  /** The events of each group that has any, in order of their start. */
  public Map<String, List<Entry>> byGroup() {
    return kept.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.group, Collectors.mapping(each -> each.entry, Collectors.toList())));
  }

  void report(List<String> warnings) {
    if (dropped > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The events table has the last %,d of %,d events. The alarm columns mark them all.",
              MOST,
              MOST + dropped));
    }
  }
}
