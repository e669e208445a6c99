package org.plr.knime.core.model;

/** The moves of a series that raise alarms. Stuck values and silences raise them in any case. */
public enum Direction {
  /** Rises and falls, and changes of noise and of dynamics, which have no direction. */
  BOTH,
  RISES,
  FALLS
}
