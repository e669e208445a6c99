package org.plr.knime.core.table.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.table.internal.output.EventTable.Entry;
import org.plr.knime.core.table.internal.time.Stamp;

/** Counts the alarms of a run, and keeps its latest events. */
public final class EventRecorder {
  private static final int MOST = 100_000;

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

  /** Takes each row of a series, in order of time. */
  void add(String group, @Nullable Stamp stamp, AppendedCells cells) {
    for (int column = 0; column < cells.modelledColumns(); column++) {
      Event event = cells.event(column);
      if (event != null) {
        Stamp start = cells.alarm(column) ? stamp : null;
        alarms += cells.alarm(column) ? 1 : 0;
        update(new Place(group, column), new Entry(event, start, stamp), cells.inEvent(column));
      }
    }
  }

  private void update(Place place, Entry now, boolean endsHere) {
    Event event = now.event();
    Kept current = open.get(place);
    if (current != null && current.entry.event().start() != event.start()) {
      current.entry = closed(current.entry);
      current = null;
    }
    if (current == null) {
      current = new Kept(place.group(), new Entry(event, now.start(), null));
      keep(current);
    }
    current.entry =
        new Entry(event, current.entry.start(), endsHere ? now.end() : current.entry.end());
    if (event.open()) {
      open.put(place, current);
    } else {
      open.remove(place);
    }
  }

  private static Entry closed(Entry entry) {
    Event was = entry.event();
    return new Entry(
        new Event(
            was.column(), was.kind(), was.start(), was.end(), was.size(), was.movedFirst(), false),
        entry.start(),
        entry.end());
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
