package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/** Notes when each signal began to move unusually, to tell which of them was first. */
final class Movers {
  /** Moves within so many rows of each other belong together. */
  private static final int CLOSE_ROWS = 48;

  /** An input's change is unusual at so many times its mean change. */
  private static final double UNUSUAL_CHANGE = 5;

  private static final int LEAST_ROWS = 16;

  private final int columns;
  private final Changes[] inputs;

  /** By signal: the rows of its first and last unusual move of late; 0 for none. */
  private final double[] firstRows;

  private final double[] lastRows;

  Movers(int columns, int inputCount) {
    this.columns = columns;
    inputs = new Changes[inputCount];
    Arrays.setAll(inputs, input -> new Changes());
    firstRows = new double[columns + inputCount];
    lastRows = new double[firstRows.length];
  }

  void watchInputs(long row, double[] values, boolean firstOfRun) {
    for (int input = 0; input < inputs.length; input++) {
      double value = values[columns + input];
      if (Double.isFinite(value)) {
        Changes watch = inputs[input];
        double usual = watch.typical();
        double change = watch.next(Scales.clamp(value, ColumnAlarm.LARGEST));
        if (Math.abs(change) > UNUSUAL_CHANGE * usual && row > LEAST_ROWS && !firstOfRun) {
          note(columns + input, row);
        }
      }
    }
  }

  void note(int signal, long row) {
    firstRows[signal] = isRecent(signal, row) ? firstRows[signal] : (double) row;
    lastRows[signal] = (double) row;
  }

  private boolean isRecent(int signal, long row) {
    return lastRows[signal] > 0 && (double) row - lastRows[signal] <= CLOSE_ROWS;
  }

  /** For a column that has just been noted. Of two that moved at once, an input is the cause. */
  int first(int column, long row) {
    int first = column;
    for (int signal = 0; signal < firstRows.length; signal++) {
      boolean tie = firstRows[signal] == firstRows[first] && signal >= columns && first < columns;
      if (isRecent(signal, row) && (firstRows[signal] < firstRows[first] || tie)) {
        first = signal;
      }
    }
    return first;
  }

  void exchange(StateExchange state) {
    state.array("firstRows", firstRows);
    state.array("lastRows", lastRows);
    for (int input = 0; input < inputs.length; input++) {
      inputs[input].exchange(state.part("input" + input));
    }
  }
}
