package org.plr.knime.core.model.internal.row;

import org.plr.knime.core.internal.StateExchange;

/** Where one scaled column stands: its last value, and how long it has been missing. */
public final class ColumnHistory {
  private double lastValue;
  private double latest;
  private double largestStep = 1;
  private long missingRows;

  /** The last value that was not missing. */
  public double lastValue() {
    return lastValue;
  }

  /** The last row's value, or its prediction if it was missing. */
  public double latest() {
    return latest;
  }

  public long missingRows() {
    return missingRows;
  }

  /** Keeps an unstable model from running away on its own predictions during a gap. */
  public double tether(double predicted) {
    double reach = 2 * largestStep * (double) (missingRows + 1);
    return missingRows == 0 || Math.abs(predicted - lastValue) <= reach
        ? predicted
        : lastValue + Math.copySign(reach, predicted - lastValue);
  }

  public void observe(double value) {
    largestStep = Math.max(largestStep, Math.abs(value - lastValue) / (double) (missingRows + 1));
    lastValue = value;
    latest = value;
    missingRows = 0;
  }

  public void miss(double predicted) {
    latest = predicted;
    missingRows++;
  }

  public void exchange(StateExchange state) {
    lastValue = state.number("lastValue", lastValue);
    latest = state.number("latest", latest);
    largestStep = state.number("largestStep", largestStep);
    missingRows = state.count("missingRows", missingRows);
  }
}
