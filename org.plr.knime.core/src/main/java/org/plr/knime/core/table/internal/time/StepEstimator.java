package org.plr.knime.core.table.internal.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.table.internal.time.calendar.Timetable;

/**
 * The step from one row of a series to the next, judged from earlier rows only. It is the shortest
 * interval that is common among the recent ones, so neither gaps nor extra rows change it.
 */
final class StepEstimator {
  /** The mean month in seconds. Intervals of whole calendar months are held as its multiples. */
  private static final double MONTH = 2_629_746;

  private static final double SHORTEST_MONTH = 26.0 * Stamp.DAY;

  /** Intervals within this factor of each other count as the same step, jittered. */
  private static final double JITTER = 1.4;

  /** So many intervals show whether rows come twice a month, and on which days. */
  private static final int HALF_MONTHS_SEEN = 6;

  private final double[] recent = new double[24];
  private final MonthDays monthDays = new MonthDays();
  private final Weekends weekends = new Weekends();

  /** Used instead of {@link #weekends} where gaps are detected automatically. */
  private @Nullable Timetable timetable;

  private long intervals;
  private double step;

  long intervals() {
    return intervals;
  }

  /** In seconds or in the numbers' unit; 0 until an interval has been seen. */
  double step() {
    return step;
  }

  SamplingRate rhythm(Stamp last) {
    if (step == 0 || last.kind() == Stamp.Kind.NUMBER) {
      return new SamplingRate(step, false, 0, 0, 0);
    }
    double day = Stamp.DAY / step;
    double week = day * (step <= Stamp.DAY ? weekends.workingDays() : 7);
    Timetable times = timetable();
    if (times != null) {
      day = times.rowsPerDay(stepInTimetable());
      week = times.rowsPerWeek(stepInTimetable());
    }
    double year = isMonthly(last) ? 12 * MONTH / step : week * 12 * MONTH / (7.0 * Stamp.DAY);
    return last.hasDate()
        ? new SamplingRate(step, true, day, week, year)
        : new SamplingRate(step, true, day, 0, 0);
  }

  /** Begins to learn the series' timetable at a row, or goes on with it after a break in time. */
  void beginTimetable(Stamp first) {
    if (first.hasDate()) {
      timetable = timetable == null ? new Timetable() : timetable;
      timetable.begin(first.moment());
    }
  }

  void dropTimetable() {
    timetable = null;
  }

  /** Notes the day of a stamp, before any interval that ends at it is judged. */
  void observeDay(Stamp stamp) {
    if (stamp.hasDate()) {
      weekends.observe(stamp.epochDay());
    }
  }

  /** Learns from the interval between two neighbouring rows. */
  void observe(Stamp from, Stamp to) {
    double interval = interval(from, to);
    if (from.hasDate()) {
      weekends.observeJump(from.epochDay(), to.epochDay());
      if (interval % MONTH == 0) {
        monthDays.observe(from.local().toLocalDate());
        monthDays.observe(to.local().toLocalDate());
      }
    }
    recent[(int) (intervals++ % recent.length)] = interval;
    if (Math.abs(interval - step) > 1e-6 * step) {
      double common = commonInterval();
      step = timetable != null && stillOccurs(common) ? step : common;
    }
    if (timetable != null) {
      timetable.observe(from.moment(), to.moment(), step);
    }
  }

  /** Whether the timetable has rows on a day; true for a series that needs no timetable. */
  boolean worksOn(long epochDay) {
    Timetable times = timetable();
    return times == null || times.worksOn(epochDay);
  }

  /** The days strictly between those of two stamps on which the series would have had rows. */
  long workingDaysBetween(Stamp from, Stamp to) {
    long first = from.epochDay() + 1;
    long days = Math.max(0, to.epochDay() - first);
    return days / 7 * LongStream.range(0, 7).filter(this::worksOn).count()
        + LongStream.range(first, first + days % 7).filter(this::worksOn).count();
  }

  /** How many steps lead from one stamp to a later one. */
  double steps(Stamp from, Stamp to) {
    Timetable times = timetable();
    if (times != null) {
      return times.steps(from.moment(), to.moment(), elapsed(from, to), stepInTimetable());
    }
    double interval = interval(from, to);
    if (from.hasDate() && step <= Stamp.DAY) {
      long restDays = weekends.restDaysBetween(from.epochDay(), to.epochDay());
      return (elapsed(from, to) - (double) restDays * Stamp.DAY) / step;
    }
    return (isMonthly(from) ? interval : elapsed(from, to)) / step;
  }

  /**
   * The stamps that follow one, as far as they are known and can be written.
   *
   * @param skip how many of them to leave out first
   */
  List<Stamp> following(Stamp last, long skip, int count) {
    List<Stamp> stamps = new ArrayList<>();
    try {
      Stamp stamp = last;
      List<LocalDate> halves = latestHalfMonths(last);
      boolean twiceMonthly = areTwiceMonthly(halves);
      for (long ahead = 1; step > 0 && stamps.size() < count; ahead++) {
        if (last.kind() == Stamp.Kind.NUMBER) {
          stamp = NumberSteps.after(last, ahead, step, recent);
        } else if (twiceMonthly) {
          stamp = last.at(last.local().with(plusHalfMonths(halves, ahead)));
        } else {
          stamp = isMonthly(last) ? plusMonths(last, ahead) : plusStep(stamp);
        }
        if (ahead > skip) {
          stamps.add(stamp);
        }
      }
      return stamps;
    } catch (DateTimeException | ArithmeticException endOfCalendar) {
      return stamps;
    }
  }

