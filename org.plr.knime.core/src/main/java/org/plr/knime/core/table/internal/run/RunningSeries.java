package org.plr.knime.core.table.internal.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.series.Footprint;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.TimeFaults;

/**
 * One group during a run. Its clock, trace and row count belong to the reading thread. Its model
 * belongs to the workers, which take its batches one after another.
 */
final class RunningSeries {
  final String name;

  /** The order of first appearance in this run. */
  final int index;

  /** The rows given to the model so far, those of earlier runs and of filled gaps included. */
  long rows;

  @Nullable TraceRecorder trace;

  /** The number of the last batch that has held one of this series' rows, and that row. */
  long lastBatch = -1;

  int lastRowInBatch;

  private final SeriesModel blank;
  private final Footprint footprint;
  private final @Nullable Series stored;
  private final SnapshotRecorder snapshots;
  private @Nullable Clock clock;
  private @Nullable SeriesModel model;
  private @Nullable Scorer scorer;

  RunningSeries(
      String name,
      int index,
      SeriesModel blank,
      @Nullable Series stored,
      Footprint footprint,
      SnapshotRecorder snapshots) {
    this.name = name;
    this.index = index;
    this.blank = blank;
    this.footprint = footprint;
    this.stored = stored;
    this.snapshots = snapshots;
    if (stored != null) {
      rows = stored.rows();
      clock = stored.clock().map(Clock::copy).orElse(null);
    }
  }

  /** As {@link Clock#advance}, for a stamp that may be the first or missing. */
  int advanceClock(@Nullable Stamp stamp, TimeFaults faults) {
    if (stamp == null) {
      faults.missing();
      if (clock != null) {
        clock.advanceWithoutStamp();
      }
      return 0;
    }
    if (clock == null) {
      clock = new Clock(stamp);
      return 0;
    }
    return clock.advance(stamp, faults);
  }

  /** The last stamp that the clock has taken; a time of day has its day there. */
  @Nullable Stamp lastStamp() {
    return clock == null ? null : clock.last();
  }

  Prediction learn(double[] row, @Nullable Stamp stamp) {
    SeriesModel learner = model();
    Prediction prediction = learner.next(row);
    snapshots.afterRow(learner, stamp);
    return prediction;
  }

  Prediction score(double[] row) {
    if (scorer == null) {
      scorer = Objects.requireNonNull(stored).read(SeriesModel::scorer);
    }
    return scorer.next(row);
  }

  /** Follows the series' last row of a batch. */
  void rest() {
    if (model != null) {
      footprint.settle(model);
    }
  }

  SnapshotRecorder snapshots() {
    return snapshots;
  }

  Series finish() {
    return new Series(name, model(), clock, footprint);
  }

  /** Made on first use, so that the workers share that cost too. */
  private SeriesModel model() {
    if (model == null) {
      model = stored == null ? blank.fresh() : stored.read(SeriesModel::copy);
    }
    return model;
  }
}
