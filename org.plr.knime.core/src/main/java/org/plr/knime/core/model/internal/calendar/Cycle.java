package org.plr.knime.core.model.internal.calendar;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.StateExchange;

/**
 * Something that a season can repeat with: so many rows, or a day, week, month or year of the local
 * clock. It gives each row a position on an even grid, on which it repeats every {@link #period}
 * positions. Rows may share a position, as the hours of a day do in a month, and a position may
 * have no row, as the hour that a clock change skips.
 */
public final class Cycle {
  public static final int DAY_SECONDS = 86_400;
  static final double WEEKS_A_YEAR = 365.2425 / 7;
  public static final double YEAR_SECONDS = 7 * WEEKS_A_YEAR * DAY_SECONDS;

  private static final int MONTH_POSITIONS = 31;
  public static final int YEAR_POSITIONS = 365;

  /** So many working days at each end of a month are counted from that end, as payments are. */
  private static final int MONTH_END_DAYS = 3;

  private static final int MOST_SLOTS = 1 << 20;

  /** What is counted. The order is part of the model format. */
  public enum Kind {
    ROWS,
    DAY,
    WEEK,
    MONTH,
    YEAR
  }

  private final Kind kind;
  private final double rows;

  /** The seconds from one slot of a day or week to the next, and the time of one slot. */
  private final double step;

  private final double anchor;

  /** The slots that have no rows, such as nights; for a month, the weekdays from Thursday on. */
  private final boolean[] closed;

  /** For each slot, the open ones up to it, less one. Empty if all are open. */
  private final int[] ranks;

  private Cycle(Kind kind, double rows, double step, double anchor, boolean[] closed) {
    this.kind = kind;
    this.rows = rows;
    this.step = step;
    this.anchor = anchor;
    this.closed = closed;
    ranks = new int[closed.length];
    for (int slot = 0; slot < ranks.length; slot++) {
      ranks[slot] = (slot == 0 ? -1 : ranks[slot - 1]) + (closed[slot] ? 0 : 1);
    }
  }

  /** A length that need not be whole. */
  public static Cycle ofRows(double rows) {
    return new Cycle(Kind.ROWS, rows, 0, 0, new boolean[0]);
  }

  /** A day or a week of slots, one of which falls at the anchor. */
  static Cycle ofSlots(Kind kind, double rows, double step, double anchor, boolean[] closed) {
    return new Cycle(kind, rows, step, anchor, closed);
  }

  static Cycle ofMonth(double rows, boolean[] closedWeekdays) {
    return new Cycle(Kind.MONTH, rows, 0, 0, closedWeekdays);
  }

  static Cycle ofYear(double rows) {
    return new Cycle(Kind.YEAR, rows, 0, 0, new boolean[0]);
  }

  public Kind kind() {
    return kind;
  }

  /** Its usual length in rows. */
  public double rows() {
    return rows;
  }

  /** Its length in positions. */
  public double period() {
    return switch (kind) {
      case ROWS -> rows;
      case DAY, WEEK ->
          ranks.length > 0
              ? ranks[ranks.length - 1] + 1
              : Math.rint((kind == Kind.DAY ? 1 : 7) * (DAY_SECONDS / step));
      case MONTH -> MONTH_POSITIONS;
      case YEAR -> YEAR_POSITIONS;
    };
  }

  /** Whether each row is, as a rule, one position after the row before. */
  boolean movesByRows() {
    return kind != Kind.MONTH && kind != Kind.YEAR && rows == period();
  }

  /** The position of a row, which has this time in seconds on the local clock. */
  public long position(long row, double time) {
    return switch (kind) {
      case ROWS -> row;
      case DAY, WEEK -> slotPosition(Math.round((time - anchor) / step));
      case MONTH -> monthPosition(date(time));
      case YEAR -> yearPosition(time);
    };
  }

  /** Whether the series has rows at this time of the day or week. */
  boolean isOpen(double time) {
    return closed.length == 0
        || !closed[Math.floorMod(Math.round((time - anchor) / step), closed.length)];
  }

  private long slotPosition(long slot) {
    int slots = ranks.length;
    return slots == 0
        ? slot
        : Math.floorDiv(slot, slots) * (ranks[slots - 1] + 1) + ranks[Math.floorMod(slot, slots)];
  }

  private long monthPosition(LocalDate date) {
    int after = workingDays(date.toEpochDay() + 1, date.lengthOfMonth() - date.getDayOfMonth());
    int before = workingDays(date.withDayOfMonth(1).toEpochDay(), date.getDayOfMonth() - 1);
    int last = MONTH_POSITIONS - 1;
    int day;
    if (after < MONTH_END_DAYS) {
      day = last - after;
    } else if (before < MONTH_END_DAYS) {
      day = before;
    } else {
      day = Math.min(date.getDayOfMonth() - 1, last - MONTH_END_DAYS);
    }
    return (12L * date.getYear() + date.getMonthValue()) * MONTH_POSITIONS + day;
  }

  /** Counts no further than the days at a month's end. */
  private int workingDays(long firstDay, int days) {
    int count = 0;
    for (int day = 0; day < days && count < MONTH_END_DAYS; day++) {
      count += closed.length > 0 && closed[Math.floorMod(firstDay + day, 7)] ? 0 : 1;
    }
    return count;
  }

  /** A leap day shares the position of the day before, so each date keeps its own. */
  public static long yearPosition(double time) {
    LocalDate date = date(time);
    int day = date.getDayOfYear() - (date.isLeapYear() && date.getDayOfYear() > 59 ? 2 : 1);
    return (long) YEAR_POSITIONS * date.getYear() + day;
  }

  private static LocalDate date(double time) {
    return LocalDate.ofEpochDay(day(time));
  }

  /** Whether a time is on a Saturday or a Sunday. */
  public static boolean isWeekend(double time) {
    return Math.floorMod(day(time) - 2, 7) < 2;
  }

  /** Days since 1 January 1970, a Thursday. */
  static long day(double time) {
    return (long) Math.floor(time / DAY_SECONDS);
  }

  /** Saves this cycle, or returns the stored one. */
  Cycle exchange(StateExchange state) {
    List<Kind> kinds = List.of(Kind.values());
    Kind stored = kinds.get((int) state.count("kind", kinds.indexOf(kind), kinds.size() - 1L));
    double[] flags = new double[closed.length];
    Arrays.setAll(flags, slot -> closed[slot] ? 1 : 0);
    flags = state.list("closed", flags, MOST_SLOTS);
    boolean[] storedClosed = new boolean[flags.length];
    for (int slot = 0; slot < flags.length; slot++) {
      storedClosed[slot] = flags[slot] != 0;
    }
    return new Cycle(
        stored,
        state.number("rows", rows),
        state.number("step", step),
        state.number("anchor", anchor),
        storedClosed);
  }
}
