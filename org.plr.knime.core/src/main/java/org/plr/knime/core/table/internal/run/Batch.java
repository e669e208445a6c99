package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Rows on their way from the reader through the models to the writer. The rows of each series are
 * chained, so that a worker takes them together while that series' model is in its cache.
 */
final class Batch<S> {
  private static final int END = -1;

  final List<S> rows = new ArrayList<>();
  final AppendedCells cells;

  /** The columns and inputs of each row in turn. */
  final double[] values;

  /** Null for a row that no model sees. */
  final @Nullable RunningSeries[] series;

  final @Nullable Stamp[] stamps;
  final long[] rowOfSeries;
  final boolean[] restarted;

  /** False for a point of a grid at which the table has no row. */
  final boolean[] inTable;

  /** The first row of each series, by the lane that runs the series. */
  final Map<Integer, List<Integer>> chainsByLane = new LinkedHashMap<>();

  Future<?> done = CompletableFuture.completedFuture(true);

  private final int width;
  private final boolean predicts;
  private final boolean[] startsRun;
  private final int[] fill;
  private final int[] silentRows;
  private final int[] nextOfSeries;
  private long number;

  Batch(Settings settings, int capacity, boolean predicts) {
    this.predicts = predicts;
    width = settings.columns().size() + settings.inputs().size();
    cells = new AppendedCells(settings.columns().size(), capacity);
    values = new double[capacity * width];
    series = new RunningSeries[capacity];
    stamps = new Stamp[capacity];
    rowOfSeries = new long[capacity];
    restarted = new boolean[capacity];
    inTable = new boolean[capacity];
    startsRun = new boolean[capacity];
    fill = new int[capacity];
    silentRows = new int[capacity];
    nextOfSeries = new int[capacity];
  }

  /** The heap that a batch takes for each row, besides the caller's row. */
  static int bytesPerRow(Settings settings) {
    int columns = settings.columns().size();
    return 96
        + AppendedCells.bytesPerRow(columns)
        + Double.BYTES * (columns + settings.inputs().size());
  }

  int width() {
    return width;
  }

  /** Empties the batch, to be the run's {@code newNumber}th. */
  void reset(long newNumber) {
    number = newNumber;
    rows.clear();
    chainsByLane.clear();
  }

  /** Adds a row that gets no results. */
  void addSkipped(S row) {
    int at = rows.size();
    rows.add(row);
    series[at] = null;
    restarted[at] = false;
    cells.storeAbsent(at);
  }

  /** Adds a row after {@code absentRows} rows of missing values, or as the first of a run. */
  void add(Reading<S> reading, RunningSeries owner, int absentRows, boolean firstOfRun, int lanes) {
    int at = rows.size();
    rows.add(reading.source());
    System.arraycopy(reading.values(), 0, values, at * width, width);
    series[at] = owner;
    stamps[at] = reading.stamp() == null ? null : owner.lastStamp();
    startsRun[at] = firstOfRun;
    inTable[at] = reading.tableRows() > 0;
    fill[at] = absentRows;
    Clock clock = owner.clock();
    silentRows[at] = clock == null ? 0 : (int) Math.min(clock.takeSilentRows(), Integer.MAX_VALUE);
    owner.rows += absentRows + 1L;
    rowOfSeries[at] = owner.rows;
    nextOfSeries[at] = END;
    if (owner.lastBatch == number) {
      nextOfSeries[owner.lastRowInBatch] = at;
    } else {
      chainsByLane.computeIfAbsent(owner.index % lanes, lane -> new ArrayList<>()).add(at);
    }
    owner.lastBatch = number;
    owner.lastRowInBatch = at;
  }

  /** Runs the models over the chains that begin at these rows. Lanes may do so at once. */
  void compute(List<Integer> chains, boolean gathered, BooleanSupplier stopped) {
    double[] row = new double[width];
    for (int first : chains) {
      RunningSeries owner = Objects.requireNonNull(series[first]);
      int last = first;
      for (int at = first; at != END; at = nextOfSeries[at]) {
        boolean anyRestart = false;
        for (int absent = fill[at]; absent >= 0; absent--) {
          if (stopped.getAsBoolean()) {
            return;
          }
          if (absent > 0) {
            Arrays.fill(row, Double.NaN);
          } else {
            System.arraycopy(values, at * width, row, 0, width);
          }
          Stamp stamp = absent > 0 ? null : stamps[at];
          if (predicts) {
            Prediction prediction = owner.next(row, stamp, startsRun[at]);
            anyRestart |= prediction.restarted();
            cells.store(at, prediction);
          } else {
            owner.add(row, stamp, startsRun[at]);
            cells.storeAbsent(at);
          }
        }
        if (silentRows[at] > 0) {
          cells.storeSilence(at, silentRows[at]);
        }
        restarted[at] = anyRestart;
        last = at;
      }
      owner.rest(gathered, isFollowed(last));
    }
  }

  /** Whether a row of any series comes after this one. */
  private boolean isFollowed(int row) {
    for (int at = row + 1; at < rows.size(); at++) {
      if (series[at] != null) {
        return true;
      }
    }
    return false;
  }
}
