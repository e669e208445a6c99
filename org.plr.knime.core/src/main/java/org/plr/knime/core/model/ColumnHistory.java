package org.plr.knime.core.model;

import org.plr.knime.core.internal.StateExchange;

/** Where one scaled column stands: its last value, and how long it has been missing. */
final class ColumnHistory {
  private double lastValue;
  private double latest;
  private double largestStep = 1;
  private long missingRows;

  /** The last value that was not missing. */
  double lastValue() {
    return lastValue;
  }

  /** The last row's value, or its prediction if it was missing. */
  double latest() {
    return latest;
  }

  long missingRows() {
    return missingRows;
  }

  /** Keeps an unstable model from running away on its own predictions during a gap. */
  double tether(double predicted) {
    double reach = 2 * largestStep * (double) (missingRows + 1);
    return missingRows == 0 || Math.abs(predicted - lastValue) <= reach
        ? predicted
        : lastValue + Math.copySign(reach, predicted - lastValue);
  }

  void observe(double value) {
    largestStep = Math.max(largestStep, Math.abs(value - lastValue) / (double) (missingRows + 1));
    lastValue = value;
    latest = value;
    missingRows = 0;
  }

  void miss(double predicted) {
    latest = predicted;
    missingRows++;
  }

  void exchange(StateExchange state) {
    lastValue = state.number("lastValue", lastValue);
    latest = state.number("latest", latest);
    largestStep = state.number("largestStep", largestStep);
    missingRows = state.count("missingRows", missingRows);
  }
}
