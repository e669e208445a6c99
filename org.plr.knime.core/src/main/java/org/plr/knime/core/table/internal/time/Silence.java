package org.plr.knime.core.table.internal.time;

import de.focus_shift.jollyday.core.parser.functions.CalculateGregorianEasterSunday;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.Year;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;

/**
 * Decides whether a gap is an alarm: rows that are absent where the series has always had them. The
 * timetable has already taken out the nights and weekends that it knows. This class rules out those
 * that it cannot know yet, holidays, and gaps that are usual for the series.
 */
final class Silence {
  /** Fewer rows do not show that a series is complete as a rule. */
  private static final int LEAST_ROWS = 50;

  /** A shorter gap is no break or night, and so needs no knowledge of the day or the week. */
  private static final double SHORTEST_REST = 30 * 60;

  /** An earlier gap is comparable if it was at least this share as long. */
  private static final double COMPARABLE = 1.0 / 3;

  /** Gaps are usual once so many recent ones were comparable, or one in so many rows. */
  private static final int USUAL_GAPS = 3;

  private static final int USUAL_ROWS_A_GAP = 200;

  /** A gap is recent within so many rows, or within five weeks; a day off, within a year. */
  private static final int RECENT_ROWS = 2000;

  /** In its first year, a series that rests at weekends may take so many days off. */
  private static final int LONGEST_HOLIDAY = 3;

  /** The share of its points that have had rows, from which a grid counts as full. */
  private static final double FULL_GRID = 0.9;

  private static final double WEEK = 7.0 * Stamp.DAY;
  private static final double YEAR = 365.2425 * Stamp.DAY;
  private static final int MOST_GAPS = 16;
  private static final int NUMBERS_A_GAP = 4;

  private final List<Gap> gaps = new ArrayList<>();
  private long rows;
  private double span;

  /** The empty points of a grid since the last row, and that row. A table never ends on one. */
  private long emptyPoints;

  private @Nullable Stamp beforeEmptyPoints;

  /**
   * One gap.
   *
   * @param row the rows that had been watched before it
   * @param start the time of the row before it, in seconds on the local clock
   * @param daysOff the working days that it left without any row
   */
  record Gap(double row, double start, double absent, double daysOff) {}

  /** Takes the interval to a grid point at which the table has no row. */
  void passEmptyPoint(Stamp from) {
    beforeEmptyPoints = emptyPoints++ == 0 ? from : beforeEmptyPoints;
  }

  /**
   * Takes an interval of one step to a row. Returns the empty points before it if they are an
   * alarm, and otherwise 0.
   */
  long pass(Stamp from, Stamp to, StepEstimator estimator) {
    long absent = emptyPoints;
    emptyPoints = 0;
    // A historian stores nothing while nothing changes, so only a nearly full grid can be silent.
    boolean full = (double) rows >= FULL_GRID * (double) (estimator.intervals() - absent - 1);
    if (absent > 0 && beforeEmptyPoints != null && full) {
      return isAlarm(beforeEmptyPoints, to, absent, estimator) ? absent : 0;
    }
    count(absent > 0 && beforeEmptyPoints != null ? beforeEmptyPoints : from, to);
    return 0;
  }

  private void count(Stamp from, Stamp to) {
    rows++;
    span += to.since(from);
  }

  /** Takes an interval with absent rows, and returns whether they are an alarm. */
  boolean isAlarm(Stamp from, Stamp to, long absent, StepEstimator estimator) {
    boolean dated = from.hasDate();
    double daysOff = dated ? (double) estimator.workingDaysBetween(from, to) : 0;
    Gap gap = new Gap((double) rows, (double) from.whole(), (double) absent, daysOff);
    boolean alarm =
        rows >= LEAST_ROWS
            && !isUsual(gap, dated)
            && !(dated && mayBeRest(gap, from, to, estimator.step()))
            && !(daysOff > 0 && estimator.step() < WEEK && isHoliday(gap, from, to, estimator));
    if (gaps.size() == MOST_GAPS) {
      gaps.remove(0);
    }
    gaps.add(gap);
    count(from, to);
    return alarm;
  }

