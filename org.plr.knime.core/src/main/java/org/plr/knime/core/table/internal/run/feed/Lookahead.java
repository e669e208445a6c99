package org.plr.knime.core.table.internal.run.feed;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.internal.support.Heap;

/** The caller's rows, of which the first can be looked at before they are read. */
public final class Lookahead<R, X extends Exception> {
  private static final int MOST_ROWS = 100_000;
  private static final int ROWS_BETWEEN_REPORTS = 256;

  private final Rows<R, X> rows;
  private final Deque<R> held = new ArrayDeque<>();
  private long heldBytes;
  private boolean ended;

  public Lookahead(Rows<R, X> rows) {
    this.rows = rows;
  }

  public Rows<R, X> rows() {
    return rows;
  }

  public @Nullable R next() throws X {
    return held.isEmpty() ? read() : held.remove();
  }

  /** Whether no row is left to be read. */
  public boolean isEmpty() throws X {
    return held.isEmpty() && holdNext() == null;
  }

  public void restart() throws X {
    rows.restart();
    held.clear();
    heldBytes = 0;
    ended = false;
  }

  /** Shows the first rows to a viewer for as long as it wants more, and memory allows. */
  void peekWhile(Predicate<R> wantsMore) throws X {
    if (!held.stream().allMatch(wantsMore)) {
      return;
    }
    while (heldBytes < Heap.size() / 8 && held.size() < MOST_ROWS) {
      R row = holdNext();
      if (row == null) {
        return;
      }
      rows.progress(0);
      if (!wantsMore.test(row)) {
        return;
      }
    }
  }

  /** Shows a viewer the whole table if it can be read again, or else its start. */
  void preview(Consumer<R> viewer) throws X {
    peekWhile(
        row -> {
          viewer.accept(row);
          return true;
        });
    if (!ended && rows.canRestart()) {
      long shown = 0;
      for (R row = read(); row != null; row = read()) {
        viewer.accept(row);
        if (++shown % ROWS_BETWEEN_REPORTS == 0) {
          rows.progress(0);
        }
      }
      restart();
    }
  }

  private @Nullable R holdNext() throws X {
    R row = read();
    if (row != null) {
      held.add(row);
      heldBytes += rows.heapBytes(row);
    }
    return row;
  }

  private @Nullable R read() throws X {
    R row = ended ? null : rows.next();
    ended = row == null;
    return row;
  }
}
