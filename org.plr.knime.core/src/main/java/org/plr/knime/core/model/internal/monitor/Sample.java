package org.plr.knime.core.model.internal.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;

/**
 * The rows that the monitor learns from. Of a long series it keeps evenly spread blocks, so that an
 * operating mode from long ago still counts as healthy. Each row has a label, which tells healthy
 * rows from those of faults.
 */
final class Sample {
  static final int MOST_ROWS = 2_048;

  /** Labels. A closed fault's rows have the index of its main column. */
  static final int HEALTHY = -1;

  static final int OPEN_FAULT = -2;

  private static final int BLOCK_ROWS = 64;

  /** At least one block in so many is kept; from then on, old rows thin out. */
  private static final int LONGEST_STRIDE = 16;

  /** Stored numbers are finite, and no value is this large. */
  private static final double STORED_AS_MISSING = Double.MAX_VALUE;

  private static final class Row {
    final double[] cells;
    boolean follows;
    boolean newSeasons;
    int label;

    Row(int width) {
      cells = new double[width];
    }
  }

  private final int width;
  private final List<Row> rows = new ArrayList<>();
  private long offered;
  private int stride = 1;
  private boolean follows;
  private boolean newSeasons;

  Sample(int width) {
    this.width = width;
  }

  int size() {
    return rows.size();
  }

  /** The next row does not follow from the last. */
  void interrupt() {
    follows = false;
  }

  /** The rows from here on have other seasons. */
  void changeSeasons() {
    newSeasons = true;
  }

  /** Keeps a row if its block is due. Unusual rows are always kept, as they may be a rare mode. */
  void offer(double[] cells, int label) {
    boolean kept = offered++ / BLOCK_ROWS % stride == 0 || label != HEALTHY;
    if (kept) {
      Row row = new Row(width);
      System.arraycopy(cells, 0, row.cells, 0, width);
      row.follows = follows;
      row.newSeasons = newSeasons;
      row.label = label;
      rows.add(row);
      newSeasons = false;
    }
    follows = kept;
  }

  void relabel(int from, int to) {
    rows.stream().filter(row -> row.label == from).forEach(row -> row.label = to);
  }

  /** Makes room, and drops the rows from before a change of seasons once half as many follow. */
  void tidy() {
    for (int at = 2 * size() / 3; at > 0; at--) {
      if (rows.get(at).newSeasons && size() - at >= Monitor.ROWS_TO_START) {
        rows.subList(0, at).clear();
        break;
      }
    }
    if (size() >= MOST_ROWS) {
      List<Row> all = List.copyOf(rows);
      rows.clear();
      for (int end = all.size() % (2 * BLOCK_ROWS); end <= all.size(); end += 2 * BLOCK_ROWS) {
        List<Row> block = all.subList(Math.max(0, end - BLOCK_ROWS), end);
        block.stream().limit(1).forEach(row -> row.follows = false);
        rows.addAll(block);
      }
      stride = Math.min(LONGEST_STRIDE, 2 * stride);
    }
  }

  /** The training on those of the first so many rows whose label passes, if they are enough. */
  @Nullable Training training(int first, IntPredicate labels, int columns) {
    List<double[]> chosen = new ArrayList<>();
    boolean[] joined = new boolean[first];
    boolean lastChosen = false;
    for (Row row : rows.subList(0, first)) {
      joined[chosen.size()] = lastChosen && row.follows;
      lastChosen = labels.test(row.label);
      if (lastChosen) {
        chosen.add(row.cells);
      }
    }
    return chosen.size() < Monitor.LEAST_ROWS ? null : new Training(chosen, joined, columns);
  }

  void exchange(StateExchange state) {
    offered = state.count("offered", offered);
    stride = Math.max(1, (int) state.count("stride", stride, LONGEST_STRIDE));
    follows = state.flag("follows", follows);
    newSeasons = state.flag("newSeasons", newSeasons);
    int size = (int) state.count("rows", size(), MOST_ROWS);
    while (size() < size) {
      rows.add(new Row(width));
    }
    for (int cell = 0; cell < width; cell++) {
      int at = cell;
      double[] values =
          exchange(
              state,
              "cell" + cell,
              row -> Double.isNaN(row.cells[at]) ? STORED_AS_MISSING : row.cells[at]);
      for (int row = 0; row < size; row++) {
        rows.get(row).cells[cell] = values[row] == STORED_AS_MISSING ? Double.NaN : values[row];
      }
    }
    double[] breaks = exchange(state, "breaks", row -> row.follows ? 0 : 1);
    double[] changes = exchange(state, "seasonChanges", row -> row.newSeasons ? 1 : 0);
    double[] labels = exchange(state, "labels", row -> row.label - HEALTHY);
    for (int row = 0; row < size; row++) {
      rows.get(row).follows = breaks[row] == 0;
      rows.get(row).newSeasons = changes[row] != 0;
      rows.get(row).label = (int) labels[row] + HEALTHY;
    }
  }

  /** One number for each row. They are left out if all are 0, as most seasonal effects are. */
  private double[] exchange(StateExchange state, String name, ToDoubleFunction<Row> number) {
    double[] values =
        state.isRestoring() ? new double[size()] : rows.stream().mapToDouble(number).toArray();
    if (state.isRestoring() ? state.has(name) : Arrays.stream(values).anyMatch(v -> v != 0)) {
      state.array(name, values);
    }
    return values;
  }
}
