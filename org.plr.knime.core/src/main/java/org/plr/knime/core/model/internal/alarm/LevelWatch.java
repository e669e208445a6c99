package org.plr.knime.core.model.internal.alarm;

import static org.plr.knime.core.model.internal.alarm.Symptom.FOR_LONG;
import static org.plr.knime.core.model.internal.alarm.Symptom.LATELY;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * The symptoms in a column's level: its departure from a slow centre, as it is and smoothed. They
 * see what builds up too slowly to surprise a model that adapts.
 */
final class LevelWatch {
  /** After so many rows beyond reach, the series has moved, and the centre moves with it. */
  private static final int ROWS_TO_MOVE = 8;

  private static final double LEAST_SHARE = 0.001;
  private static final double WANDER_RESOLUTION = 0.45;

  private long rows;
  private long centredRows;
  private double centre;
  private double centreBefore;
  private double departure;
  private double lately;
  private double latelyBefore;
  private double forLong;
  private int rowsBeyond;
  private long oneSidedRows;

  /** The mean sizes of the departure, of its change, and of its long mean. */
  private double spread;

  private double roughness;
  private double wander;

  /** Takes a level, which counts in the smoothed symptoms only within the two reaches. */
  void next(double level, double below, double above, double resolution, Readings readings) {
    centre = centredRows++ == 0 ? level : centre;
    centreBefore = centre;
    double raw = level - centre;
    double bounded = Math.max(-below, Math.min(above, raw));
    double share = Math.max(LEAST_SHARE, 1.0 / (double) ++rows);
    centre += Math.max(LEAST_SHARE, 1.0 / (double) centredRows) * bounded;
    latelyBefore = lately;
    lately += (bounded - lately) / LATELY;
    oneSidedRows = Math.signum(lately) * Math.signum(latelyBefore) > 0 ? oneSidedRows + 1 : 0;
    forLong += (lately - forLong) / FOR_LONG;
    spread += share * (Math.abs(bounded) - spread);
    roughness += share * (Math.abs(bounded - departure) - roughness);
    wander += share * (Math.abs(forLong) - wander);
    boolean sameSide = (bounded > 0) == (departure > 0);
    departure = bounded;
    rowsBeyond = bounded == raw ? 0 : sameSide ? rowsBeyond + 1 : 1;
    if (rowsBeyond == ROWS_TO_MOVE) {
      restart();
    }
    // A series that wanders passes its records all the time, and by about as much as it wanders.
    double least = WANDER_RESOLUTION * wander;
    readings.set(Symptom.ONE_SIDED, (double) oneSidedRows, 0.5 + oneSidedRows / 50.0);
    both(Symptom.HIGH, Symptom.LOW, raw, Math.max(least, resolution), readings);
    both(
        Symptom.HIGH_LATELY,
        Symptom.LOW_LATELY,
        lately,
        Math.max(least, resolution / LATELY),
        readings);
    both(
        Symptom.HIGH_FOR_LONG,
        Symptom.LOW_FOR_LONG,
        forLong,
        Math.max(least, resolution / FOR_LONG),
        readings);
  }

  private static void both(
      Symptom high, Symptom low, double value, double resolution, Readings readings) {
    readings.set(high, value, resolution);
    readings.set(low, -value, resolution);
  }

  /** Straight after {@link #next}. */
  void retract() {
    lately = latelyBefore;
    centre = centreBefore;
  }

  /** Finds the centre anew from the next rows. */
  void restart() {
    centredRows = 0;
    lately = 0;
    forLong = 0;
    rowsBeyond = 0;
  }

  /** Accepts a new centre, which is known as well as from so many rows. */
  void moveTo(double newCentre, int worth) {
    centre = Scales.clamp(newCentre, ColumnAlarm.LARGEST);
    centredRows = Math.min(centredRows, worth);
    lately = 0;
    forLong = 0;
  }

  /** Straight after {@link #next}: the centre that the level was measured from. */
  double centreBefore() {
    return centreBefore;
  }

  double centre() {
    return centre;
  }

  /** For how long the level has stayed on one side of the centre, as it does when a cycle fails. */
  long oneSidedRows() {
    return oneSidedRows;
  }

  double forLong() {
    return forLong;
  }

  double spread() {
    return spread;
  }

  double roughness() {
    return roughness;
  }

  double wander() {
    return wander;
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    centredRows = state.count("centredRows", centredRows);
    centre = state.number("centre", centre);
    departure = state.number("departure", departure);
    lately = state.number("lately", lately);
    forLong = state.number("forLong", forLong);
    rowsBeyond = (int) state.count("rowsBeyond", rowsBeyond, ROWS_TO_MOVE);
    oneSidedRows = state.count("oneSidedRows", oneSidedRows);
    spread = state.number("spread", spread);
    roughness = state.number("roughness", roughness);
    wander = state.number("wander", wander);
  }
}
