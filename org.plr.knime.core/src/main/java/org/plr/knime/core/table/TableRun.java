package org.plr.knime.core.table;

import org.plr.knime.core.InvalidInputException;

/** One pass over a table, in memory that does not grow with its rows. Immutable. */
@SuppressWarnings("DoNotCallSuggester")
public final class TableRun {
  private TableRun() {}

  /** Learns a new model for each group. */
  public static TableRun learn(TableSettings settings) {
    throw new UnsupportedOperationException();
  }

  /**
   * Goes on learning as if the rows had come in one table. The stored model stays as it is.
   *
   * @param settings the model's own, with whatever the user gave explicitly laid over them. The
   *     time settings and the group column's name may differ; any other difference is refused.
   */
  public static TableRun resume(TableModel model, TableSettings settings) {
    throw new UnsupportedOperationException();
  }

  /** Predicts and scores the rows that follow the model's, learning nothing. As {@link #resume}. */
  public static TableRun score(TableModel model, TableSettings settings) {
    throw new UnsupportedOperationException();
  }

  /** The number of threads for groups, here and in the result tables; 0, the default, is all. */
  public TableRun threads(int count) {
    throw new UnsupportedOperationException();
  }

  /**
   * Records the impulse response to {@code lags} after every so many rows of a series; 0 is never.
   */
  public TableRun snapshots(long everyRows, int lags) {
    throw new UnsupportedOperationException();
  }

  /** Reads and writes all rows. Bad input ends it with an {@link InvalidInputException}. */
  public <R, X extends Exception> RunResult run(Rows<R, X> rows) throws X {
    throw new UnsupportedOperationException();
  }
}
