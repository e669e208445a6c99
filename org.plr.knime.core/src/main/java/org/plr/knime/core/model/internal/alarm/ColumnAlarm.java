package org.plr.knime.core.model.internal.alarm;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/** Watches one column: reads its symptoms, holds them against its past, and follows its event. */
final class ColumnAlarm {
  /** Values are taken to lie within this, so that sums of them are finite. */
  static final double LARGEST = 1e250;

  /**
   * A column that has been constant for so many rows, or a quarter of the setting, should stay so.
   */
  private static final int CONSTANT_ROWS = 500;

  /** In standard deviations, which a constant column does not have. */
  private static final double FIRST_MOVE = 10;

  private final Symptoms symptoms;
  private final Calibration calibration;
  private final Episode episode;
  private final int constantRows;

  ColumnAlarm(int falseAlarmRows, @Nullable Yardstick yardstick) {
    symptoms = new Symptoms(yardstick);
    calibration = new Calibration(falseAlarmRows);
    episode = new Episode(falseAlarmRows, symptoms, calibration);
    constantRows = Math.min(CONSTANT_ROWS, falseAlarmRows / 4);
  }

  /**
   * Takes a value and its prediction. Returns whether they raise an alarm.
   *
   * @param warmUp whether the model is not yet expected to predict well
   */
  boolean next(long row, double given, double predicted, boolean warmUp) {
    boolean trusted = symptoms.begin() && !warmUp;
    double value = Scales.clamp(given, LARGEST);
    ValueWatch values = symptoms.values;
    if (episode.isStillStuck(value)) {
      symptoms.repeat();
      episode.extend(row);
      calibration.count(false);
      return false;
    }
    if (values.quantum() == 0 && (!trusted || value == values.last())) {
      return awaitFirstMove(row, value);
    }
    double deviation = symptoms.deviation();
    if (trusted || episode.isOpen()) {
      symptoms.next(value, Scales.clamp(predicted, LARGEST), calibration, !episode.isUnderStudy());
      calibration.judge(symptoms.readings, trusted);
    } else {
      symptoms.pass(value);
      return false;
    }
    boolean alarm = trusted && episode.isNews();
    if (alarm) {
      episode.begin(row, calibration.strongest(), deviation);
    } else if (episode.isOpen()) {
      episode.next(row);
    }
    calibration.count(alarm);
    return alarm;
  }

  /** A constant column has no past to be measured against, but that it moves at all is news. */
  private boolean awaitFirstMove(long row, double value) {
    boolean alarm = value != symptoms.values.last() && symptoms.values.repeats() >= constantRows;
    if (alarm && symptoms.yardstick == null) {
      double constant = symptoms.values.last();
      symptoms.next(constant, constant, calibration, false);
      symptoms.next(value, constant, calibration, false);
      episode.begin(
          row, Symptom.ERROR, Math.abs(value - constant) / FIRST_MOVE + Double.MIN_NORMAL);
      return true;
    }
    symptoms.pass(value);
    return false;
  }

  void miss() {
    symptoms.miss();
  }

  /** Takes the first value of a new run of the plant. */
  void startRun(double value) {
    episode.close();
    symptoms.startRun(Double.isFinite(value) ? Scales.clamp(value, LARGEST) : Double.NaN);
  }

  /** Whether the last value that was judged stood out from its prediction. */
  boolean stoodOut() {
    return symptoms.stoodOut();
  }

  Episode episode() {
    return episode;
  }

  void exchange(StateExchange state, int signals) {
    symptoms.exchange(state);
    calibration.exchange(state.part("past"));
    episode.exchange(state.part("event"), signals);
  }
}
