package org.plr.knime.core.table.internal.time.calendar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.StateExchange;

/**
 * The days of the week on which a series has rows. Each day adds to the log odds that its weekday
 * is one of rest, weighed by how often the series misses a working day. So neither a holiday nor a
 * stray Sunday changes the week, and a sparse series is not taken to rest.
 */
final class WorkingDays {
  static final int WEEK = 7;

  /** The odds are bounded, so that a new week is learnt within about a month. */
  private static final double SUREST = 8;

  private static final double STRAY_RATE = 0.02;
  private static final double LEAST_ABSENCE_RATE = 0.08;
  private static final int MOST_DAYS_AVERAGED = 100;

  /**
   * The log odds that each weekday has no rows, from Thursday, as 1970-01-01 was one. They start so
   * that one absence makes a weekend day a day of rest, and two absences any other day.
   */
  private final double[] restOdds = {-3.5, -3.5, -1, -1, -3.5, -3.5, -3.5};

  private double absenceRate;
  private long daysAveraged = WEEK;

  static int weekday(long epochDay) {
    return Math.floorMod(epochDay, WEEK);
  }

  boolean works(long epochDay) {
    return restOdds[weekday(epochDay)] <= 0;
  }

  int count() {
    return (int) IntStream.range(0, WEEK).filter(this::works).count();
  }

  /** Whether the same days have had rows week after week. */
  boolean isSettled() {
    return absenceRate < 0.2 && Arrays.stream(restOdds).allMatch(odds -> Math.abs(odds) >= 3);
  }

  /** Notes a day with rows, and that there were none since another. */
  void observe(long fromDay, long toDay) {
    // A pause of a week or more is an outage or a holiday, and no evidence about weekdays.
    for (long day = fromDay + 1; day < toDay && toDay - fromDay < WEEK; day++) {
      weigh(day, false);
    }
    weigh(toDay, true);
  }

  /** The days of rest strictly between two days. */
  long restsBetween(long fromDay, long toDay) {
    long weeks = Math.max(0, toDay - fromDay - 1) / WEEK;
    long rests = weeks == 0 ? 0 : weeks * (WEEK - count());
    for (long day = fromDay + 1 + weeks * WEEK; day < toDay; day++) {
      rests += works(day) ? 0 : 1;
    }
    return rests;
  }

  void exchange(StateExchange state) {
    state.array("restOdds", restOdds);
    absenceRate = state.number("absenceRate", absenceRate);
    daysAveraged = state.count("daysAveraged", daysAveraged, MOST_DAYS_AVERAGED);
  }

  private void weigh(long day, boolean present) {
    int weekday = weekday(day);
    if (!present || restOdds[weekday] > -SUREST) {
      double rate = Math.max(LEAST_ABSENCE_RATE, absenceRate);
      double ratio =
          present ? STRAY_RATE / Math.max(STRAY_RATE, 1 - rate) : (1 - STRAY_RATE) / rate;
      double odds = Math.rint(100 * (restOdds[weekday] + StrictMath.log(ratio))) / 100;
      restOdds[weekday] = Math.max(-SUREST, Math.min(SUREST, odds));
    }
    if (works(day)) {
      daysAveraged = Math.min(daysAveraged + 1, MOST_DAYS_AVERAGED);
      absenceRate += ((present ? 0 : 1) - absenceRate) / (double) daysAveraged;
    }
  }
}
