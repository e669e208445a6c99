package org.plr.knime.core.table.internal.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import org.plr.knime.core.internal.StateExchange;

/** The day of the month on which a monthly, quarterly or yearly series has its stamps. */
final class MonthDays {
  private boolean alwaysLast = true;
  private boolean alwaysLastWorkday = true;
  private boolean alwaysFirstWorkday = true;
  private int earliest = 31;
  private int latest = 1;

  /** Whether two dates are a whole number of calendar months apart, by any usual rule. */
  static boolean correspond(LocalDate from, LocalDate to) {
    int fromDay = from.getDayOfMonth();
    int toDay = to.getDayOfMonth();
    return fromDay == toDay
        || (isLast(from) && toDay > fromDay)
        || (isLast(to) && fromDay > toDay)
        || (from.equals(lastWorkday(from)) && to.equals(lastWorkday(to)))
        || (from.equals(firstWorkday(from)) && to.equals(firstWorkday(to)));
  }

  void observe(LocalDate date) {
    alwaysLast &= isLast(date);
    alwaysLastWorkday &= date.equals(lastWorkday(date));
    alwaysFirstWorkday &= date.equals(firstWorkday(date));
    earliest = Math.min(earliest, date.getDayOfMonth());
    latest = Math.max(latest, date.getDayOfMonth());
  }

  LocalDate plusMonths(LocalDate start, long months) {
    LocalDate date = start.plusMonths(months);
    if (alwaysLast) {
      return date.withDayOfMonth(date.lengthOfMonth());
    } else if (earliest < latest && alwaysLastWorkday) {
      return lastWorkday(date);
    } else if (earliest < latest && alwaysFirstWorkday) {
      return firstWorkday(date);
    }
    // A series on the 30th has the 28th in February, and returns to the 30th afterwards.
    return isLast(start) ? date.withDayOfMonth(Math.min(latest, date.lengthOfMonth())) : date;
  }

  void exchange(StateExchange state) {
    alwaysLast = state.flag("alwaysLast", alwaysLast);
    alwaysLastWorkday = state.flag("alwaysLastWorkday", alwaysLastWorkday);
    alwaysFirstWorkday = state.flag("alwaysFirstWorkday", alwaysFirstWorkday);
    earliest = (int) state.count("earliest", earliest, 31);
    latest = (int) state.count("latest", latest, 31);
  }

  private static boolean isLast(LocalDate date) {
    return date.getDayOfMonth() == date.lengthOfMonth();
  }

  private static LocalDate lastWorkday(LocalDate inMonth) {
    LocalDate last = inMonth.withDayOfMonth(inMonth.lengthOfMonth());
    return isWeekend(last) ? last.with(DayOfWeek.FRIDAY) : last;
  }

  private static LocalDate firstWorkday(LocalDate inMonth) {
    LocalDate first = inMonth.withDayOfMonth(1);
    return isWeekend(first) ? first.with(TemporalAdjusters.next(DayOfWeek.MONDAY)) : first;
  }

  private static boolean isWeekend(LocalDate date) {
    return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
  }
}
