package org.plr.knime.core.table.internal.run.sort;

import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Takes entries that are sorted by stamps without a zone, and separates the two passes of the hour
 * that clocks repeat in autumn: the second row of each stamp waits until the first pass is over.
 */
final class RepeatedHour {
  private static final int HOUR = 3600;
  private static final int MOST_WAITING = 10 * HOUR;

  private final Sorter sorted;
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private @Nullable Entry before;
  private @Nullable Entry ahead;

  RepeatedHour(Sorter sorted) {
    this.sorted = sorted;
  }

  @Nullable Entry next() {
    while (true) {
      Entry entry = ahead == null ? sorted.next() : ahead;
      ahead = entry;
      Entry first = waiting.peek();
      if (first != null
          && (entry == null
              || entry.series() != first.series()
              || Math.floorDiv(entry.whole(), HOUR) != Math.floorDiv(first.whole(), HOUR))) {
        return waiting.remove();
      }
      ahead = null;
      boolean waits = entry != null && isSecondRound(entry) && waiting.size() < MOST_WAITING;
      before = entry;
      if (entry == null || !waits) {
        return entry;
      }
      waiting.add(entry);
    }
  }

  private boolean isSecondRound(Entry entry) {
    return before != null
        && entry.series() == before.series()
        && entry.whole() == before.whole()
        && entry.fraction() == before.fraction()
        && Math.abs(entry.whole()) < Integer.MAX_VALUE * 4L
        && new Stamp(Stamp.Kind.LOCAL, entry.whole(), 0, 0, ZoneOffset.UTC).isInRepeatedHour();
  }
}
