package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Snapshot;
import org.plr.knime.core.table.Trace;
import org.plr.knime.core.table.internal.run.grid.GridSteps;
import org.plr.knime.core.table.internal.series.MemoryAccount;
import org.plr.knime.core.table.internal.series.ModelBudget;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.support.GroupLimits;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.StampWriter;
import org.plr.knime.core.table.internal.time.StepFinder;

/** The series of one run: the stored ones, and those that its rows have opened. */
public final class Groups {
  /** Groups are traced, in order of appearance, until they make so many traces. */
  private static final int TRACES = 24;

  /** Scored rows are kept by no model, so further groups get a brief trace while there is room. */
  private static final long BRIEF_TRACES =
      Math.min(2_000, Heap.size() / 16 / TraceRecorder.BRIEF_BYTES);

  private final Job job;
  private final GridSteps steps;
  private final Settings settings;
  private final Map<String, Series> stored;
  private final AtomicLong snapshotsKept = new AtomicLong();
  private final ModelBudget budget;
  private final SeriesModel blank;
  private final Map<String, RunningSeries> running = new LinkedHashMap<>();
  private @Nullable RunningSeries recent;
  private long count;

  Groups(Job job, GridSteps steps) {
    this.steps = steps;
    this.job = job;
    settings = job.settings().model();
    stored = job.stored();
    budget = new ModelBudget(settings);
    // New groups learn by the same model format as the stored ones.
    blank =
        stored.values().stream()
            .findFirst()
            .map(series -> series.read(SeriesModel::fresh))
            .orElseGet(() -> new SeriesModel(settings));
    count = stored.size();
    stored
        .values()
        .forEach(
            series -> {
              GroupKeys.cells(job.settings().keyColumns(), series.name());
              budget.open(series.name());
              budget.grow(0, series.rows());
            });
  }

  /** A group's series, opened on first sight; null if the run only scores and has no such model. */
  @Nullable RunningSeries find(String name, Supplier<String> place) {
    if (recent == null || !recent.name.equals(name)) {
      recent = running.get(name);
      if (recent == null && job.models(name)) {
        recent = open(name, place);
      }
    }
    return recent;
  }

  private RunningSeries open(String name, Supplier<String> place) {
    GroupLimits.check(name, stored.containsKey(name) ? count : ++count, place);
    // Refuses now, and not after the run, a name that the result tables could not give its type.
    GroupKeys.cells(job.settings().keyColumns(), name);
    int index = running.size();
    SnapshotRecorder snapshots =
        new SnapshotRecorder(settings, job.snapshotRows(), job.snapshotLags(), snapshotsKept);
    RunningSeries series =
        new RunningSeries(name, index, job, blank, new MemoryAccount(budget, name), snapshots);
    if (index == 0 || (index + 1) * settings.columns().size() <= TRACES) {
      series.trace = new TraceRecorder(settings.columns(), job.settings().group().isPresent());
    } else if (!job.learning() && (index + 1L) * settings.columns().size() <= BRIEF_TRACES) {
      series.trace = TraceRecorder.brief(settings.columns());
    }
    series.gridStep = steps.of(name);
    series.stepFinder = steps.searches(name, job.learning()) ? new StepFinder() : null;
    running.put(name, series);
    return series;
  }

  /** Decides on a grid for each series that is still watched. Returns whether any gets one. */
  boolean findSteps() {
    running.values().forEach(this::findStep);
    return steps.endSearch();
  }

  /** Ends the watch on a series. Returns whether it gets a grid. */
  boolean findStep(RunningSeries series) {
    StepFinder finder = series.stepFinder;
    Clock clock = series.clock();
    series.stepFinder = null;
    return finder != null && clock != null && steps.offer(series.name, finder.step(clock), clock);
  }

  /** All series after learning, in order of first appearance over all runs. */
  public Map<String, Series> learned() {
    Map<String, Series> all = new LinkedHashMap<>(stored);
    // A table without a time column cannot advance the stored clocks, so they are dropped.
    all.replaceAll(
        (name, series) ->
            job.keepsClocks() || series.clock().isEmpty() || running.containsKey(name)
                ? series
                : series.copy(settings, /* keepsClock= */ false, budget));
    running.forEach((name, series) -> all.put(name, series.finish()));
    return all;
  }

  /** Of the groups that had rows in this run. */
  public Map<String, ErrorTally> tallies() {
    Map<String, ErrorTally> all = new LinkedHashMap<>();
    running.forEach((name, series) -> all.put(name, series.tally));
    return all;
  }

  public List<Trace> traces() {
    List<Trace> traces = new ArrayList<>();
    for (RunningSeries series : running.values()) {
      if (series.trace != null) {
        traces.addAll(series.trace.finish(series.name));
      }
    }
    return List.copyOf(traces);
  }

  public Map<String, Trace> monitorTraces() {
    Map<String, Trace> traces = new HashMap<>();
    for (RunningSeries series : running.values()) {
      if (series.trace != null) {
        series.trace.finishMonitor(series.name).ifPresent(trace -> traces.put(series.name, trace));
      }
    }
    return traces;
  }

  public Map<String, List<Snapshot>> snapshots(StampWriter times) {
    Map<String, List<Snapshot>> all = new HashMap<>();
    running.forEach((name, series) -> all.put(name, series.snapshots().finish(times)));
    return all;
  }
}
