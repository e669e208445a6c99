package org.plr.knime.core.table.internal.time.calendar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plr.knime.core.internal.StateExchange;

/** The hours of a series' latest days, seven of each weekday, with the longest pause of each. */
final class DayLog {
  private static final int DAYS_OF_A_WEEKDAY = 7;
  private static final int NUMBERS_A_DAY = 5;

  private final List<Day> days = new ArrayList<>();
  private double first;
  private double pauseFrom;
  private double pauseTo;

  /** Whether the oldest day is the series' first, which may have begun late. */
  private boolean beganLate = true;

  record Day(int weekday, Hours hours) {}

  DayLog(double firstTime) {
    first = firstTime;
  }

  /** Oldest first. */
  List<Day> days() {
    return days;
  }

  /** Notes two neighbouring rows of today. */
  void step(double from, double to) {
    if (isYesterdaysPause(from, to)
        || (to - from > pauseTo - pauseFrom && !isYesterdaysPause(pauseFrom, pauseTo))) {
      pauseFrom = from;
      pauseTo = to;
    }
  }

  /** Ends today at a time, and begins the next day that has rows. */
  void turn(int weekday, double last, int nextWeekday, double nextFirst) {
    double begun = days.isEmpty() && beganLate ? Math.min(first, nextFirst) : first;
    days.add(new Day(weekday, new Hours(begun, last, pauseFrom, pauseTo)));
    List<Day> alike = days.stream().filter(day -> day.weekday() == weekday).toList();
    if (alike.size() > DAYS_OF_A_WEEKDAY) {
      days.remove(alike.get(0));
    }
    if (beganLate && days.get(0).weekday() == nextWeekday) {
      days.remove(0);
      beganLate = false;
    }
    begin(nextFirst);
  }

  void begin(double time) {
    first = time;
    pauseFrom = 0;
    pauseTo = 0;
  }

  void exchange(StateExchange state) {
    double[] today = {first, pauseFrom, pauseTo};
    state.array("today", today);
    first = today[0];
    pauseFrom = today[1];
    pauseTo = today[2];
    beganLate = state.flag("beganLate", beganLate);
    double[] saved = days.stream().flatMapToDouble(DayLog::numbers).toArray();
    double[] all = state.list("days", saved, NUMBERS_A_DAY * DAYS_OF_A_WEEKDAY * WorkingDays.WEEK);
    for (int at = 0; state.isRestoring() && at + NUMBERS_A_DAY <= all.length; at += NUMBERS_A_DAY) {
      days.add(
          new Day((int) all[at], new Hours(all[at + 1], all[at + 2], all[at + 3], all[at + 4])));
    }
  }

  private static DoubleStream numbers(Day day) {
    Hours hours = day.hours();
    return DoubleStream.of(
        day.weekday(), hours.first(), hours.last(), hours.pauseFrom(), hours.pauseTo());
  }

  /** A pause that recurs outranks a longer one that a fault made, unless it is a mere step. */
  private boolean isYesterdaysPause(double from, double to) {
    int count = days.size();
    if (count < 2) {
      return false;
    }
    Hours yesterday = days.get(count - 1).hours();
    return from == yesterday.pauseFrom()
        && to == yesterday.pauseTo()
        && from > yesterday.first()
        && yesterday.pausesLike(days.get(count - 2).hours(), 0);
  }
}
