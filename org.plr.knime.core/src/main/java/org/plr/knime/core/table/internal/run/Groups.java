package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Snapshot;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.Trace;
import org.plr.knime.core.table.internal.series.Footprint;
import org.plr.knime.core.table.internal.series.ModelBudget;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.time.StampWriter;

/** The series of one run: the stored ones, and those that its rows have opened. */
public final class Groups {
  /** Groups are traced, in order of appearance, until they make so many traces. */
  private static final int TRACES = 24;

  private final Settings settings;
  private final Map<String, Series> stored;
  private final boolean grouped;
  private final boolean learning;
  private final Supplier<SnapshotRecorder> recorders;
  private final ModelBudget budget;
  private final SeriesModel blank;
  private final Map<String, RunningSeries> running = new LinkedHashMap<>();
  private @Nullable RunningSeries recent;
  private long count;

  public Groups(
      TableSettings table,
      Map<String, Series> stored,
      boolean learning,
      Supplier<SnapshotRecorder> recorders) {
    settings = table.model();
    grouped = table.group().isPresent();
    this.stored = stored;
    this.learning = learning;
    this.recorders = recorders;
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
              budget.open(series.name());
              budget.grow(0, series.rows());
            });
  }

  /** A group's series, opened on first sight; null if the run only scores and has no such model. */
  @Nullable RunningSeries find(String name, Supplier<String> place) {
    if (recent == null || !recent.name.equals(name)) {
      recent = running.get(name);
      if (recent == null && (learning || stored.containsKey(name))) {
        recent = open(name, place);
      }
    }
    return recent;
  }

  private RunningSeries open(String name, Supplier<String> place) {
    if (name.length() > Limit.GROUP_NAME.maximum()) {
      throw new InvalidInputException(
          "The group at "
              + place.get()
              + " has a name of more than "
              + Limit.GROUP_NAME.maximum()
              + " characters; check the group column.");
    }
    if (!stored.containsKey(name) && ++count > Limit.GROUPS.maximum()) {
      throw new InvalidInputException(
          "There are more than "
              + Limit.GROUPS.maximum()
              + " groups by "
              + place.get()
              + "; check the group column, or split the table.");
    }
    int index = running.size();
    RunningSeries series =
        new RunningSeries(
            name, index, blank, stored.get(name), new Footprint(budget, name), recorders.get());
    if (index == 0 || (index + 1) * settings.columns().size() <= TRACES) {
      series.trace = new TraceRecorder(settings.columns(), grouped);
    }
    running.put(name, series);
    return series;
  }

  /** All series after learning, in order of first appearance over all runs. */
  public Map<String, Series> learned() {
    Map<String, Series> all = new LinkedHashMap<>(stored);
    running.forEach((name, series) -> all.put(name, series.finish()));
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

  public Map<String, List<Snapshot>> snapshots(StampWriter times) {
    Map<String, List<Snapshot>> all = new HashMap<>();
    running.forEach((name, series) -> all.put(name, series.snapshots().finish(times)));
    return all;
  }
}
