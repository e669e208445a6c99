package org.plr.knime.core.model.internal.alarm;

/** A statistic that is large when something is wrong. */
enum Symptom {
  ERROR(Sign.JUMP, 1, true),
  SCORE(Sign.JUMP, 1, false),
  HIGH(Sign.LEVEL, 1, true),
  LOW(Sign.LEVEL, 1, true),
  HIGH_LATELY(Sign.LEVEL, Symptom.LATELY, true),
  LOW_LATELY(Sign.LEVEL, Symptom.LATELY, true),
  HIGH_FOR_LONG(Sign.LEVEL, Symptom.FOR_LONG, true),
  LOW_FOR_LONG(Sign.LEVEL, Symptom.FOR_LONG, true),
  BIAS_LATELY(Sign.LEVEL, Symptom.LATELY, false),
  BIAS_FOR_LONG(Sign.LEVEL, Symptom.FOR_LONG, false),
  ERRORS_LATELY(Sign.NOISE, Symptom.LATELY, true),
  NOISY_LATELY(Sign.NOISE, Symptom.LATELY, false),
  NOISY_FOR_LONG(Sign.NOISE, Symptom.FOR_LONG, false),
  CALM_FOR_LONG(Sign.NOISE, Symptom.FOR_LONG, false),
  FOLLOWS_LAST_ERROR(Sign.PATTERN, Symptom.FOR_LONG, false),
  FOLLOWS_CHANGE(Sign.PATTERN, Symptom.FOR_LONG, false),
  FOLLOWS_LEVEL(Sign.PATTERN, Symptom.FOR_LONG, false),
  REPEATS(Sign.REPETITION, 1, false),
  ONE_SIDED(Sign.PATTERN, 1, false);

  /** What a symptom is a sign of, at first sight. */
  enum Sign {
    JUMP,
    LEVEL,
    NOISE,
    PATTERN,
    REPETITION
  }

  static final int LATELY = 8;
  static final int FOR_LONG = 48;
  static final int COUNT = values().length;

  final Sign sign;

  /** The rows over which it is smoothed. */
  final int rows;

  /** Whether it is in the column's own units, not in standard deviations or rows. */
  final boolean inUnits;

  Symptom(Sign sign, int rows, boolean inUnits) {
    this.sign = sign;
    this.rows = rows;
    this.inUnits = inUnits;
  }

  /** Its place in arrays; nothing stored depends on it. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  /** Whether it counts the rows of a run, which makes one peak when it ends. */
  boolean isRun() {
    return this == REPEATS || this == ONE_SIDED;
  }
}
