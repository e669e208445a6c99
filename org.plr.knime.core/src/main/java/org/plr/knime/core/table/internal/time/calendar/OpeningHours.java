package org.plr.knime.core.table.internal.time.calendar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The usual hours of each weekday, as the logged days show them. Rows that are absent by chance
 * must not pass for closing times, so a rest counts only if it is long or recurs.
 */
final class OpeningHours {
  private static final double DAY = Timetable.DAY;
  private static final double HOUR = 3600;

  /** So many days in a row that agree are the new hours, whatever went before. */
  private static final int DAYS_TO_CONVINCE = 4;

  final double step;

  private final Hours[] byWeekday = new Hours[WorkingDays.WEEK];
  private final boolean[] known = new boolean[WorkingDays.WEEK];
  private final List<Hours> all;
  private boolean roundTheClock = true;

  /** Takes at least one day. */
  OpeningHours(List<DayLog.Day> days, WorkingDays week, double step) {
    this.step = step;
    all = days.stream().map(DayLog.Day::hours).toList();
    boolean nights = restsAtNight();
    double phase = all.get(all.size() - 1).last() % step;
    Hours wholeDay = new Hours(phase, phase + (Math.rint(DAY / step) - 1) * step, 0, 0);
    for (int weekday = 0; weekday < WorkingDays.WEEK; weekday++) {
      List<Hours> own = new ArrayList<>();
      for (DayLog.Day day : days) {
        if (day.weekday() == weekday) {
          own.add(day.hours());
        }
      }
      Hours usual = usual(own.isEmpty() ? all : own);
      // A market that trades all night may still close on Friday evening.
      boolean besideRest = !week.works(weekday - 1L) || !week.works(weekday + 1L);
      boolean closes =
          nights
              || (night(usual) >= 1.5 * HOUR
                  && (besideRest ? !own.isEmpty() : own.size() >= DAYS_TO_CONVINCE));
      Hours edges = closes ? usual : wholeDay;
      Hours pause = usualPause(own.isEmpty() ? all : own).orElse(wholeDay);
      byWeekday[weekday] =
          new Hours(edges.first(), edges.last(), pause.pauseFrom(), pause.pauseTo());
      known[weekday] = !own.isEmpty() || !nights;
      roundTheClock &= !week.works(weekday) || (!closes && pause.pause() == 0);
    }
  }

  boolean isRoundTheClock() {
    return roundTheClock;
  }

  Hours on(long epochDay) {
    return byWeekday[WorkingDays.weekday(epochDay)];
  }

  /** False where the hours are only borrowed from the other weekdays. */
  boolean areKnownOn(long epochDay) {
    return known[WorkingDays.weekday(epochDay)];
  }

  /** The time outside the hours, beyond one step. */
  private double night(Hours hours) {
    return DAY - hours.span() - step;
  }

  private boolean restsAtNight() {
    double least = Math.max(0.5 * step, all.size() < 5 ? 3 * HOUR : HOUR / 4);
    return all.stream().filter(day -> night(day) >= least).count() >= 0.7 * all.size();
  }

  /** The median opening, and the second longest span: absent rows can only shorten a day. */
  private Hours usual(List<Hours> days) {
    int count = days.size();
    Hours latest = days.get(count - 1);
    if (count >= DAYS_TO_CONVINCE
        && days.subList(count - DAYS_TO_CONVINCE, count).stream()
            .allMatch(day -> day.first() == latest.first() && day.last() == latest.last())) {
      return latest;
    }
    double[] firsts = days.stream().mapToDouble(Hours::first).sorted().toArray();
    double[] spans = days.stream().mapToDouble(Hours::span).sorted().toArray();
    double first = firsts[(count - 1) / 2];
    double last = first + spans[count < 3 ? count - 1 : count - 2];
    return new Hours(
        first, Math.min(last, days.stream().mapToDouble(Hours::last).max().orElse(last)), 0, 0);
  }

  private Optional<Hours> usualPause(List<Hours> days) {
    for (Hours day : days) {
      if (day.pause() >= 1.5 * step) {
        long own = alike(day, days);
        if (2 * own > days.size()) {
          long overall = alike(day, all);
          boolean common =
              overall >= (day.pause() >= 4 * step ? 2 : 3) && 3 * overall >= all.size();
          return common || own >= DAYS_TO_CONVINCE ? Optional.of(day) : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private long alike(Hours day, List<Hours> days) {
    return days.stream().filter(other -> other.pausesLike(day, step / 2)).count();
  }
}
