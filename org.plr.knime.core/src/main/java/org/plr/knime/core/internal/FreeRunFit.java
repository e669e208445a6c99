package org.plr.knime.core.internal;

import java.util.OptionalDouble;

/** Compares a simulation with what was measured, row by row, in units of any size. */
public final class FreeRunFit {
  private long rows;
  private double mean;
  private double spread;
  private double errors;

  /** Skips a row on which either value is missing. */
  public void add(double measured, double simulated) {
    if (Double.isFinite(measured) && Double.isFinite(simulated)) {
      rows++;
      spread = Math.hypot(spread, (measured - mean) * Math.sqrt((rows - 1.0) / rows));
      mean += (measured - mean) / rows;
      errors = Math.hypot(errors, measured - simulated);
    }
  }

  public long rows() {
    return rows;
  }

  /** 100 for no error, and 0 for that of the measured values' mean. Empty if they never moved. */
  public OptionalDouble percent() {
    return finite(100 * (1 - errors / spread));
  }

  public OptionalDouble rootMeanSquare() {
    return finite(errors / Math.sqrt((double) rows));
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
