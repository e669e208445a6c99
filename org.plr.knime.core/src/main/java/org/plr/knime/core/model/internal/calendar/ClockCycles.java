package org.plr.knime.core.model.internal.calendar;

import static org.plr.knime.core.model.internal.calendar.Cycle.DAY_SECONDS;
import static org.plr.knime.core.model.internal.calendar.Cycle.YEAR_SECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.model.internal.calendar.Cycle.Kind;

/** Reads a series' step, and the cycles that it could follow, off the times of its rows. */
final class ClockCycles {
  /** A step is this percentile of the intervals, so that gaps and rest days do not count. */
  private static final double STEP_PERCENTILE = 0.3;

  /** Rows keep to a step if half of the intervals lie within this share of its multiples. */
  private static final double JITTER = 0.2;

  /** Steps up to so many days are days, of which some have no row. */
  private static final double LONGEST_DAILY_STEP = 4;

  /** Longer steps may be months or parts of one, which differ in length, so their mean is taken. */
  private static final double LONGEST_EVEN_STEP = 8;

  /**
   * A step this near to whole months, or to a half or third of one, is that. Four weeks are not.
   */
  private static final double MONTH_TOLERANCE = 0.04;

  private ClockCycles() {}

  /** The seconds from row to row, or 0 where the times, some of them NaN, keep to no step. */
  static double step(double[] times) {
    double[] intervals = new double[times.length];
    int count = 0;
    for (int row = 1; row < times.length; row++) {
      intervals[count] = times[row] - times[row - 1];
      count += intervals[count] > 0 ? 1 : 0;
    }
    if (count == 0) {
      return 0;
    }
    Arrays.sort(intervals, 0, count);
    double rough = intervals[(int) (STEP_PERCENTILE * count)];
    int end = 0;
    while (end < count && intervals[end] <= (1 + 2 * JITTER) * rough) {
      end++;
    }
    double step = intervals[end / 2];
    double days = step / DAY_SECONDS;
    step = days > 1 - JITTER && days <= LONGEST_DAILY_STEP ? DAY_SECONDS : step;
    step = days > LONGEST_EVEN_STEP ? Arrays.stream(intervals, 0, end).sum() / end : step;
    int regular = 0;
    for (int i = 0; i < count; i++) {
      double steps = intervals[i] / step;
      regular += Math.abs(steps - Math.max(1, Math.rint(steps))) <= JITTER ? 1 : 0;
    }
    return 2 * regular > count ? step : 0;
  }

  /** Shortest first. No time may be missing. */
  static List<Cycle> of(double[] times, double step) {
    List<Cycle> cycles = new ArrayList<>();
    if (step > DAY_SECONDS) {
      double months = step / YEAR_SECONDS * 12;
      double rows =
          months > 0.75 ? 12 / Math.rint(months) : 12 * Math.min(3, Math.rint(1 / months));
      boolean byMonths = Math.abs(rows * months / 12 - 1) < MONTH_TOLERANCE;
      cycles.add(Cycle.ofRows(byMonths ? rows : YEAR_SECONDS / step));
    } else {
      Cycle week = slots(Kind.WEEK, times, step);
      double year = week.rows() * Cycle.WEEKS_A_YEAR;
      cycles.add(slots(Kind.DAY, times, step));
      cycles.add(week);
      cycles.add(Cycle.ofMonth(year / 12, closedWeekdays(times)));
      cycles.add(Cycle.ofYear(year));
    }
    cycles.removeIf(cycle -> cycle.rows() < 2);
    return List.copyOf(cycles);
  }

  private static Cycle slots(Kind kind, double[] times, double roughStep) {
    int days = kind == Kind.DAY ? 1 : 7;
    double slotsADay = Math.rint(DAY_SECONDS / roughStep);
    double step = DAY_SECONDS / slotsADay;
    // Slots count from midnight, so that a time of day keeps its phase as rows arrive.
    double anchor = times[times.length - 1] % step;
    anchor -= step * Math.rint(anchor / step - 0.25);
    double span = times[times.length - 1] - times[0];
    if (span < days * DAY_SECONDS || days * slotsADay > 64.0 * times.length) {
      return Cycle.ofSlots(kind, days * slotsADay, step, anchor, new boolean[0]);
    }
    int[] counts = new int[days * (int) slotsADay];
    for (double time : times) {
      counts[Math.floorMod(Math.round((time - anchor) / step), counts.length)]++;
    }
    boolean[] closed = closed(counts);
    Cycle full = Cycle.ofSlots(kind, 0, step, anchor, closed);
    // A step that does not divide the day, such as 7 minutes or 2 days, fits no whole number.
    double open = full.period();
    double rows = open * step / roughStep;
    if (kind == Kind.WEEK && step == DAY_SECONDS && everyOtherDay(times)) {
      rows = (times.length - 1) * 7.0 * DAY_SECONDS / span;
    }
    return Cycle.ofSlots(kind, Math.abs(rows - open) < 0.1 ? open : rows, step, anchor, closed);
  }

  private static boolean everyOtherDay(double[] times) {
    for (int row = 1; row < times.length; row++) {
      if (times[row] - times[row - 1] < (2 - JITTER) * DAY_SECONDS) {
        return false;
      }
    }
    return true;
  }

  private static boolean[] closedWeekdays(double[] times) {
    int[] counts = new int[7];
    for (double time : times) {
      counts[Math.floorMod(Cycle.day(time), 7)]++;
    }
    return closed(counts);
  }

  /** Marks the slots with under half the usual count of rows. Empty if there are none. */
  private static boolean[] closed(int[] counts) {
    int[] used = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    boolean[] closed = new boolean[counts.length];
    boolean any = false;
    for (int slot = 0; slot < counts.length; slot++) {
      closed[slot] = 2 * counts[slot] < used[used.length / 2];
      any |= closed[slot];
    }
    return any ? closed : new boolean[0];
  }
}
