package org.plr.knime.core.model.internal.screening;

import org.plr.knime.core.internal.StateExchange;

/** Tells whether something comes so regularly, or so often, that it is part of the series. */
final class Recurrence {
  private static final int OFTEN_ROWS = 100;

  /** Two spacings are the same if they differ by less than one part in so many. */
  private static final int JITTER = 50;

  /** No filter looks further back. */
  private static final int LONGEST_SPACING = 400;

  private long lastRow;
  private long lastSpacing;
  private boolean routine;

  /** Takes the row at which it has come again. */
  void note(long row) {
    long spacing = row - lastRow;
    boolean regular =
        Math.abs(spacing - lastSpacing) <= spacing / JITTER && spacing <= LONGEST_SPACING;
    routine = lastSpacing > 0 && (regular || Math.max(spacing, lastSpacing) < OFTEN_ROWS);
    lastSpacing = lastRow > 0 ? spacing : 0;
    lastRow = row;
  }

  /** What has come this time does not count. */
  void discredit() {
    routine = false;
    lastSpacing = 0;
  }

  boolean isRoutine() {
    return routine;
  }

  void exchange(StateExchange state) {
    lastRow = state.count("lastRow", lastRow);
    lastSpacing = state.count("lastSpacing", lastSpacing);
    routine = state.flag("routine", routine);
  }
}
