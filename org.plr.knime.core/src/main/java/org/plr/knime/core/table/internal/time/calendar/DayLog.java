package org.plr.knime.core.table.internal.time.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plr.knime.core.internal.StateExchange;

/** The times of day at which a series has had rows on its latest days, as slots of one step. */
final class DayLog {
  private static final int MINUTE = 60;
  private static final int MINUTES = 1440;
  private static final int DAYS_OF_A_WEEKDAY = 10;

  /** So many slots are saved in one number. */
  private static final int WORD = 32;

  private final int slots;
  private final double phase;
  private final List<Day> days = new ArrayList<>();

  /**
   * One day.
   *
   * @param from the first slot of which it is known whether it had a row
   * @param to the slot after the last such
   */
  record Day(int weekday, int from, int to, BitSet rows) {}

  private DayLog(int slots, double phase) {
    this.slots = slots;
    this.phase = phase;
  }

  /** A log that begins at a row. */
  static DayLog startingAt(Timetable.Moment first, double step) {
    int slots = slotsFor(step);
    double minutes = step < 0.75 * MINUTE ? 0 : Math.rint(first.time() / MINUTE);
    DayLog log = new DayLog(slots, minutes * MINUTE % (Timetable.DAY / slots));
    log.begin(first);
    return log;
  }

  /** Slots are whole minutes that divide the day, as near to the step as that allows. */
  private static int slotsFor(double step) {
    int minutes = (int) Math.max(1, Math.rint(step / MINUTE));
    int best = 1;
    for (int width = 1; width <= MINUTES / 2; width++) {
      // A few rows a day, as at 08:00 and 17:00, must each lie on a slot.
      boolean better =
          (minutes > 180 && minutes % 30 == 0)
              ? minutes % width == 0
              : Math.abs(width - minutes) <= Math.abs(best - minutes);
      best = MINUTES % width == 0 && better ? width : best;
    }
    return MINUTES / best;
  }

  boolean suits(double step) {
    double ratio = Math.max(step, MINUTE) / width();
    return (ratio > 0.75 && ratio < 1.4) || slotsFor(step) == slots;
  }

  int slots() {
    return slots;
  }

  /** Of a slot, in seconds. */
  double width() {
    return Timetable.DAY / slots;
  }

  double timeOf(int slot) {
    return phase + slot * width();
  }

  int slotOf(double time, double step) {
    double slot = Math.floor((time - phase + Math.min(step, width()) / 2) / width());
    return (int) Math.max(0, Math.min(slots - 1, slot));
  }

  /** Oldest first. The last is today, which is known up to its first row. */
  List<Day> days() {
    return days;
  }

  /** Begins a day at a row before which nothing is known. */
  void begin(Timetable.Moment first) {
    int slot = slotOf(first.time(), width());
    add(first.day(), slot, slot);
  }

  /** Notes another row of today. */
  void mark(int slot) {
    days.get(days.size() - 1).rows().set(slot);
  }

  /** Ends today, and begins the next day that has rows. */
  void turn(long epochDay, int firstSlot) {
    Day ended = days.remove(days.size() - 1);
    days.add(new Day(ended.weekday(), ended.from(), slots, ended.rows()));
    add(epochDay, 0, firstSlot);
  }

  private void add(long epochDay, int from, int firstSlot) {
    int weekday = WorkingDays.weekday(epochDay);
    List<Day> alike = days.stream().filter(day -> day.weekday() == weekday).toList();
    if (alike.size() >= DAYS_OF_A_WEEKDAY) {
      days.remove(alike.get(0));
    }
    days.add(new Day(weekday, from, firstSlot + 1, new BitSet(slots)));
    mark(firstSlot);
  }

  void save(StateExchange state) {
    state.count("slots", slots);
    state.number("phase", phase);
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Day day : days) {
      numbers.add(day.weekday()).add(day.from()).add(day.to());
      for (int slot = 0; slot < slots; slot += WORD) {
        numbers.add((double) Arrays.stream(day.rows().get(slot, slot + WORD).toLongArray()).sum());
      }
    }
    state.array("days", numbers.build().toArray());
  }

  static DayLog restore(StateExchange state) {
    int slots = (int) Math.max(1, state.count("slots", 0, MINUTES));
    DayLog log = new DayLog(slots, state.number("phase", 0));
    int each = 3 + (slots + WORD - 1) / WORD;
    double[] all = state.list("days", new double[0], each * DAYS_OF_A_WEEKDAY * WorkingDays.WEEK);
    if (all.length == 0 || all.length % each != 0) {
      throw state.refuse("days", "does not hold whole days");
    }
    for (int at = 0; at < all.length; at += each) {
      BitSet rows = new BitSet(slots);
      for (int slot = 0; slot < slots; slot++) {
        rows.set(slot, ((long) all[at + 3 + slot / WORD] >> slot % WORD & 1) == 1);
      }
      log.days.add(
          new Day(
              (int) all[at],
              (int) Math.max(0, all[at + 1]),
              (int) Math.min(slots, all[at + 2]),
              rows));
    }
    return log;
  }
}
