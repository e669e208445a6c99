package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;

/**
 * Decides whether a column's level is measured from its seasons. Weak seasons come and go, and each
 * change would cost the level charts and the monitor their past, so only strong ones are taken out.
 */
public final class SeasonSwitch {
  private static final double MEMORY = 300;

  /** The shares of the level's spread that the seasons leave, at which it turns on and off. */
  private static final double ON_BELOW = 0.5;

  private static final double OFF_ABOVE = 0.8;

  /** The rows that it takes to tell. */
  private static final int LEAST_ROWS = 48;

  /** The mean and the mean absolute deviation, of the values and then of the adjusted values. */
  private final double[] moments = new double[4];

  private long rows;
  private boolean on;

  /** Takes a row. Returns whether the level means something else from it on. */
  public boolean next(double value, double seasonal, boolean seasonsChanged) {
    // Seasons that are in use keep their record: the next few rows may be a flat night.
    rows = seasonsChanged && !on ? 0 : rows;
    double memory = Math.min(MEMORY, (double) ++rows);
    follow(0, value, memory);
    follow(2, value - seasonal, memory);
    boolean was = on;
    if (rows < LEAST_ROWS) {
      return false;
    }
    on = moments[3] < (on ? OFF_ABOVE : ON_BELOW) * moments[1];
    return on != was;
  }

  private void follow(int at, double value, double memory) {
    moments[at] += (value - moments[at]) / memory;
    moments[at + 1] += (Math.abs(value - moments[at]) - moments[at + 1]) / memory;
  }

  boolean isOn() {
    return on;
  }

  /** What is to be taken out of a row with this seasonal effect. */
  public double share(double seasonal) {
    return on ? seasonal : 0;
  }

  public void exchange(StateExchange state) {
    state.array("moments", moments);
    rows = state.count("rows", rows);
    on = state.flag("on", on);
  }
}
