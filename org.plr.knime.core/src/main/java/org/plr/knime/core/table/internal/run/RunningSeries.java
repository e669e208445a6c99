package org.plr.knime.core.table.internal.run;

import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.series.MemoryAccount;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StepFinder;
import org.plr.knime.core.table.internal.time.TimeFaults;

/**
 * One group during a pass. Its clock, run, trace and row count belong to the reading thread. Its
 * model belongs to the workers, which take its batches one after another.
 */
final class RunningSeries {
  private static final int MOST_RUNS_REMEMBERED = 10_000;

  final String name;

  /** Whether one of its group columns is empty. */
  final boolean lacksGroup;

  /** The order of first appearance in this pass. */
  final int index;

  /** The rows given to the model so far, those of earlier tables and of filled gaps included. */
  long rows;

  /** The rows of its present run in this table. */
  long rowsOfRun;

  /** The step of its grid; 0 if its rows are taken as they come. */
  double gridStep;

  /** Null unless its rows are watched for uneven spacing. */
  @Nullable StepFinder stepFinder;

  @Nullable TraceRecorder trace;
  final ErrorTally tally;

  /** The number of the last batch that has held one of this series' rows, and that row. */
  long lastBatch = -1;

  int lastRowInBatch;

  private final SeriesModel blank;
  private final MemoryAccount memory;
  private final @Nullable Series stored;
  private final SnapshotRecorder snapshots;
  private final @Nullable Function<SeriesModel, Scorer> scorers;

  /** Whether to assess the model before it is compacted, which spares learning its rows again. */
  private final boolean assessesEarly;

  private String run = "";
  private @Nullable Set<String> endedRuns;
  private boolean clockRestarts;
  private @Nullable Clock clock;
  private @Nullable SeriesModel model;
  private @Nullable Scorer scorer;

  RunningSeries(
      String name,
      int index,
      Job job,
      SeriesModel blank,
      MemoryAccount memory,
      SnapshotRecorder snapshots) {
    this.name = name;
    this.index = index;
    this.blank = blank;
    this.memory = memory;
    this.snapshots = snapshots;
    lacksGroup = GroupKeys.split(name, job.settings().keyColumns().size()).contains("");
    tally = new ErrorTally(job.settings().model().columns().size());
    scorers = job.scorers();
    assessesEarly = job.predicts() && job.settings().model().inputs().isEmpty();
    stored = job.stored().get(name);
    if (stored != null) {
      rows = stored.rows();
      run = stored.experiment();
      clock = job.keepsClocks() ? stored.clock().map(Clock::copy).orElse(null) : null;
    }
  }

  boolean isCompacted() {
    return memory.isCompacted();
  }

  @Nullable Clock clock() {
    return clock;
  }

  boolean endsRunBefore(String nextRun) {
    return rows > 0 && !nextRun.equals(run);
  }

  /** Ends the present run. Returns whether the next has had rows in this table before. */
  boolean returnsTo(String nextRun) {
    endedRuns = endedRuns == null ? new HashSet<>() : endedRuns;
    if (rowsOfRun > 0 && endedRuns.size() < MOST_RUNS_REMEMBERED) {
      endedRuns.add(run);
    }
    return endedRuns.contains(nextRun);
  }

  /** Notes a row's run, before its stamp. */
  void enter(String itsRun, boolean startsRun) {
    run = itsRun;
    rowsOfRun = startsRun ? 1 : rowsOfRun + 1;
    clockRestarts |= startsRun;
  }

  /** As {@link Clock#advance}, for a stamp that may be the first or missing. */
  int advanceClock(Reading<?> reading, TimeFaults faults) {
    Stamp stamp = reading.stamp();
    if (stamp == null) {
      faults.missing();
      if (clock != null) {
        clock.advanceWithoutStamp();
      }
      return 0;
    }
    int absentRows = 0;
    if (clock == null) {
      clock = Clock.startingAt(stamp);
    } else if (clockRestarts) {
      clock.restart(stamp);
    } else {
      clock.expectEmptyPoint(reading.tableRows() == 0);
      absentRows = clock.advance(stamp, faults);
    }
    clockRestarts = false;
    return absentRows;
  }

  /** Whether the clock still stands in the run before this one. */
  boolean awaitsStamp() {
    return clockRestarts;
  }

  /** The last stamp that the clock has taken; a time of day has its day there. */
  @Nullable Stamp lastStamp() {
    return clock == null ? null : clock.last();
  }

  Prediction next(double[] row, @Nullable Stamp stamp, boolean startsRun) {
    LocalDateTime time = stamp == null ? null : stamp.wallClock();
    if (scorers != null) {
      return scorer(scorers, startsRun).next(time, row);
    }
    SeriesModel learner = model();
    if (startsRun) {
      learner.startExperiment();
    }
    Prediction prediction = learner.next(time, row);
    snapshots.afterRow(learner, stamp);
    return prediction;
  }

  /** As {@link #next}, where nobody reads the prediction. */
  void add(double[] row, @Nullable Stamp stamp, boolean startsRun) {
    if (startsRun) {
      model().startExperiment();
    }
    model().add(stamp == null ? null : stamp.wallClock(), row);
  }

  /**
   * Follows the series' last row of a batch.
   *
   * @param gathered whether all its rows come together
   * @param followed whether rows of another series follow in the batch
   */
  void rest(boolean gathered, boolean followed) {
    if (model != null) {
      if (followed && assessesEarly && memory.dropsFilters()) {
        model.diagnostics();
      }
      memory.settle(model);
    } else if (!gathered) {
      memory.holdFilters();
    } else if (followed) {
      scorer = null;
    }
  }

  SnapshotRecorder snapshots() {
    return snapshots;
  }

  Series finish() {
    if (clock != null) {
      clock.setGridStep(gridStep);
    }
    return new Series(name, model(), clock, run, memory);
  }

  private Scorer scorer(Function<SeriesModel, Scorer> make, boolean startsRun) {
    if (scorer == null) {
      scorer = Objects.requireNonNull(stored).read(make);
    }
    if (startsRun) {
      scorer.startExperiment();
    }
    return scorer;
  }

  /** Made on first use, so that the workers share that cost too. */
  private SeriesModel model() {
    if (model == null) {
      model = stored == null ? blank.fresh() : stored.read(one -> one.copy(one.settings()));
    }
    return model;
  }
}
