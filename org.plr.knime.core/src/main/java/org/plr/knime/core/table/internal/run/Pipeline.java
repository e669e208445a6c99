package org.plr.knime.core.table.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Workers;

/**
 * Moves batches through the models. The calling thread reads and writes while workers compute. A
 * series always runs in the same lane, and a lane takes its batches in order, so the results do not
 * depend on the threads. Several batches are in flight, so contiguous groups keep all lanes busy.
 */
public final class Pipeline<R, X extends Exception> {
  private static final int LANES_PER_THREAD = 8;
  private static final int ROWS_PER_BATCH = 1024;
  private static final int GROUPED_ROWS_PER_BATCH = 16_384;
  private static final int BATCHES_IN_FLIGHT = 4;
  private static final int ROWS_BETWEEN_REPORTS = 256;

  private final Rows<R, X> rows;
  private final Intake<R, X> intake;
  private final Settings settings;
  private final boolean learning;
  private final int threads;
  private final int capacity;
  private final List<CompletableFuture<?>> lanes;
  private final Tally restarts = new Tally();
  private volatile boolean stopped;
  private long written;
  private long anomalies;

  public Pipeline(
      Rows<R, X> rows, Intake<R, X> intake, TableSettings table, boolean learning, int threads) {
    this.rows = rows;
    this.intake = intake;
    this.learning = learning;
    this.threads = threads;
    settings = table.model();
    int most = table.group().isPresent() ? GROUPED_ROWS_PER_BATCH : ROWS_PER_BATCH;
    capacity = (int) Math.max(1, Math.min(most, batchBytes() / 2 / Batch.bytesPerRow(settings)));
    lanes =
        new ArrayList<>(
            Collections.nCopies(
                threads * LANES_PER_THREAD, CompletableFuture.completedFuture(true)));
  }

  private static long batchBytes() {
    return Math.min(Heap.size() / 32, 32L << 20);
  }

  public long written() {
    return written;
  }

  public long anomalies() {
    return anomalies;
  }

  public void report(List<String> warnings) {
    restarts.report(
        warnings,
        "Restarts of a filter that diverged",
        "It learned afresh from there; a longer memory or fewer poles may prevent this.");
  }

  public void run() throws X {
    ExecutorService pool = Workers.pool(threads);
    try {
      Deque<Batch<R>> inFlight = new ArrayDeque<>();
      int most = threads == 1 ? 1 : BATCHES_IN_FLIGHT;
      boolean more = true;
      for (long number = 0; more; number++) {
        Batch<R> batch =
            inFlight.size() == most ? write(inFlight.remove()) : new Batch<>(settings, capacity);
        batch.reset(number);
        more = read(batch);
        start(batch, pool);
        inFlight.add(batch);
      }
      while (!inFlight.isEmpty()) {
        write(inFlight.remove());
      }
    } finally {
      stopped = true;
      pool.shutdownNow();
    }
  }

  /** Fills a batch; false when the table has ended. */
  private boolean read(Batch<R> batch) throws X {
    for (long room = batchBytes(); room > 0 && batch.rows.size() < capacity; ) {
      R row = intake.next();
      if (row == null) {
        return false;
      }
      intake.admit(row, batch, lanes.size());
      room -= rows.heapBytes(row);
      if (batch.rows.size() % ROWS_BETWEEN_REPORTS == 0) {
        rows.progress(written);
      }
    }
    return true;
  }

  private void start(Batch<R> batch, ExecutorService pool) {
    List<CompletableFuture<?>> parts = new ArrayList<>();
    batch.chainsByLane.forEach(
        (lane, chains) -> {
          CompletableFuture<?> part =
              lanes
                  .get(lane)
                  .thenRunAsync(() -> batch.compute(chains, learning, () -> stopped), pool);
          lanes.set(lane, part);
          parts.add(part);
        });
    batch.done = CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]));
  }

  /** Waits for a batch, writes it and returns it for reuse. */
  private Batch<R> write(Batch<R> batch) throws X {
    Workers.await(batch.done, () -> rows.progress(written));
    AppendedCells cells = batch.cells;
    for (int at = 0; at < batch.rows.size(); at++) {
      R row = batch.rows.get(at);
      cells.moveTo(at);
      if (batch.restarted[at]) {
        restarts.add(() -> rows.place(row));
      }
      RunningSeries series = batch.series[at];
      if (series != null && series.trace != null) {
        series.trace.add(
            batch.rowOfSeries[at], batch.stamps[at], batch.values, at * batch.width(), cells);
      }
      anomalies += cells.anyAnomaly() ? 1 : 0;
      rows.write(row, cells);
      if (++written % ROWS_BETWEEN_REPORTS == 0) {
        rows.progress(written);
      }
    }
    rows.progress(written);
    return batch;
  }
}
