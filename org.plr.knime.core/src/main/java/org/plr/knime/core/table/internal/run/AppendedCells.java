package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;

/** The appended cells of a batch of rows, seen one row at a time. NaN stands for absent. */
public final class AppendedCells implements Cells {
  static final int PREDICTED = 0;
  static final int INNOVATION = 1;
  static final int LOWER = 2;
  static final int UPPER = 3;
  static final int SCORE = 4;
  static final int ANOMALY = 5;
  static final int PER_COLUMN = 6;

  private final int columns;
  private final int width;
  private final double[] cells;
  private int start;

  AppendedCells(int columns, int rows) {
    this.columns = columns;
    width = columns * PER_COLUMN + 1;
    cells = new double[rows * width];
  }

  public static List<Column> columns(List<String> modelled) {
    List<Column> columns = new ArrayList<>();
    for (String name : modelled) {
      for (String suffix : List.of("predicted", "innovation", "lower", "upper", "score")) {
        columns.add(new Column(name + "_" + suffix, Column.Type.NUMBER));
      }
      columns.add(new Column(name + "_anomaly", Column.Type.FLAG));
    }
    columns.add(new Column("warm_up", Column.Type.FLAG));
    return columns;
  }

  /** Threads may store different rows at once. */
  void store(int row, Prediction prediction) {
    int at = row * width;
    for (int column = 0; column < columns; column++, at += PER_COLUMN) {
      cells[at + PREDICTED] = prediction.predicted(column);
      cells[at + INNOVATION] = prediction.innovation(column);
      cells[at + LOWER] = prediction.lower(column);
      cells[at + UPPER] = prediction.upper(column);
      cells[at + SCORE] = prediction.score(column);
      cells[at + ANOMALY] = prediction.anomaly(column) ? 1 : 0;
    }
    cells[at] = prediction.warmUp() ? 1 : 0;
  }

  void storeAbsent(int row) {
    Arrays.fill(cells, row * width, (row + 1) * width, Double.NaN);
  }

  void moveTo(int row) {
    start = row * width;
  }

  boolean anyAnomaly() {
    for (int column = 0; column < columns; column++) {
      if (flag(column * PER_COLUMN + ANOMALY)) {
        return true;
      }
    }
    return false;
  }

  boolean warmUp() {
    return flag(width - 1);
  }

  @Override
  public boolean has(int column) {
    return Double.isFinite(number(column));
  }

  @Override
  public Object value(int column) {
    if (column == width - 1 || column % PER_COLUMN == ANOMALY) {
      return flag(column);
    }
    return number(column);
  }

  @Override
  public double number(int column) {
    return cells[start + Objects.checkIndex(column, width)];
  }

  @Override
  public boolean flag(int column) {
    return number(column) == 1;
  }
}
