package org.plr.knime.core.table.internal.time.calendar;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;

/**
 * When a series has rows: on which weekdays and, for steps below a day, at which hours. It is
 * learnt from earlier rows only. Times are readings of the series' own clock.
 */
public final class Timetable {
  static final double DAY = 86_400;

  private final WorkingDays week = new WorkingDays();

  /** Null until a day has had two rows. */
  private @Nullable DayLog log;

  private @Nullable OpeningHours hours;

  /** A reading of the clock: a day since 1970, and the seconds since its midnight. */
  public record Moment(long day, double time) {}

  /** Begins at a series' first row, or at that of another run. */
  public void begin(Moment first) {
    week.observe(first.day(), first.day());
    if (log != null) {
      log.begin(first.time());
    }
  }

  /** Learns from two neighbouring rows. */
  public void observe(Moment from, Moment to) {
    if (to.day() == from.day()) {
      log = log == null ? new DayLog(from.time()) : log;
      log.step(from.time(), to.time());
    } else if (to.day() > from.day()) {
      week.observe(from.day(), to.day());
      hours = null;
      if (log != null) {
        log.turn(
            WorkingDays.weekday(from.day()), from.time(), WorkingDays.weekday(to.day()), to.time());
      }
    }
  }

  /** Whether the rows come on a few fixed weekdays, such as Monday, Wednesday and Friday. */
  public boolean keepsToSomeWeekdays() {
    return week.isSettled() && week.count() > 1 && week.count() < 5;
  }

  /**
   * The steps from one row to a later one, without the rests between them.
   *
   * @param elapsed the seconds between them, which differ from the readings' over a clock change
   */
  public double steps(Moment from, Moment to, double elapsed, double step) {
    OpeningHours open = elapsed < 1.5 * step ? null : hours(step);
    if (open == null) {
      return (elapsed - DAY * (double) week.restsBetween(from.day(), to.day())) / step;
    }
    Hours left = open.on(from.day());
    if (from.day() == to.day()) {
      return left.stepsTo(to.time(), step) - left.stepsTo(from.time(), step);
    }
    // A row outside the hours counts against an absent one, so a day that is shifted lacks none.
    double steps = 1;
    if (week.works(from.day())) {
      steps += left.stepsTo(left.last(), step) - left.stepsTo(from.time(), step);
    }
    if (week.works(to.day()) && open.areKnownOn(to.day())) {
      steps += open.on(to.day()).stepsTo(to.time(), step);
    }
    long weeks = (to.day() - from.day() - 1) / WorkingDays.WEEK;
    for (long day = from.day() + 1 + weeks * WorkingDays.WEEK; day < to.day(); day++) {
      steps += rowsOn(day, step);
    }
    return Math.max(1, steps + (weeks == 0 ? 0 : (double) weeks * rowsPerWeek(step)));
  }

  /** The time of the next row, where a plain step has led to this one. */
  public Moment firstOpenFrom(Moment moment, double step) {
    OpeningHours open = hours(step);
    double time = moment.time();
    for (long day = moment.day(); day <= moment.day() + WorkingDays.WEEK; day++) {
      if (week.works(day)) {
        if (open == null) {
          return new Moment(day, time);
        }
        Hours today = open.on(day);
        if (day > moment.day() || time < today.first()) {
          return new Moment(day, today.first());
        }
        if (time < today.last() + step / 2) {
          boolean pauses = time > today.pauseFrom() + step / 2 && time < today.pauseTo();
          return new Moment(day, pauses ? today.pauseTo() : time);
        }
      }
    }
    return moment;
  }

  /** The rows of a working day, or 0 if the weekdays differ in that. */
  public double rowsPerDay(double step) {
    double[] counts =
        IntStream.range(0, WorkingDays.WEEK)
            .filter(week::works)
            .mapToDouble(day -> rowsOn(day, step))
            .distinct()
            .toArray();
    return counts.length == 1 ? counts[0] : 0;
  }

  public double rowsPerWeek(double step) {
    return IntStream.range(0, WorkingDays.WEEK).mapToDouble(day -> rowsOn(day, step)).sum();
  }

  public void exchange(StateExchange state) {
    week.exchange(state);
    if (state.isRestoring() && state.has("today")) {
      log = new DayLog(0);
    }
    if (log != null) {
      log.exchange(state);
    }
  }

  private double rowsOn(long day, double step) {
    if (!week.works(day)) {
      return 0;
    }
    OpeningHours open = hours(step);
    return open == null ? DAY / step : open.on(day).rows(step);
  }

  /** Null for a series that has no hours of rest. Readers of a finished model may ask at once. */
  private synchronized @Nullable OpeningHours hours(double step) {
    if (log == null || log.days().isEmpty() || step > 0.75 * DAY) {
      return null;
    }
    if (hours == null || hours.step != step) {
      hours = new OpeningHours(log.days(), week, step);
    }
    return hours.isRoundTheClock() ? null : hours;
  }
}
