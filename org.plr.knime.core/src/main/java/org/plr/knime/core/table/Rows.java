package org.plr.knime.core.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The caller's table, which a {@link TableRun} reads and writes. All methods are called on the
 * thread that called the run, and any exception ends the run. Reading runs ahead of writing by a
 * bounded number of rows, so each row must be an object of its own. A table that {@link
 * #canRestart} may be read several times.
 *
 * @param <R> a row in the caller's form
 * @param <X> what reading, writing and cancelling throw
 */
public interface Rows<R, X extends Exception> {
  /** The next row, or null after the last. */
  @Nullable R next() throws X;

  /**
   * A row's number, or NaN where it is missing.
   *
   * @param index counts the {@link TableSettings#valueColumns}; a text input is not asked for
   */
  double value(R row, int index);

  /** A row's group, or "" where it is missing. Asked only when there is one group column. */
  default String group(R row) {
    return "";
  }

  /**
   * A row's time stamp, or null where it is missing: a {@link String}, a {@link Number} or a date
   * or time of {@code java.time}. Asked only when there is one time column.
   */
  default @Nullable Object time(R row) {
    return null;
  }

  /**
   * A row's cell as text, with dates and times as ISO 8601 has them, or "" where it is missing.
   * Asked for each of several group or time columns, for the experiment, for text inputs and for
   * the {@link #otherColumns}.
   */
  default String text(R row, String column) {
    throw new UnsupportedOperationException("These rows do not give the text of " + column + ".");
  }

  /** Columns that the settings do not use, of which a message may suggest one as the group. */
  default List<String> otherColumns() {
    return List.of();
  }

  /** Whether {@link #restart} works. Rows that are out of order can be sorted only then. */
  default boolean canRestart() {
    return false;
  }

  /** Goes back to before the first row, and forgets all rows that were written. */
  default void restart() throws X {
    throw new UnsupportedOperationException("These rows can be read only once.");
  }

  /** Where a row is, such as "line 12", for messages. */
  String place(R row);

  /** Roughly the heap that a row takes, in bytes. It limits how far reading runs ahead. */
  default long heapBytes(R row) {
    return 1024;
  }

  /** Takes each row once, in input order, with the cells of {@link TableSettings#appended}. */
  void write(R row, Cells appended) throws X;

  /** Called several times a second, also while the run waits for its threads. Throw to cancel. */
  default void progress(long rowsWritten) throws X {}

  /** Takes the place of {@link #progress} after the last row, while each series is checked. */
  default void progressOfSeries(long rowsWritten, int done, int all) throws X {
    progress(rowsWritten);
  }
}
