package org.plr.knime.core.model.internal.row;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;

/**
 * Counts the rows, to tell when a model is warming up, settling after the start of a new run, or
 * paused.
 */
public final class RowCounter {
  /** After this many rows with no news, learning pauses so that the model is not forgotten. */
  private static final int LEAST_QUIET_ROWS = 400;

  /** For so many rows of a new run, the filters still hold the end of the old one. */
  private static final int SETTLING_ROWS = 8;

  /** In the first of those rows, a jump is taken as the new run's level. */
  private static final int JOINING_ROWS = 4;

  private final long warmUpRows;
  private final long mostQuietRows;
  private long rows;
  private long quietRows;
  private int settlingRows;

  public RowCounter(Settings settings, int warmUpRows) {
    this.warmUpRows = warmUpRows;
    mostQuietRows =
        settings.raw() ? Long.MAX_VALUE : Math.max(LEAST_QUIET_ROWS, 2L * settings.season());
  }

  public long rows() {
    return rows;
  }

  public boolean isWarmingUp() {
    return rows < warmUpRows || settlingRows > 0;
  }

  public boolean isPaused() {
    return quietRows >= mostQuietRows;
  }

  public void startRun() {
    settlingRows = SETTLING_ROWS;
  }

  public boolean isFirstOfRun() {
    return settlingRows == SETTLING_ROWS;
  }

  public boolean isJoining() {
    return settlingRows > SETTLING_ROWS - JOINING_ROWS;
  }

  public void advance(boolean news) {
    quietRows = news ? 0 : quietRows + 1;
    settlingRows = Math.max(0, settlingRows - 1);
    rows++;
  }

  public void exchange(StateExchange state) {
    rows = state.count("steps", rows);
    quietRows = state.count("quietRows", quietRows);
    if (state.has("settlingRows")) {
      settlingRows = (int) state.count("settlingRows", settlingRows, SETTLING_ROWS);
    }
  }
}
