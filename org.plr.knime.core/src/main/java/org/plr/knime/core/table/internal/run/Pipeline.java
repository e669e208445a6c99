package org.plr.knime.core.table.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Workers;

/**
 * Moves batches through the models. The calling thread reads and writes while workers compute. A
 * series always runs in the same lane, and a lane takes its batches in order, so the results do not
 * depend on the threads. Several batches are in flight, so contiguous groups keep all lanes busy.
 */
public final class Pipeline<S, X extends Exception> {
  private static final int LANES_PER_THREAD = 8;
  private static final int ROWS_PER_BATCH = 1024;
  private static final int GROUPED_ROWS_PER_BATCH = 16_384;
  private static final int BATCHES_IN_FLIGHT = 4;
  private static final int ROWS_BETWEEN_REPORTS = 256;

  private final Feed<S, X> feed;
  private final RowRouter<S, X> router;
  private final Settings settings;
  private final boolean predicts;
  private final int threads;
  private final int capacity;
  private final List<CompletableFuture<?>> lanes;
  private final Tally restarts = new Tally();
  private final EventRecorder events;
  private volatile boolean stopped;
  private long written;
  private long anomalies;

  Pipeline(Feed<S, X> feed, RowRouter<S, X> router, Job job) {
    this.feed = feed;
    this.router = router;
    predicts = job.predicts();
    threads = job.threads();
    TableSettings table = job.settings();
    settings = table.model();
    events = new EventRecorder(settings.columns());
    // Long batches keep a series' filters in the cache, and are of no use to rows that are only
    // kept.
    int most = table.group().isPresent() && predicts ? GROUPED_ROWS_PER_BATCH : ROWS_PER_BATCH;
    capacity = (int) Math.max(1, Math.min(most, batchBytes() / 2 / Batch.bytesPerRow(settings)));
    lanes =
        new ArrayList<>(
            Collections.nCopies(
                threads * LANES_PER_THREAD, CompletableFuture.completedFuture(true)));
  }

  private static long batchBytes() {
    return Math.min(Heap.size() / 32, 32L << 20);
  }

  public long anomalies() {
    return anomalies;
  }

  public EventRecorder events() {
    return events;
  }

  void report(List<String> warnings) {
    events.report(warnings);
    restarts.report(
        warnings,
        "Restarts of a filter that diverged",
        "It learned afresh from there; a longer memory or fewer poles may prevent this.");
  }

  void run() throws X {
    ExecutorService pool = Workers.pool(threads);
    try {
      Deque<Batch<S>> inFlight = new ArrayDeque<>();
      int most = threads == 1 ? 1 : BATCHES_IN_FLIGHT;
      boolean more = true;
      for (long number = 0; more; number++) {
        Batch<S> batch =
            inFlight.size() == most
                ? write(inFlight.remove())
                : new Batch<>(settings, capacity, predicts);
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
  private boolean read(Batch<S> batch) throws X {
    for (long room = batchBytes(); room > 0 && batch.rows.size() < capacity; ) {
      Reading<S> reading = feed.next();
      if (reading == null) {
        return false;
      }
      router.admit(reading, batch, lanes.size());
      room -= feed.heapBytes(reading.source());
      if (batch.rows.size() % ROWS_BETWEEN_REPORTS == 0) {
        feed.progress(written);
      }
    }
    return true;
  }

  private void start(Batch<S> batch, ExecutorService pool) {
    List<CompletableFuture<?>> parts = new ArrayList<>();
    batch.chainsByLane.forEach(
        (lane, chains) -> {
          CompletableFuture<?> part =
              lanes
                  .get(lane)
                  .thenRunAsync(
                      () -> batch.compute(chains, feed.isGathered(), () -> stopped), pool);
          lanes.set(lane, part);
          parts.add(part);
        });
    batch.done = CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]));
  }

  /** Waits for a batch, writes it and returns it for reuse. */
  private Batch<S> write(Batch<S> batch) throws X {
    Workers.await(batch.done, () -> feed.progress(written));
    AppendedCells cells = batch.cells;
    for (int at = 0; at < batch.rows.size(); at++) {
      S row = batch.rows.get(at);
      cells.moveTo(at);
      if (batch.restarted[at]) {
        restarts.add(() -> feed.place(row));
      }
      RunningSeries series = predicts ? batch.series[at] : null;
      if (series != null && series.trace != null && batch.inTable[at]) {
        series.trace.add(
            batch.rowOfSeries[at], batch.stamps[at], batch.values, at * batch.width(), cells);
      }
      if (series != null) {
        series.tally.add(cells);
        events.add(series.name, batch.rowOfSeries[at], batch.stamps[at], cells);
      }
      anomalies += cells.anyAnomaly() ? 1 : 0;
      feed.write(row, cells);
      if (++written % ROWS_BETWEEN_REPORTS == 0) {
        feed.progress(written);
      }
    }
    feed.progress(written);
    return batch;
  }
}
