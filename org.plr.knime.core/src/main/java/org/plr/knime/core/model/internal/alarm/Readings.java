package org.plr.knime.core.model.internal.alarm;

/** Each symptom's value at one row, and the least difference in it that means anything. */
final class Readings {
  /** For a symptom in standard deviations. */
  static final double STANDARD_RESOLUTION = 0.2;

  static final double RUN_RESOLUTION = 0.5;

  private final double[] values = new double[Symptom.COUNT];
  private final double[] resolutions = new double[Symptom.COUNT];

  /** Whether a trend or a season so widens the level that its symptoms can hardly show. */
  boolean broad;

  /** Whether most rows repeat the one before, so that the resolutions allow for the unseen. */
  boolean sparse;

  void set(Symptom symptom, double value, double resolution) {
    values[symptom.index()] = value;
    resolutions[symptom.index()] = resolution;
  }

  double value(Symptom symptom) {
    return values[symptom.index()];
  }

  double resolution(Symptom symptom) {
    return resolutions[symptom.index()];
  }
}