  /** Days off are compared with days off, so that holidays do not excuse an outage of hours. */
  private boolean isUsual(Gap gap, boolean dated) {
    double recent = gap.daysOff() > 0 ? YEAR : 5 * WEEK;
    long comparable =
        gaps.stream()
            .filter(each -> each.daysOff() > 0 == gap.daysOff() > 0)
            .filter(each -> each.absent() >= COMPARABLE * gap.absent())
            .filter(
                each ->
                    gap.row() - each.row() <= RECENT_ROWS
                        || (dated && gap.start() - each.start() <= recent))
            .count();
    return comparable >= USUAL_GAPS || comparable * USUAL_ROWS_A_GAP >= rows;
  }

  /** Whether the series has not yet been seen to work at that time, or rested then a week ago. */
  private boolean mayBeRest(Gap gap, Stamp from, Stamp to, double step) {
    boolean withinWorkday =
        from.epochDay() == to.epochDay() && from.local().getDayOfWeek().getValue() <= 5;
    double needed = withinWorkday ? 2.0 * Stamp.DAY : WEEK;
    return (to.since(from) - step >= SHORTEST_REST && span < needed)
        || (step < WEEK
            && gaps.stream().anyMatch(each -> Math.abs(gap.start() - each.start() - WEEK) < step));
  }

  private boolean isHoliday(Gap gap, Stamp from, Stamp to, StepEstimator estimator) {
    boolean common =
        gap.daysOff() <= 14
            && LongStream.range(from.epochDay() + 1, to.epochDay())
                .filter(estimator::worksOn)
                .allMatch(day -> isChristmasOrEaster(LocalDate.ofEpochDay(day)));
    boolean restsAtWeekends = LongStream.range(0, 7).anyMatch(day -> !estimator.worksOn(day));
    // After a year the series has shown its holidays, except those that fell on a day of rest.
    if (span < YEAR) {
      return common || (restsAtWeekends && gap.daysOff() <= LONGEST_HOLIDAY);
    }
    return gaps.stream()
        .filter(each -> each.daysOff() >= COMPARABLE * gap.daysOff())
        .anyMatch(each -> (common && restsAtWeekends) || isAnniversary(each.start(), gap.start()));
  }

  /** Holidays on a weekday move by up to a week from year to year, and others move with Easter. */
  private static boolean isAnniversary(double earlier, double later) {
    return later - earlier > YEAR / 2
        && (Math.abs(Math.IEEEremainder(later - earlier, YEAR)) <= WEEK
            || daysAfterEaster(dateOf(earlier)) == daysAfterEaster(dateOf(later)));
  }

  private static boolean isChristmasOrEaster(LocalDate date) {
    MonthDay day = MonthDay.from(date);
    long afterEaster = daysAfterEaster(date);
    return day.isAfter(MonthDay.of(12, 21))
        || day.isBefore(MonthDay.of(1, 3))
        || (afterEaster >= -2 && afterEaster <= 1);
  }

  private static LocalDate dateOf(double seconds) {
    return LocalDate.ofEpochDay(Math.floorDiv((long) seconds, Stamp.DAY));
  }

  private static long daysAfterEaster(LocalDate date) {
    LocalDate easter = new CalculateGregorianEasterSunday().apply(Year.from(date));
    return ChronoUnit.DAYS.between(easter, date);
  }

  void exchange(StateExchange state) {
    // Release 1.1.0 did not watch for silence, so its series begin to be watched now.
    if (!state.has("rows")) {
      return;
    }
    rows = state.count("rows", rows);
    span = state.number("span", span);
    if (state.isRestoring() ? state.has("gaps") : !gaps.isEmpty()) {
      double[] all =
          gaps.stream()
              .flatMapToDouble(
                  gap -> DoubleStream.of(gap.row(), gap.start(), gap.absent(), gap.daysOff()))
              .toArray();
      all = state.list("gaps", all, MOST_GAPS * NUMBERS_A_GAP);
      for (int at = 0;
          state.isRestoring() && at + NUMBERS_A_GAP <= all.length;
          at += NUMBERS_A_GAP) {
        gaps.add(new Gap(all[at], all[at + 1], all[at + 2], all[at + 3]));
      }
    }
  }
}
