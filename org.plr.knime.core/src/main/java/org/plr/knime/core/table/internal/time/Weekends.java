package org.plr.knime.core.table.internal.time;

import org.plr.knime.core.internal.StateExchange;

/** Treats Saturdays, and Sundays, as days without rows until the series has a row on one. */
final class Weekends {
  // 1970-01-01 was a Thursday.
  private static final int SATURDAY = 2;
  private static final int SUNDAY = 3;

  private boolean worksSaturdays;
  private boolean worksSundays;
  private boolean hasRested;

  void observe(long epochDay) {
    int weekday = Math.floorMod(epochDay, 7);
    worksSaturdays |= weekday == SATURDAY;
    worksSundays |= weekday == SUNDAY;
  }

  /** Notes that the series went from one day to another without a stamp between. */
  void observeJump(long fromDay, long toDay) {
    hasRested |= restDaysBetween(fromDay, toDay) > 0;
  }

  /** The days of rest strictly between two days. */
  long restDaysBetween(long fromDay, long toDay) {
    if (toDay - fromDay < 2) {
      return 0;
    }
    return (worksSaturdays ? 0 : count(SATURDAY, fromDay, toDay))
        + (worksSundays ? 0 : count(SUNDAY, fromDay, toDay));
  }

  /** Whether a forecast passes over this day: only once the series has been seen to rest. */
  boolean restsOn(long epochDay) {
    return hasRested && restDaysBetween(epochDay - 1, epochDay + 1) > 0;
  }

  int workingDays() {
    return hasRested ? 5 + (worksSaturdays ? 1 : 0) + (worksSundays ? 1 : 0) : 7;
  }

  void exchange(StateExchange state) {
    worksSaturdays = state.flag("worksSaturdays", worksSaturdays);
    worksSundays = state.flag("worksSundays", worksSundays);
    hasRested = state.flag("hasRested", hasRested);
  }

  private static long count(int weekday, long fromDay, long toDay) {
    return Math.floorDiv(toDay - 1 - weekday, 7) - Math.floorDiv(fromDay - weekday, 7);
  }
}
