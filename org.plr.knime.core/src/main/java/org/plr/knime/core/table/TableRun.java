package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.internal.output.ModelWarnings;
import org.plr.knime.core.table.internal.run.Groups;
import org.plr.knime.core.table.internal.run.Job;
import org.plr.knime.core.table.internal.run.Passes;
import org.plr.knime.core.table.internal.run.feed.LevelSurvey;
import org.plr.knime.core.table.internal.run.feed.Lookahead;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Workers;
import org.plr.knime.core.table.internal.time.StampFormat;

/** Takes a table through its models, in memory that does not grow with its rows. Immutable. */
public final class TableRun {
  private final TableSettings settings;
  private final @Nullable TableModel stored;
  private @Nullable Function<SeriesModel, Scorer> scorers;
  private boolean followsStored = true;
  private int threads = Workers.allCores();
  private long snapshotRows;
  private int snapshotLags;
  private Wording wording = Wording.PLAIN;

  /** Null if the caller has not said which results it will read. */
  private @Nullable Set<Topic> topics;

  private TableRun(TableSettings settings, @Nullable TableModel stored) {
    this.settings = settings;
    this.stored = stored;
  }

  /** Learns a new model for each group. */
  public static TableRun learn(TableSettings settings) {
    Heap.requireForModels((double) SeriesModel.heapBytes(settings.model()), 1);
    return new TableRun(settings, null);
  }

  /**
   * Goes on learning as if the rows had come in one table. Rows whose stamp and values the model
   * has already learnt are skipped. The stored model stays as it is.
   *
   * @param settings the model's own, with whatever the user gave explicitly laid over them, as far
   *     as {@link TableSettings#requireCompatibleWith} allows
   */
  public static TableRun resume(TableModel model, TableSettings settings) {
    settings.requireCompatibleWith(model.settings());
    TableSettings complete = settings.withLevelsOf(model.settings());
    return new TableRun(complete, model.withSettings(complete.model()));
  }

  /** Predicts and scores the rows that follow the model's, learning nothing. As {@link #resume}. */
  public static TableRun score(TableModel model, TableSettings settings) {
    TableRun run = resume(model, settings);
    run.scorers = SeriesModel::scorer;
    return run;
  }

  /** As {@link #score} with other scorers, for rows whose time need not follow the model's. */
  static TableRun scoreWith(
      TableModel model, TableSettings settings, Function<SeriesModel, Scorer> scorers) {
    TableRun run = resume(model, settings);
    run.scorers = scorers;
    run.followsStored = false;
    return run;
  }

  /** The number of threads for groups, here and in the result tables; 0, the default, is all. */
  public TableRun threads(int count) {
    TableRun run = copy();
    run.threads = Limit.THREADS.check(count) == 0 ? Workers.allCores() : count;
    return run;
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
    TableRun run = copy();
    run.snapshotRows = everyRows;
    run.snapshotLags = Limit.LAGS.check(lags);
    return run;
  }

  /**
   * Says which results the caller will read, such as the {@link Output#topics} of its tables. The
   * run then fits nothing for the others, and does not warn of them. It also checks each series
   * while its tables are read, so ask for {@link RunResult#warnings()} after those. Without {@link
   * Topic#PREDICTIONS}, a run that learns writes its rows with absent cells and records no events.
   */
  public TableRun only(Set<Topic> wanted) {
    TableRun run = copy();
    run.topics = Set.copyOf(wanted);
    return run;
  }

  /** How the result's warnings name settings. Errors are for the caller to reword. */
  public TableRun wording(Wording words) {
    TableRun run = copy();
    run.wording = words;
    return run;
  }

  /** Reads and writes all rows. Bad input ends it with an {@link InvalidInputException}. */
  public <R, X extends Exception> RunResult run(Rows<R, X> rows) throws X {
    List<String> warnings = new ArrayList<>();
    Lookahead<R, X> table = new Lookahead<>(rows);
    if (table.isEmpty()) {
      if (stored == null) {
        throw new InvalidInputException("The table has no rows.");
      }
      // An empty batch is normal where a model is resumed or scored on a schedule.
      warnings.add("The table has no rows. The model stays as it was.");
    }
    boolean lacksLevels =
        settings.textInputs().stream().anyMatch(input -> input.levels().isEmpty());
    Job job =
        job(
            lacksLevels
                ? settings.withLevels(LevelSurvey.of(table, settings, warnings))
                : settings);
    Passes.Outcome outcome = new Passes<>(table, job).run();
    Groups groups = outcome.groups();
    warnings.addAll(0, outcome.warnings());
    TableModel model = stored;
    Set<Topic> wanted = topics == null ? EnumSet.allOf(Topic.class) : topics;
    if (model == null || job.learning()) {
      model =
          new TableModel(
              new SeriesSet(job.settings(), outcome.spelling(), groups.learned(), threads)
                  .sharing()
                  .checkedFor(wanted));
      if (topics == null) {
        // Here the check can report its progress and be cancelled. The series keep its answers.
        ModelWarnings.of(
            model.all(), wanted, (done, all) -> rows.progressOfSeries(outcome.rows(), done, all));
      }
    }
    return new RunResult(
        model,
        outcome.rows(),
        outcome.skippedRows(),
        outcome.pipeline().anomalies(),
        outcome.pipeline().events(),
        new RunWarnings(warnings, model.all(), wanted, job.learning(), wording),
        groups.tallies(),
        groups.traces(),
        groups.monitorTraces(),
        groups.snapshots(model.all().stampWriter()));
  }

  private Job job(TableSettings complete) {
    Map<String, Series> series = new LinkedHashMap<>();
    StampFormat spelling = StampFormat.UNKNOWN;
    if (stored != null) {
      stored.all().allSeries().forEach(one -> series.put(one.name(), one));
      spelling = followsStored ? stored.all().spelling() : stored.all().spelling().forOtherRows();
    }
    boolean predicts =
        topics == null || topics.contains(Topic.PREDICTIONS) || scorers != null || snapshotRows > 0;
    boolean keepsClocks = followsStored && complete.time().isPresent();
    return new Job(
        complete,
        series,
        keepsClocks,
        spelling,
        scorers,
        predicts,
        threads,
        snapshotRows,
        snapshotLags);
  }

  private TableRun copy() {
    TableRun run = new TableRun(settings, stored);
    run.scorers = scorers;
    run.followsStored = followsStored;
    run.threads = threads;
    run.snapshotRows = snapshotRows;
    run.snapshotLags = snapshotLags;
    run.wording = wording;
    run.topics = topics;
    return run;
  }
}
