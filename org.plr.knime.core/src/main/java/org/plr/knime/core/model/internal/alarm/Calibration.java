package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import java.util.Locale;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.alarm.Symptom.Sign;

/**
 * Holds a column's symptoms against their own past and against the false alarms that the user puts
 * up with. A margin is a rarity less the threshold: above 0, it is cause for alarm.
 */
final class Calibration {
  private static final Symptom[] SYMPTOMS = Symptom.values();

  /** The symptoms raise as many false alarms as this many independent ones would. */
  private static final double SHARERS = 7.5;

  /** Beyond so many rows an alarm, the tails promise more than they keep, by this power. */
  private static final double TRUSTED_ROWS = 2_000;

  private static final double DISTRUST = 0.15;

  private static final double MORE_FOR_HEAVY_TAILS = 0.6;

  /** Most false alarms are allowed to the symptoms in units, which see what matters most. */
  private static final double STANDARDISED_HANDICAP = 1.2;

  /** What the other symptoms gain where those of the level cannot use their share. */
  private static final double UNUSED_SHARE = 0.4;

  /** A law for the scores needs so many rows; until then the records of the errors must do. */
  private static final double ROWS_FOR_SCORES = 400;

  /** How far above the threshold a record and a score are kept, in rarity. */
  private static final double KEPT_RECORD = 4.5;

  private static final double KEPT_SCORE = 0.5;

  /** The tails stand for at most so many times the rows of the setting. */
  private static final double MEMORY = 6;

  /** Before so many rows, the tails flatter themselves. */
  private static final double YOUNG_ROWS = 600;

  private static final double LEAST_MEMORY = 2_000;
  private static final double CORRECTION_STEP = 0.1;
  private static final double LEAST_CORRECTION = -4;
  private static final double MOST_CORRECTION = 1.5;

  private final Tail[] tails = new Tail[SYMPTOMS.length];
  private final double falseAlarmRows;
  private final double nominal;
  private final double caution;
  private final double memory;

  /** The rows that the tails stand for. It falls as they are thinned. */
  private double rows;

  private long thinnings;

  /** Moves the threshold slowly, until the alarms come at the rate that was asked for. */
  private double correction;

  private Symptom strongest = Symptom.ERROR;
  private double margin;
  private double jumpMargin;
  private double repeatMargin;

  Calibration(int falseAlarmRows) {
    this.falseAlarmRows = falseAlarmRows;
    double beyond = Math.max(0, Math.log(falseAlarmRows / TRUSTED_ROWS));
    nominal = Math.log(SHARERS * falseAlarmRows) + DISTRUST * beyond;
    caution = MORE_FOR_HEAVY_TAILS * beyond;
    memory = Math.max(LEAST_MEMORY, MEMORY * falseAlarmRows);
    Arrays.setAll(tails, i -> new Tail(SYMPTOMS[i]));
  }

  /** Finds the margins of a row, and then lets its symptoms join their past if it is to learn. */
  void judge(Readings readings, boolean learning) {
    margin = Double.NEGATIVE_INFINITY;
    jumpMargin = margin;
    repeatMargin = margin;
    rows += learning ? 1 : 0;
    double threshold =
        nominal
            + correction
            + Math.max(0, 1 - rows / YOUNG_ROWS)
            - (readings.broad ? UNUSED_SHARE : 0);
    for (int at = 0; at < tails.length; at++) {
      Symptom symptom = SYMPTOMS[at];
      Tail tail = tails[at];
      double value = readings.value(symptom);
      if (tail.notices(value)) {
        double resolution = readings.resolution(symptom);
        if (tail.covers(value, resolution)
            && (symptom != Symptom.SCORE || rows > ROWS_FOR_SCORES)) {

          note(
              symptom,
              tail.rarity(value, rows, resolution) - threshold - (readings.sparse ? 0 : doubt()));
          value = kept(symptom, value);
        }
        if (learning && !symptom.isRun()) {
          tail.learn(value, rows, vouched());
        }
      }
    }
    if (rows >= memory) {
      forget();
    }
  }

  /** A heavy tail cannot be told far beyond the rows that have been seen. */
  private double doubt() {
    return caution > 0 && rows < 2 * falseAlarmRows && tails[Symptom.SCORE.index()].isHeavy(rows)
        ? caution * Math.log(2 * falseAlarmRows / rows)
        : 0;
  }

  private void note(Symptom symptom, double beyondThreshold) {

    double own = beyondThreshold - (symptom.inUnits ? 0 : STANDARDISED_HANDICAP);
    if (own > margin) {
      margin = own;
      strongest = symptom;
    }
    jumpMargin = symptom.sign == Sign.JUMP ? Math.max(jumpMargin, own) : jumpMargin;
    repeatMargin = symptom == Symptom.REPEATS ? own : repeatMargin;
  }

  /** An event raises the bar a little, however large it was. */
  private double kept(Symptom symptom, double value) {
    double most = nominal + (symptom.inUnits || symptom.isRun() ? KEPT_RECORD : KEPT_SCORE);
    return Math.min(value, tails[symptom.index()].valueAt(most));
  }

  /** Takes the length of a run that has ended. */
  void endRun(Symptom symptom, double length) {
    Tail tail = tails[symptom.index()];
    double value = length;
    if (tail.covers(length, Readings.RUN_RESOLUTION)) {
      tail.rarity(length, rows, Readings.RUN_RESOLUTION);
      value = kept(symptom, length);
    }
    if (tail.notices(value)) {
      tail.learn(value, rows, vouched());
    }
  }

  private void forget() {
    int first = (int) (thinnings++ % 4);
    rows = Math.floor(0.75 * rows);
    for (Tail tail : tails) {
      tail.thin(first, rows, vouched());
    }
  }

  /** After thinning, the lowest places are refilled by values that are not among the largest. */
  private int vouched() {
    return thinnings == 0 ? Peaks.MOST : (int) (Peaks.MOST * rows / memory);
  }

  /** Follows each row that was judged. */
  void count(boolean alarm) {
    correction += CORRECTION_STEP * ((alarm ? 1 : 0) - 1 / falseAlarmRows);
    correction = Math.max(LEAST_CORRECTION, Math.min(MOST_CORRECTION, correction));
  }

  /** The size beyond which a single value counts for no more in the smoothed symptoms. */
  double reach(Symptom symptom, double resolution) {
    return tails[symptom.index()].reach(resolution);
  }

  Symptom strongest() {
    return strongest;
  }

  double margin() {
    return margin;
  }

  double jumpMargin() {
    return jumpMargin;
  }

  double repeatMargin() {
    return repeatMargin;
  }

  void exchange(StateExchange state) {
    rows = (double) state.count("rows", (long) rows);
    thinnings = state.count("thinnings", thinnings);
    correction = state.number("correction", correction);
    for (Symptom symptom : SYMPTOMS) {
      tails[symptom.index()].exchange(state.part(symptom.name().toLowerCase(Locale.ROOT)));
    }
  }
}
