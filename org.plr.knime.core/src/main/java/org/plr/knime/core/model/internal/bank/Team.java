package org.plr.knime.core.model.internal.bank;

import org.plr.knime.core.internal.StateExchange;

/** Members of a bank that learn together, or one that learns alone. */
interface Team {
  /** Past this leverage a prediction rests on a direction that the data have never shown. */
  double MOST_LEVERAGE = 1e4;

  /** A prediction this many times larger than any value so far means divergence. */
  double DIVERGED = 1e8;

  /** Takes the coming row's inputs. Returns whether a filter had to start afresh. */
  boolean announce(double[] signals);

  /**
   * Writes its candidates' predictions of a column from {@code offset} on; returns the next offset.
   */
  int offer(int column, double[] predictions, int offset);

  /** Takes the row's columns and their prediction errors. */
  void observe(double[] signals, double[] errors);

  /** Lets a row go by in which nothing has changed. */
  void skip();

  /** The rows observed so far. */
  long rows();

  /** The number of members. */
  int size();

  /** A member as it stands between announcing and observing a row. */
  Snapshot snapshot(int member);

  void exchange(StateExchange state);
}
