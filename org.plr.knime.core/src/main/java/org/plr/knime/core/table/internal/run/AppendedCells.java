package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.internal.support.Words;

/** The appended cells of a batch of rows, seen one row at a time. NaN stands for absent. */
public final class AppendedCells implements Cells {
  static final int PREDICTED = 0;
  static final int INNOVATION = 1;
  static final int LOWER = 2;
  static final int UPPER = 3;
  static final int SCORE = 4;
  static final int ANOMALY = 5;
  static final int PER_COLUMN = 6;

  /** Each column's alarm and its kind, which come after the warm-up. */
  private static final int ALARM_CELLS = 2;

  /** The score, the fault and its cause, which come last where there are several columns. */
  private static final int MONITOR_CELLS = 3;

  private static final List<Event.Kind> KINDS = List.of(Event.Kind.values());

  private final int columns;
  private final int warmUp;
  private final int monitor;
  private final int width;
  private final double[] cells;
  private final @Nullable Event[] events;
  private final @Nullable Fault[] faults;
  private final String[] causes;
  private final int[] silentRows;
  private int current;
  private int start;

  AppendedCells(int columns, int rows) {
    this.columns = columns;
    warmUp = columns * PER_COLUMN;
    monitor = warmUp + 1 + columns * ALARM_CELLS;
    width = monitor + (columns > 1 ? MONITOR_CELLS : 0);
    faults = new Fault[rows];
    causes = new String[rows];
    silentRows = new int[rows];
    events = new Event[rows * columns];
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
    for (String name : modelled) {
      columns.add(new Column(name + "_alarm", Column.Type.FLAG));
      columns.add(new Column(name + "_alarm_kind", Column.Type.TEXT));
    }
    if (modelled.size() > 1) {
      columns.add(new Column("monitor_score", Column.Type.NUMBER));
      columns.add(new Column("monitor_fault", Column.Type.FLAG));
      columns.add(new Column("monitor_cause", Column.Type.TEXT));
    }
    return columns;
  }

  /** The heap that one row's cells take. */
  static int bytesPerRow(int columns) {
    return Double.BYTES * (columns * (PER_COLUMN + ALARM_CELLS + 1) + MONITOR_CELLS + 3);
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
    cells[at++] = prediction.warmUp() ? 1 : 0;
    for (int column = 0; column < columns; column++, at += ALARM_CELLS) {
      Event.Kind kind = prediction.alarmKind(column).orElse(null);
      cells[at] = prediction.alarm(column) ? 1 : 0;
      cells[at + 1] = kind == null ? Double.NaN : KINDS.indexOf(kind);
      events[row * columns + column] =
          prediction.isEventReported(column) ? prediction.event(column).orElse(null) : null;
    }
    silentRows[row] = 0;
    if (columns > 1) {
      cells[at] = prediction.monitorScore();
      cells[at + 1] = prediction.monitorFault() ? 1 : 0;
      cells[at + 2] = prediction.monitorFault() ? 0 : Double.NaN;
      causes[row] = String.join(", ", prediction.monitorCauses());
      faults[row] = prediction.fault().orElse(null);
    }
  }

  /**
   * After {@link #store}: the row ends a silence of so many rows. An alarm of its own keeps its
   * kind.
   */
  void storeSilence(int row, int absentRows) {
    silentRows[row] = absentRows;
    for (int at = row * width + warmUp + 1; at < row * width + monitor; at += ALARM_CELLS) {
      if (cells[at] == 0) {
        cells[at] = 1;
        cells[at + 1] = KINDS.indexOf(Event.Kind.SILENCE);
      }
    }
  }

  void storeAbsent(int row) {
    Arrays.fill(cells, row * width, (row + 1) * width, Double.NaN);
  }

  void moveTo(int row) {
    current = row;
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
    return flag(warmUp);
  }

  /** NaN where there is none. */
  double monitorScore() {
    return columns > 1 ? number(monitor) : Double.NaN;
  }

  boolean alarm(int modelled) {
    return flag(warmUp + 1 + modelled * ALARM_CELLS);
  }

  /** For a row that a model has seen. */
  @Nullable Event event(int modelled) {
    return events[current * columns + modelled];
  }

  @Nullable Fault fault() {
    return faults[current];
  }

  /** The absent rows before this one, if they are a silence; else 0. */
  int silentRows() {
    return silentRows[current];
  }

  @Override
  public boolean has(int column) {
    return Double.isFinite(number(column));
  }

  @Override
  public Object value(int column) {
    if (column >= monitor) {
      return switch (column - monitor) {
        case 0 -> number(column);
        case 1 -> flag(column);
        default -> causes[current];
      };
    }
    if (column > warmUp && (column - warmUp) % ALARM_CELLS == 0) {
      return Words.of(KINDS.get((int) number(column)));
    }
    if (column >= warmUp || column % PER_COLUMN == ANOMALY) {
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
