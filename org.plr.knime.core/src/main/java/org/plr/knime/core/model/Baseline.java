package org.plr.knime.core.model;

/** The simple prediction that is taken out of a series before a filter models what is left. */
public enum Baseline {
  /** The running mean: for series that return to a level. */
  MEAN,
  /** The last value, so that changes are modelled: for series that wander. */
  LAST_VALUE,
  /** The last value plus the running mean of the changes: for series that trend. */
  TREND,
  /** A smoothed level, trend and seasonal profile. Needs a season length. */
  SEASON
}
