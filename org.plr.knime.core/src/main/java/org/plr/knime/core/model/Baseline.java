package org.plr.knime.core.model;

/** The simple prediction that is taken out of a series before a filter models what is left. */
public enum Baseline {
  /** The running mean: for series that return to a level. */
  MEAN,
  /** A level that follows the last few rows: for noisy series whose level moves. */
  LOCAL_LEVEL,
  /** The last value, so that changes are modelled: for series that wander. */
  LAST_VALUE,
  /** The last value plus the running mean of the changes: for series that trend. */
  TREND,
  /** The last value plus the mean of the last ten or so changes: for trends that bend. */
  LOCAL_TREND,
  /** The last value plus the last change: for very smooth series. */
  LAST_CHANGE,
  /** A straight line fitted to the past: for series that return to a trend. */
  LINE,
  /** A smoothed level, trend and seasonal profile. Needs a season length. */
  SEASON
}
