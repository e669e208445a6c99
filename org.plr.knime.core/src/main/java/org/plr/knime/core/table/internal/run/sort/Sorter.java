package org.plr.knime.core.table.internal.run.sort;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.support.Heap;

/** Sorts more entries than fit in memory: sorted stretches go to a file, and are merged from it. */
final class Sorter implements AutoCloseable {
  private final long room;
  private final List<Entry> held = new ArrayList<>();
  private final SpillFile file = new SpillFile();
  private final List<Iterator<Entry>> stretches = new ArrayList<>();
  private final Queue<Head> heads =
      new PriorityQueue<>((one, other) -> Entry.compare(one.entry(), other.entry()));
  private long heldBytes;

  private record Head(Entry entry, Iterator<Entry> rest) {}

  Sorter() {
    this(Math.min(Heap.size() / 16, 32L << 20));
  }

  /** Takes the heap that it may fill, in bytes. */
  Sorter(long room) {
    this.room = room;
  }

  void add(Entry entry) {
    held.add(entry);
    heldBytes += entry.heapBytes();
    if (heldBytes > room) {
      spill();
    }
  }

  /** Follows the last {@link #add}. */
  void finish() {
    if (stretches.isEmpty()) {
      held.sort(Entry::compare);
      stretches.add(held.iterator());
    } else {
      spill();
    }
    stretches.forEach(this::advance);
  }

  /** The lowest entry that has not been taken yet, or null. */
  @Nullable Entry next() {
    Head head = heads.poll();
    if (head == null) {
      return null;
    }
    advance(head.rest());
    return head.entry();
  }

  @Override
  public void close() {
    held.clear();
    heads.clear();
    file.close();
  }

  private void spill() {
    held.sort(Entry::compare);
    stretches.add(file.append(held));
    held.clear();
    heldBytes = 0;
  }

  private void advance(Iterator<Entry> stretch) {
    if (stretch.hasNext()) {
      heads.add(new Head(stretch.next(), stretch));
    }
  }
}