  void exchange(StateExchange state) {
    state.array("recent", recent);
    intervals = state.count("intervals", intervals);
    step = state.number("step", step);
    monthDays.exchange(state.part("monthDays"));
    weekends.exchange(state.part("weekends"));
    if (state.isRestoring() && state.has("week.restOdds")) {
      timetable = new Timetable();
    }
    if (timetable != null) {
      timetable.exchange(state.part("week"));
    }
  }

  /** The timetable, if there is one and the step is short enough for it to matter. */
  private @Nullable Timetable timetable() {
    boolean matters =
        timetable != null
            && (step < JITTER * Stamp.DAY
                || (step <= 4.0 * Stamp.DAY && timetable.keepsToSomeWeekdays()));
    return matters ? timetable : null;
  }

  /** A series that is read once a day, or on some weekdays, moves by days, whatever the hour. */
  private double stepInTimetable() {
    boolean daily = step > 0.9 * Stamp.DAY && step < 1.1 * Stamp.DAY;
    return daily || step >= JITTER * Stamp.DAY ? Stamp.DAY : step;
  }

  /** Whether a longer interval has only become common because many rows are absent. */
  private boolean stillOccurs(double common) {
    return common > JITTER * step
        && step > 0
        && common % step == 0
        && Arrays.stream(recent).filter(interval -> interval == step).count() >= 2;
  }

  private boolean isMonthly(Stamp stamp) {
    return stamp.hasDate() && step % MONTH == 0;
  }

  /** A day from noon to noon counts as a day, also when the clocks change in it. */
  private static double elapsed(Stamp from, Stamp to) {
    long onTheClock = to.whole() - from.whole();
    return from.offset() != to.offset() && onTheClock > 0 && onTheClock % Stamp.DAY == 0
        ? (double) onTheClock
        : to.since(from);
  }

  private static double interval(Stamp from, Stamp to) {
    double elapsed = elapsed(from, to);
    if (from.hasDate() && elapsed >= SHORTEST_MONTH) {
      if (MonthDays.correspond(from.local().toLocalDate(), to.local().toLocalDate())) {
        return Math.rint(elapsed / MONTH) * MONTH;
      }
    }
    return elapsed;
  }

  private double commonInterval() {
    double[] sorted = Arrays.copyOf(recent, (int) Math.min(intervals, recent.length));
    Arrays.sort(sorted);
    int needed = Math.max(2, sorted.length / 4);
    int end = 0;
    for (int start = 0; start < sorted.length; start++) {
      while (end < sorted.length && sorted[end] <= JITTER * sorted[start]) {
        end++;
      }
      if (end - start >= needed) {
        return sorted[(start + end) / 2];
      }
    }
    return sorted[(sorted.length - 1) / 2];
  }

  private Stamp plusMonths(Stamp last, long steps) {
    LocalDateTime start = last.local();
    long months = Math.multiplyExact(steps, Math.round(step / MONTH));
    return last.at(start.with(monthDays.plusMonths(start.toLocalDate(), months)));
  }

  /** The dates of the latest rows, last first, if those lie about half a month apart. */
  private List<LocalDate> latestHalfMonths(Stamp last) {
    List<LocalDate> dates = new ArrayList<>();
    if (last.hasDate() && Math.rint(MONTH / step) == 2) {
      dates.add(last.local().toLocalDate());
      for (int back = 0; back < Math.min(intervals, HALF_MONTHS_SEEN); back++) {
        double days = recent[(int) ((intervals - 1 - back) % recent.length)] / Stamp.DAY;
        dates.add(dates.get(back).minusDays(Math.round(days)));
      }
    }
    return dates;
  }

  /** Whether every other date is monthly, as the 1st and the 15th are and fortnights are not. */
  private static boolean areTwiceMonthly(List<LocalDate> dates) {
    return dates.size() > 3
        && IntStream.range(2, dates.size())
            .allMatch(i -> MonthDays.correspond(dates.get(i), dates.get(i - 2)));
  }

  private static LocalDate plusHalfMonths(List<LocalDate> dates, long steps) {
    MonthDays sameHalf = new MonthDays();
    int latest = (int) (steps % 2);
    for (int i = latest; i < dates.size(); i += 2) {
      sameHalf.observe(dates.get(i));
    }
    return sameHalf.plusMonths(dates.get(latest), (steps + 1) / 2);
  }

  private Stamp plusStep(Stamp from) {
    Timetable times = timetable();
    double seconds = times == null ? step : stepInTimetable();
    Duration length = duration(seconds);
    Stamp next =
        from.kind() == Stamp.Kind.ZONED && seconds % Stamp.DAY != 0
            ? Stamp.of(from.zoned().plus(length))
            : from.at(from.local().plus(length));
    if (times != null) {
      Timetable.Moment open = times.firstOpenFrom(next.moment(), seconds);
      return open.equals(next.moment())
          ? next
          : next.at(LocalDate.ofEpochDay(open.day()).atStartOfDay().plus(duration(open.time())));
    }
    while (from.hasDate() && step <= Stamp.DAY && weekends.restsOn(next.epochDay())) {
      next = next.at(next.local().plusDays(1));
    }
    return next;
  }

  private static Duration duration(double seconds) {
    long whole = (long) seconds;
    return Duration.ofSeconds(whole, Math.round((seconds - (double) whole) * 1e9));
  }
}
