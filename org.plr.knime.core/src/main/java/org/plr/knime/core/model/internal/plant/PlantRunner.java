package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.model.internal.identification.KeptRows;

/** Runs all columns of a {@link Plant} free. A missing input keeps its last value. */
final class PlantRunner implements FreeRunner {
  private final KeptRows rows;
  private final List<Optional<ColumnRunner>> columns;
  private final double[] inputs;

  /** What a column that no input drives stands at. */
  private final double[] means;

  PlantRunner(KeptRows rows, List<Optional<ColumnRunner>> columns) {
    this.rows = rows;
    this.columns = columns;
    means =
        IntStream.range(0, columns.size()).mapToDouble(column -> rows.flat(column)[0]).toArray();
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
      Optional<ColumnRunner> runner = columns.get(column);
      double value =
          runner.isEmpty()
              ? means[column]
              : runner.get().next(inputs, rows.scale(column, row[column]), firstOfRun);
      simulated[column] = rows.unscale(column, value);
    }
  }
}
