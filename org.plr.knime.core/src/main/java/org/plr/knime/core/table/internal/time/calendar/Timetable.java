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
    hours = null;
    if (log != null) {
      log.begin(first);
    }
  }

  /** Learns from two neighbouring rows of a series with this step. */
  public void observe(Moment from, Moment to, double step) {
    boolean sameDay = to.day() == from.day();
    if (step > 0.75 * DAY || (log != null && !log.suits(step))) {
      log = null;
    }
    if (log == null) {
      hours = null;
      log = sameDay && step <= 0.75 * DAY ? DayLog.startingAt(from, step) : null;
    }
    if (to.day() > from.day()) {
      week.observe(from.day(), to.day());
      hours = null;
    }
    if (log != null && sameDay) {
      log.mark(log.slotOf(to.time(), step));
    } else if (log != null && to.day() > from.day()) {
      log.turn(to.day(), log.slotOf(to.time(), step));
    }
  }

  public boolean worksOn(long epochDay) {
    return week.works(epochDay);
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
    OpeningHours open = elapsed < 1.5 * step ? null : hours();
    if (open == null || log == null) {
      return (elapsed - DAY * (double) week.restsBetween(from.day(), to.day())) / step;
    }
    int left = log.slotOf(from.time(), step);
    int reached = log.slotOf(to.time(), step);
    double steps =
        rowsPerSlot(step) * (open.before(to.day(), reached) - open.before(from.day(), left));
    if (to.day() > from.day()) {
      // A day of rest that has some rows after all is not expected to have the others.
      steps +=
          rowsPerSlot(step)
              * (week.works(from.day())
                  ? open.count(from.day())
                  : open.before(from.day(), left) + 1);
      steps -= week.works(to.day()) ? 0 : rowsPerSlot(step) * open.before(to.day(), reached);
      long weeks = (to.day() - from.day() - 1) / WorkingDays.WEEK;
      for (long day = from.day() + 1 + weeks * WorkingDays.WEEK; day < to.day(); day++) {
        steps += rowsOn(day, step);
      }
      steps += weeks == 0 ? 0 : (double) weeks * rowsPerWeek(step);
    }
    double withinSlots = to.time() - log.timeOf(reached) - (from.time() - log.timeOf(left));
    return Math.max(1, steps + withinSlots / step);
  }

  /** The first moment from this one on at which the series would have a row. */
  public Moment firstOpenFrom(Moment moment, double step) {
    OpeningHours open = hours();
    for (long day = moment.day(); day <= moment.day() + WorkingDays.WEEK; day++) {
      if (!week.works(day)) {
        continue;
      } else if (open == null || log == null) {
        return new Moment(day, moment.time());
      }
      int slot = log.slotOf(moment.time(), step);
      int next = open.next(day, day == moment.day() ? slot : 0);
      if (next >= 0) {
        double withinSlot = step < log.width() ? 0 : (moment.time() - log.timeOf(slot)) % 60;
        return day == moment.day() && next == slot
            ? moment
            : new Moment(day, log.timeOf(next) + withinSlot);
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
    if (state.isRestoring()) {
      log = state.has("slots") ? DayLog.restore(state) : null;
    } else if (log != null) {
      log.save(state);
    }
  }

  private double rowsOn(long day, double step) {
    if (!week.works(day)) {
      return 0;
    }
    OpeningHours open = hours();
    return open == null ? DAY / step : rowsPerSlot(step) * open.count(day);
  }

  private double rowsPerSlot(double step) {
    return log == null || step > 0.75 * log.width() ? 1 : log.width() / step;
  }

  /** Null for a series that has no hours of rest. Readers of a finished model may ask at once. */
  private synchronized @Nullable OpeningHours hours() {
    if (log == null) {
      return null;
    }
    if (hours == null) {
      hours = new OpeningHours(log, week);
    }
    return hours.isRoundTheClock() ? null : hours;
  }
}
