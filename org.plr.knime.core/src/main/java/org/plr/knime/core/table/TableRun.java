package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.output.ModelWarnings;
import org.plr.knime.core.table.internal.run.Groups;
import org.plr.knime.core.table.internal.run.Intake;
import org.plr.knime.core.table.internal.run.Pipeline;
import org.plr.knime.core.table.internal.run.SnapshotRecorder;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Workers;
import org.plr.knime.core.table.internal.time.Spelling;

/** One pass over a table, in memory that does not grow with its rows. Immutable. */
public final class TableRun {
  private final TableSettings settings;
  private final @Nullable TableModel stored;
  private final boolean learning;
  private final int threads;
  private final long snapshotRows;
  private final int snapshotLags;

  private TableRun(
      TableSettings settings,
      @Nullable TableModel stored,
      boolean learning,
      int threads,
      long snapshotRows,
      int snapshotLags) {
    this.settings = settings;
    this.stored = stored;
    this.learning = learning;
    this.threads = threads;
    this.snapshotRows = snapshotRows;
    this.snapshotLags = snapshotLags;
  }

  /** Learns a new model for each group. */
  public static TableRun learn(TableSettings settings) {
    Heap.requireForModels((double) SeriesModel.heapBytes(settings.model()), 1);
    return new TableRun(settings, null, true, Workers.allCores(), 0, 0);
  }

  /**
   * Goes on learning as if the rows had come in one table. The stored model stays as it is.
   *
   * @param settings the model's own, with whatever the user gave explicitly laid over them. The
   *     time settings and the group column's name may differ; any other difference is refused.
   */
  public static TableRun resume(TableModel model, TableSettings settings) {
    settings.requireCompatibleWith(model.settings());
    return new TableRun(settings, model, true, Workers.allCores(), 0, 0);
  }

  /** Predicts and scores the rows that follow the model's, learning nothing. As {@link #resume}. */
  public static TableRun score(TableModel model, TableSettings settings) {
    settings.requireCompatibleWith(model.settings());
    return new TableRun(settings, model, false, Workers.allCores(), 0, 0);
  }

  /** The number of threads for groups, here and in the result tables; 0, the default, is all. */
  public TableRun threads(int count) {
    int chosen = Limit.THREADS.check(count) == 0 ? Workers.allCores() : count;
    return new TableRun(settings, stored, learning, chosen, snapshotRows, snapshotLags);
  }

  /**
   * Records the impulse response to {@code lags} after every so many rows of a series; 0 is never.
   * A series keeps at most 64 snapshots, and doubles their spacing as often as that needs.
   */
  public TableRun snapshots(long everyRows, int lags) {
    if (everyRows < 0) {
      throw new InvalidInputException(
          "The rows between snapshots are "
              + everyRows
              + "; change them to 1 or more, or to 0 for none.");
    }
    return new TableRun(settings, stored, learning, threads, everyRows, Limit.LAGS.check(lags));
  }

  /** Reads and writes all rows. Bad input ends it with an {@link InvalidInputException}. */
  public <R, X extends Exception> RunResult run(Rows<R, X> rows) throws X {
    AtomicLong snapshotsKept = new AtomicLong();
    Groups groups =
        new Groups(
            settings,
            storedSeries(),
            learning,
            () ->
                new SnapshotRecorder(settings.model(), snapshotRows, snapshotLags, snapshotsKept));
    Intake<R, X> intake =
        new Intake<>(
            rows, settings, groups, stored == null ? Spelling.UNKNOWN : stored.all().spelling());
    Pipeline<R, X> pipeline = new Pipeline<>(rows, intake, settings, learning, threads);
    intake.preview();
    pipeline.run();
    List<String> warnings = new ArrayList<>();
    if (pipeline.written() == 0) {
      if (stored == null) {
        throw new InvalidInputException("The table has no rows.");
      }
      // An empty batch is normal where a model is resumed or scored on a schedule.
      warnings.add("The table has no rows. The model stays as it was.");
    }
    if (stored == null) {
      intake.requireValues();
    }
    intake.report(warnings);
    pipeline.report(warnings);
    TableModel model = stored;
    if (model == null || learning) {
      model = new TableModel(new SeriesSet(settings, intake.spelling(), groups.learned(), threads));
      warnings.addAll(ModelWarnings.of(model.all(), () -> rows.progress(pipeline.written())));
    }
    return new RunResult(
        model,
        pipeline.written(),
        pipeline.anomalies(),
        warnings,
        groups.traces(),
        groups.snapshots(model.all().stampWriter()));
  }

  /** Rows without stamps would leave the stored clocks behind, so those are dropped. */
  private Map<String, Series> storedSeries() {
    Map<String, Series> all = new LinkedHashMap<>();
    if (stored != null) {
      for (Series series : stored.all().allSeries()) {
        all.put(series.name(), settings.time().isPresent() ? series : series.withoutClock());
      }
    }
    return all;
  }
}
