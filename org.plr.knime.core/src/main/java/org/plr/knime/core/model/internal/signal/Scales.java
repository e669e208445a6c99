package org.plr.knime.core.model.internal.signal;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/**
 * Converts between the user's units and the model's, in which a signal starts at 0 and a typical
 * change is 1. A signal that had not moved by the end of the warm-up gets its unit when it does.
 */
public final class Scales {
  /** Scaled values stay below this, so that their squares and sums are finite. */
  public static final double LARGEST = 1e100;

  private static final double LARGEST_UNIT = 1e200;

  /** A first move after a long rest counts as this many typical changes. */
  private static final double FIRST_MOVE = 5;

  private final boolean raw;
  private final double[] placed;
  private final double[] origins;
  private final double[] units;

  public Scales(int signals, boolean raw) {
    this.raw = raw;
    placed = new double[signals];
    origins = new double[signals];
    units = new double[signals];
    if (raw) {
      Arrays.fill(placed, 1);
      Arrays.fill(units, 1);
    }
  }

  public static double clamp(double value, double limit) {
    return value > limit ? limit : value < -limit ? -limit : value;
  }

  public void setUnit(int signal, double typicalChange) {
    units[signal] = Math.min(typicalChange, LARGEST_UNIT);
  }

  public boolean hasOrigin(int signal) {
    return placed[signal] != 0;
  }

  /** The size of one scaled unit; 0 while the signal has not moved. */
  public double unit(int signal) {
    return units[signal];
  }

  /** What turns a scaled response of a target to a source into the user's units. */
  public double ratio(int target, int source) {
    return units[target] > 0 && units[source] > 0
        ? clamp(units[target] / units[source], LARGEST_UNIT)
        : 1;
  }

  /** Scales a finite value, taking the signal's origin or unit from it if it has none yet. */
  public double scale(int signal, double value) {
    if (placed[signal] == 0) {
      placed[signal] = 1;
      origins[signal] = value;
    }
    double distance = value - origins[signal];
    if (units[signal] == 0) {
      setUnit(signal, Math.abs(distance) / FIRST_MOVE);
    }
    return units[signal] == 0 ? 0 : clamp(distance / units[signal], LARGEST);
  }

  /** Where the user's 0 lies. */
  public double zero(int signal) {
    return units[signal] == 0 ? 0 : clamp(-origins[signal] / units[signal], LARGEST);
  }

  public double unscale(int signal, double scaled) {
    return clamp(origins[signal] + units[signal] * scaled, Double.MAX_VALUE);
  }

  public void exchange(StateExchange state) {
    if (!raw) {
      state.array("placed", placed);
      state.array("origins", origins);
      state.array("units", units);
    }
  }
}
