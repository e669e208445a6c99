package org.plr.knime.core.model.internal.alarm;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;

/** Takes all the readings of one column, row by row. */
final class Symptoms {
  /** In standard deviations. */
  private static final double STANDING_OUT = 4;

  private static final double BROAD = 3;

  final Readings readings = new Readings();
  final ValueWatch values = new ValueWatch();
  final ErrorWatch errors = new ErrorWatch();
  final LevelWatch levels = new LevelWatch();
  final @Nullable Yardstick yardstick;

  /** Of the last row. The level is its value, less what the inputs explain. */
  double error;

  double level;
  double change;
  double predictedChange;

  /** By how much the prediction has moved since the row before. */
  double pace;

  private double predicted;
  private long missingRows;

  Symptoms(@Nullable Yardstick yardstick) {
    this.yardstick = yardstick;
  }

  /** Begins a row that has a value. Returns whether the effect of its inputs can be known. */
  boolean begin() {
    missingRows = 0;
    if (yardstick == null) {
      return true;
    }
    yardstick.predict();
    return !yardstick.isUntried();
  }

  /** While it is not learning, the yardstick stays as it is. */
  void next(double value, double prediction, Calibration past, boolean learning) {
    long repeats = values.repeats();
    error = value - prediction;
    predictedChange = prediction - values.last();
    pace = prediction - predicted;
    predicted = prediction;
    change = values.next(value);
    if (change != 0) {
      past.endRun(Symptom.REPEATS, (double) repeats);
    }
    readings.set(Symptom.REPEATS, (double) values.strangeRepeats(), Readings.RUN_RESOLUTION);

    double resolution = values.resolution();

    double residual = yardstick == null ? value : yardstick.residual(value);
    level = yardstick == null ? value : yardstick.discount(residual, deviation());
    double below = past.reach(Symptom.LOW, resolution);
    double above = past.reach(Symptom.HIGH, resolution);
    long oneSided = levels.oneSidedRows();
    levels.next(level, below, above, resolution, readings);
    if (levels.oneSidedRows() < oneSided) {
      past.endRun(Symptom.ONE_SIDED, (double) oneSided);
    }

    if (yardstick != null && learning) {
      yardstick.learn(Math.max(-below, Math.min(above, residual)));
    }

    double lastScore = errors.score();
    double unit = 1 / errors.deviation(values);
    errors.next(error, past.reach(Symptom.ERROR, resolution), values, readings);
    errors.relate(Symptom.FOLLOWS_LAST_ERROR, lastScore, readings);
    errors.relate(Symptom.FOLLOWS_CHANGE, predictedChange * unit, readings);
    errors.relate(Symptom.FOLLOWS_LEVEL, (level - error - levels.centreBefore()) * unit, readings);
    readings.broad = levels.spread() > BROAD * deviation();
    readings.sparse = values.isSparse();
  }

  /** Takes a value whose prediction means nothing. The yardstick learns from it all the same. */
  void pass(double value) {
    values.next(value);
    error = 0;
    predicted = value;
    if (yardstick != null) {
      yardstick.learn(yardstick.residual(value));
    }
  }

  /** Takes the last row out of the smoothed symptoms: a jump has had its alarm. */
  void retract() {
    levels.retract();
    errors.retract();
  }

  /** Takes the last value once more, and learns nothing from that. */
  void repeat() {
    values.repeat();
    error = 0;
  }

  /** A level that wanders or trends has lost its centre after a few missing rows. */
  void miss() {
    if (++missingRows == Symptom.LATELY && levels.wander() > deviation()) {
      levels.restart();
    }
  }

  /** Takes the first value of a new run, which may be missing. */
  void startRun(double value) {
    if (yardstick == null) {
      levels.restart();
    } else {
      yardstick.startRun();
    }
    if (Double.isFinite(value)) {
      values.jumpTo(value);
    }
  }

  /** The inputs' share in the last value. */
  double expected() {
    return yardstick == null ? 0 : yardstick.expected();
  }

  boolean stoodOut() {
    return Math.abs(error) > STANDING_OUT * deviation();
  }

  double deviation() {
    return errors.deviation(values);
  }

  void exchange(StateExchange state) {
    predicted = state.number("predicted", predicted);
    missingRows = state.count("missingRows", missingRows);
    values.exchange(state.part("values"));
    errors.exchange(state.part("errors"));
    levels.exchange(state.part("levels"));
    if (yardstick != null) {
      yardstick.exchange(state.part("yardstick"));
    }
  }
}
