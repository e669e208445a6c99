package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.model.Event.Kind;

/**
 * The control charts of a column. Each follows a statistic that is near 0 while all is well; the
 * slower ones are exponentially weighted means (Roberts 1959).
 */
enum Chart {
  /** The one-step error, in the standard deviations that the model expected. */
  SCORE(1, 0.12, Kind.SPIKE),
  /** The departure of the level from its centre, in the column's units. */
  LEVEL(1, 0.6, Kind.SPIKE),
  SHORT_LEVEL(8, 0.3, Kind.LEVEL_SHIFT),
  LONG_LEVEL(48, 0.45, Kind.DRIFT),
  /**
   * The mean score, which still sees a shift where wander or a huge event has dulled the level
   * charts.
   */
  BIAS(24, 0.02, Kind.DRIFT),
  /** The moving range of the errors against its usual size. A bias adds nothing to it. */
  NOISE(24, 0.02, Kind.NOISE_CHANGE),
  /** The same for the level. It shows other dynamics even after the model has adapted to them. */
  ROUGHNESS(48, 0.06, Kind.DYNAMICS_CHANGE),
  /**
   * The rows for which the value has been the same. Counts come in quiet spells, hence its small
   * share.
   */
  RUN_LENGTH(1, 0.005, Kind.STUCK_VALUE);

  static final int COUNT = values().length;

  /** The memory of its mean, in rows. */
  final int span;

  /**
   * The share of the false alarms that each of its limits may raise. The level gets most, as users
   * care most about it. The shares add up to more than 1 because the charts often signal together.
   */
  final double share;

  /** What its alarm is taken for, until later rows show more. */
  final Kind suggests;

  Chart(int span, double share, Kind suggests) {
    this.span = span;
    this.share = share;
    this.suggests = suggests;
  }

  /** Its place in arrays; nothing stored depends on it. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  boolean isOfLevel() {
    return this == LEVEL || this == SHORT_LEVEL || this == LONG_LEVEL;
  }

  /** Whether it can be skewed, so that its high and low values need a limit each. */
  boolean hasTwoLimits() {
    return isOfLevel() || this == NOISE || this == ROUGHNESS;
  }

  /** Whether its sign tells a rise of the series from a fall. */
  boolean hasDirection() {
    return isOfLevel() || this == SCORE || this == BIAS;
  }
}
