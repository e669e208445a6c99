package org.plr.knime.core.model.internal.row;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.Holidays;
import org.plr.knime.core.model.internal.signal.Outcome;

/** Marks the rows on which a healthy series may do what it has not done before. */
final class UnusualDays {
  /** A series whose rows are closer than this, in seconds, would go unwatched for too many. */
  private static final double SHORTEST_STEP = 300;

  /** The first two working days are excused only within so many rows. */
  private static final int MOST_EXCUSED_ROWS = 400;

  private final @Nullable Holidays holidays;
  private long rows;
  private double lastTime;
  private double workdaySeconds;

  UnusualDays(Settings settings) {
    holidays = settings.holidays().map(Holidays::of).orElse(null);
  }

  /** Takes a row's time in seconds on the local clock, or NaN. */
  void next(double time, Outcome outcome) {
    double step = rows++ == 0 ? Double.NaN : time - lastTime;
    lastTime = Double.isNaN(time) ? lastTime : time;
    boolean hourly = step >= SHORTEST_STEP && step < Cycle.DAY_SECONDS / 2.0;
    outcome.firstWorkday =
        hourly && rows <= MOST_EXCUSED_ROWS && workdaySeconds < 2 * Cycle.DAY_SECONDS;
    workdaySeconds += outcome.firstWorkday && !Cycle.isWeekend(time) ? step : 0;
    // A weekend may lie between daily rows; weekly and longer rows are mostly ordinary days.
    outcome.holiday = holidays != null && step < 7 * Cycle.DAY_SECONDS && holidays.includes(time);
  }

  /** Takes the rows of a model that was stored without this. */
  void resumeAt(long seriesRows) {
    rows = seriesRows;
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    lastTime = state.number("lastTime", lastTime);
    workdaySeconds = state.number("workdaySeconds", workdaySeconds);
  }
}
