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

  /** Of the first two working days, at most so many rows are excused. */
  private static final int MOST_EXCUSED_ROWS = 400;

  private final @Nullable Holidays holidays;

  private double lastTime;
  private double workdaySeconds;

  /** The shortest time from row to row, which gaps do not mislead; 0 until there is one. */
  private double step;

  UnusualDays(Settings settings) {
    holidays = settings.holidays().map(Holidays::of).orElse(null);
  }

  /** Takes a row's time in seconds on the local clock, or NaN. */
  void next(double time, Outcome outcome) {
    if (lastTime != 0 && time > lastTime && (step == 0 || time - lastTime < step)) {
      step = time - lastTime;
    }
    boolean timed = !Double.isNaN(time);
    lastTime = timed ? time : lastTime;
    boolean hourly = timed && step >= SHORTEST_STEP && step < Cycle.DAY_SECONDS / 2.0;
    // A model from a release that kept no times has counted no working days, however old it is.
    boolean firstWeek = (double) outcome.row * step < 7.0 * Cycle.DAY_SECONDS;
    outcome.firstWorkday =
        hourly
            && firstWeek
            && workdaySeconds < Math.min(2 * Cycle.DAY_SECONDS, MOST_EXCUSED_ROWS * step);
    workdaySeconds += outcome.firstWorkday && !Cycle.isWeekend(time) ? step : 0;
    // Weekly and longer rows are mostly ordinary days.
    outcome.holiday =
        timed && holidays != null && step < 7 * Cycle.DAY_SECONDS && holidays.includes(time);
  }

  void exchange(StateExchange state) {
    step = state.number("step", step);
    lastTime = state.number("lastTime", lastTime);
    workdaySeconds = state.number("workdaySeconds", workdaySeconds);
  }
}
