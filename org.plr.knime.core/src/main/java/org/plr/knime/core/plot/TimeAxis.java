package org.plr.knime.core.plot;

import java.util.Optional;
import org.plr.knime.core.table.TimeStep;

/** Measures lags, frequencies and rows in the time column's unit, or else in rows. */
record TimeAxis(Optional<TimeStep> step) {
  double ofLag(int lag) {
    return lag * size();
  }

  double ofFrequency(double cyclesPerRow) {
    return cyclesPerRow / size();
  }

  /** Of a row that is counted from 1. */
  double ofRow(double row) {
    return step.isPresent() ? (row - 1) * size() : row;
  }

  String unit() {
    return step.map(each -> Text.name(each.unit())).orElse("rows");
  }

  String lagLabel() {
    return "Lag (" + unit() + ")";
  }

  String frequencyLabel() {
    return step.isPresent() ? "Frequency (1/" + unit() + ")" : "Frequency (cycles a row)";
  }

  String rowLabel() {
    return step.isPresent() ? "Time from the first row (" + unit() + ")" : "Row";
  }

  private double size() {
    return step.map(TimeStep::size).orElse(1.0);
  }
}
