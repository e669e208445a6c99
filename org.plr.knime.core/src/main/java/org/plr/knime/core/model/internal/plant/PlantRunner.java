package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.List;

/** Runs all columns of a {@link Plant} free. A missing input keeps its last value. */
final class PlantRunner implements FreeRunner {
  private final KeptRows rows;
  private final List<ColumnRunner> columns;
  private final double[] inputs;

  PlantRunner(KeptRows rows, List<ColumnRunner> columns) {
    this.rows = rows;
    this.columns = columns;
    inputs = new double[rows.inputs()];
    Arrays.setAll(inputs, input -> rows.input(input)[rows.length() - 1]);
  }

  @Override
  public void next(double[] row, boolean firstOfRun, double[] simulated) {
    for (int input = 0; input < inputs.length; input++) {
      int signal = columns.size() + input;
      double value = rows.scale(signal, row[signal]);
      inputs[input] = Double.isFinite(value) ? value : inputs[input];
    }
    for (int column = 0; column < columns.size(); column++) {
      double value = columns.get(column).next(inputs, rows.scale(column, row[column]), firstOfRun);
      simulated[column] = rows.unscale(column, value);
    }
  }
}
