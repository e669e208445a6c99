package org.plr.knime.core.table.internal.time.calendar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The slots in which a series is open on each weekday. All days together give the usual hours, and
 * a weekday departs from those only where its own days make that far likelier than chance does.
 * Evidence is counted in log odds, against the rate at which this series misses rows.
 */
final class OpeningHours {
  private static final int DAYS_POOLED = 42;

  /** The least assumed probability that a row is absent, or that one lies outside the hours. */
  private static final double LEAST_RATE = 0.005;

  /** The assumed probability that a day departs from the usual hours in a slot. */
  private static final double DEPARTURE_RATE = 0.15;

  /** The log odds that a closed stretch must gain to become part of the usual hours. */
  private static final double COST_OF_A_USUAL_REST = 4;

  /** A slot's odds are bounded, so that new hours are learnt within about a month. */
  private static final double SUREST = 12;

  private final int slots;
  private final BitSet[] byWeekday = new BitSet[WorkingDays.WEEK];
  private final double absenceRate;
  private boolean roundTheClock = true;

  OpeningHours(DayLog log, WorkingDays week) {
    slots = log.slots();
    List<DayLog.Day> days = log.days();
    List<DayLog.Day> pool = days.subList(Math.max(0, days.size() - DAYS_POOLED), days.size());
    int[] present = new int[slots];
    int[] known = new int[slots];
    for (DayLog.Day day : pool) {
      for (int slot = day.from(); slot < day.to(); slot++) {
        known[slot]++;
        present[slot] += day.rows().get(slot) ? 1 : 0;
      }
    }
    absenceRate = absenceRate(pool, present);
    BitSet usual = usual(present, known);
    // In a series that never rests, one day without some rows is an outage.
    int fewestDays = usual.cardinality() == slots && week.count() == WorkingDays.WEEK ? 3 : 1;
    for (int weekday = 0; weekday < WorkingDays.WEEK; weekday++) {
      int wanted = weekday;
      List<DayLog.Day> own = days.stream().filter(day -> day.weekday() == wanted).toList();
      BitSet open = own.size() < fewestDays ? new BitSet() : departures(own, usual);
      open.xor(usual);
      byWeekday[weekday] = open.isEmpty() ? usual : open;
      roundTheClock &= !week.works(weekday) || byWeekday[weekday].cardinality() == slots;
    }
  }

  boolean isRoundTheClock() {
    return roundTheClock;
  }

  int count(long epochDay) {
    return on(epochDay).cardinality();
  }

  /** The first open slot of a day from this one on, or -1. */
  int next(long epochDay, int slot) {
    return on(epochDay).nextSetBit(slot);
  }

  /**
   * The open slots of a day before this one. Beyond both ends of the hours the count goes on, so
   * that a day that is only shifted lacks no rows.
   */
  int before(long epochDay, int slot) {
    BitSet open = on(epochDay);
    return open.get(0, slot).cardinality()
        + Math.min(0, slot - open.nextSetBit(0))
        + Math.max(0, slot - open.length());
  }

  private BitSet on(long epochDay) {
    return byWeekday[WorkingDays.weekday(epochDay)];
  }

  /**
   * The share of absent rows in the slots that usually have one. Where a day has many slots, only
   * those between its first and last row count.
   */
  private double absenceRate(List<DayLog.Day> pool, int[] present) {
    int most = Arrays.stream(present).max().orElse(0);
    int absent = 0;
    int all = 0;
    for (DayLog.Day day : pool) {
      int from = slots > 6 ? day.rows().nextSetBit(0) + 1 : day.from();
      int to = Math.min(day.to(), slots > 6 ? day.rows().length() - 1 : slots);
      for (int slot = from; slot < to; slot++) {
        if (2 * present[slot] > most) {
          all++;
          absent += day.rows().get(slot) ? 0 : 1;
        }
      }
    }
    return Math.max(LEAST_RATE, absent / (all + 1.0));
  }

  private BitSet usual(int[] present, int[] known) {
    double rate = Math.min(0.8, Math.max(DEPARTURE_RATE, absenceRate));
    double ofAbsence = StrictMath.log((1 - DEPARTURE_RATE) / rate);
    double ofPresence = StrictMath.log(DEPARTURE_RATE / (1 - rate));
    double[] closed = new double[slots];
    Arrays.setAll(
        closed, slot -> present[slot] * ofPresence + (known[slot] - present[slot]) * ofAbsence);
    BitSet open = bestStretches(closed, COST_OF_A_USUAL_REST);
    open.flip(0, slots);
    if (open.isEmpty()) {
      open.set(0, slots);
    }
    return open;
  }

  private BitSet departures(List<DayLog.Day> own, BitSet usual) {
    double ofAbsence = StrictMath.log(absenceRate / (1 - LEAST_RATE));
    double ofPresence = StrictMath.log((1 - absenceRate) / LEAST_RATE);
    double[] odds = new double[slots];
    for (DayLog.Day day : own) {
      for (int slot = day.from(); slot < day.to(); slot++) {
        double sum = odds[slot] + (day.rows().get(slot) ? ofPresence : ofAbsence);
        odds[slot] = Math.max(-SUREST, Math.min(SUREST, sum));
      }
    }
    // The usual hours win a tie. The cost grows with the slots, to allow for multiple testing.
    Arrays.setAll(odds, slot -> (usual.get(slot) ? -odds[slot] : odds[slot]) - 1);
    return bestStretches(odds, 2.5 + StrictMath.log(WorkingDays.WEEK * slots));
  }

  /**
   * The stretches of slots with the greatest gain, less a cost for each; by Viterbi's algorithm.
   */
  private static BitSet bestStretches(double[] gains, double cost) {
    BitSet entered = new BitSet();
    BitSet left = new BitSet();
    double outside = 0;
    double inside = Double.NEGATIVE_INFINITY;
    for (int slot = 0; slot < gains.length; slot++) {
      entered.set(slot, outside - cost > inside);
      left.set(slot, inside > outside);
      double before = outside;
      outside = Math.max(outside, inside);
      inside = Math.max(inside, before - cost) + gains[slot];
    }
    BitSet chosen = new BitSet();
    boolean within = inside > outside;
    for (int slot = gains.length - 1; slot >= 0; slot--) {
      chosen.set(slot, within);
      within = within ? !entered.get(slot) : left.get(slot);
    }
    return chosen;
  }
}
