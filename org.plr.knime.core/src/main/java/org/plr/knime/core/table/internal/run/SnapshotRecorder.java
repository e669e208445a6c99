package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Snapshot;
import org.plr.knime.core.table.internal.output.ResponseTables;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampWriter;

/** Keeps one series' snapshots. When it is full it doubles their spacing and drops every other. */
final class SnapshotRecorder {
  private static final int MOST = 64;

  private final int lags;
  private final double bytesEach;
  private final AtomicLong keptByAllSeries;
  private final List<Taken> kept = new ArrayList<>();
  private long everyRows;

  private record Taken(long row, @Nullable Stamp stamp, List<Response> responses) {}

  /** Records nothing if {@code everyRows} is 0. */
  SnapshotRecorder(Settings settings, long everyRows, int lags, AtomicLong keptByAllSeries) {
    this.everyRows = everyRows;
    this.lags = lags;
    this.keptByAllSeries = keptByAllSeries;
    bytesEach = ResponseTables.heapBytes(settings, lags + 1);
  }

  void afterRow(SeriesModel model, @Nullable Stamp stamp) {
    if (everyRows == 0 || model.rows() % everyRows != 0) {
      return;
    }
    if (kept.size() == MOST) {
      everyRows *= 2;
      kept.removeIf(taken -> taken.row() % everyRows != 0);
      keptByAllSeries.addAndGet(kept.size() - (long) MOST);
      if (model.rows() % everyRows != 0) {
        return;
      }
    }
    Heap.requireForResult(
        bytesEach * (double) keptByAllSeries.incrementAndGet(),
        "The response snapshots",
        "take them less often, ask for fewer lags");
    kept.add(new Taken(model.rows(), stamp, model.impulseResponses(lags)));
  }

  List<Snapshot> finish(StampWriter times) {
    return kept.stream()
        .map(
            taken ->
                new Snapshot(
                    taken.row(),
                    Optional.ofNullable(times.write(taken.stamp())),
                    taken.responses()))
        .toList();
  }
}
