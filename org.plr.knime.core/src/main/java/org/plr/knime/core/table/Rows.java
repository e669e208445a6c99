package org.plr.knime.core.table;

import org.jspecify.annotations.Nullable;

/**
 * The caller's table, which a {@link TableRun} reads and writes. All methods are called on the
 * thread that called the run, and any exception ends the run. Reading runs ahead of writing by a
 * bounded number of rows, so each row must be an object of its own.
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
   * @param index counts the model's columns and then its inputs
   */
  double value(R row, int index);

  /** A row's group, or "" where it is missing. Asked only when there is a group column. */
  default String group(R row) {
    return "";
  }

  /**
   * A row's time stamp, or null where it is missing: a {@link String}, a {@link Number} or a date
   * or time of {@code java.time}. Asked only when there is a time column.
   */
  default @Nullable Object time(R row) {
    return null;
  }

  /** Where a row is, such as "line 12". Asked only for messages. */
  String place(R row);

  /** Roughly the heap that a row takes, in bytes. It limits how far reading runs ahead. */
  default long heapBytes(R row) {
    return 1024;
  }

  /** Takes each row once, in input order, with the cells of {@link TableSettings#appended}. */
  void write(R row, Cells appended) throws X;

  /** Called several times a second, also while the run waits for its threads. Throw to cancel. */
  default void progress(long rowsWritten) throws X {}
}
