package org.plr.knime.core.table;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.internal.output.EventTable;
import org.plr.knime.core.table.internal.output.ResponseTables;
import org.plr.knime.core.table.internal.run.ErrorTally;
import org.plr.knime.core.table.internal.run.EventRecorder;

/** What a {@link TableRun} leaves besides the rows that it wrote. */
public final class RunResult {
  private final TableModel model;
  private final long rows;
  private final long skippedRows;
  private final long anomalies;
  private final long alarms;
  private final Map<String, List<EventTable.Entry>> events;
  private final RunWarnings warnings;
  private final Map<String, ErrorTally> tallies;
  private final List<Trace> traces;
  private final Map<String, Trace> monitorTraces;
  private final Map<String, List<Snapshot>> snapshots;

  RunResult(
      TableModel model,
      long rows,
      long skippedRows,
      long anomalies,
      EventRecorder recorded,
      RunWarnings warnings,
      Map<String, ErrorTally> tallies,
      List<Trace> traces,
      Map<String, Trace> monitorTraces,
      Map<String, List<Snapshot>> snapshots) {
    this.model = model;
    this.rows = rows;
    this.skippedRows = skippedRows;
    this.anomalies = anomalies;
    alarms = recorded.alarms();
    events = recorded.byGroup();
    this.warnings = warnings;
    this.tallies = tallies;
    this.traces = traces;
    this.monitorTraces = monitorTraces;
    this.snapshots = snapshots;
  }

  /** The model after the last row; after scoring, the stored one. */
  public TableModel model() {
    return model;
  }

  /** The rows of this run. */
  public long rows() {
    return rows;
  }

  /** How many of the {@link #rows} were skipped because the table overlaps the stored model's. */
  public long skippedRows() {
    return skippedRows;
  }

  /** The rows of this run that were flagged in any column. */
  public long anomalies() {
    return anomalies;
  }

  /** The alarms that this run raised, in all columns and groups. */
  public long alarms() {
    return alarms;
  }

  /**
   * A group's events in order of their start, as they stand after the last row. The first may have
   * begun in an earlier run. The group of a table without groups is "".
   */
  public List<Event> events(String group) {
    return entries(group).stream().map(EventTable.Entry::event).toList();
  }

  /** Those of a group's events that are faults of several columns, with their causes. */
  public List<Fault> faults(String group) {
    return entries(group).stream()
        .filter(entry -> entry.event().kind() == Event.Kind.FAULT)
        .map(entry -> new Fault(entry.event(), entry.causes()))
        .toList();
  }

  /** The events of all groups, at most the last 100,000: {@link Output#EVENTS}. */
  public Table eventTable() {
    return EventTable.of(model.all(), this::entries);
  }

  private List<EventTable.Entry> entries(String group) {
    return events.getOrDefault(group, List.of());
  }

  /** One counted line for each kind of fault. */
  public List<String> warnings() {
    return warnings.all();
  }

  /** What the model of one group warns of. */
  public List<String> warnings(String group) {
    return warnings.ofGroup(group);
  }

  /** The groups of this run's rows: by open alarms, then warnings, then error, the most first. */
  public List<GroupScore> ranking() {
    return tallies.entrySet().stream()
        .map(each -> score(each.getKey(), each.getValue()))
        .sorted(
            Comparator.comparingInt(GroupScore::openAlarms)
                .thenComparingInt(GroupScore::warnings)
                .thenComparingDouble(score -> score.relativeError().orElse(0))
                .reversed())
        .toList();
  }

  private GroupScore score(String group, ErrorTally tally) {
    // Open events take the one-step model, which a run without predictions has not learnt.
    boolean predicted = warnings.topics().contains(Topic.PREDICTIONS);
    List<Event> known =
        predicted && tally.isEmpty() ? model.series(group).openEvents() : events(group);
    return tally.score(group, known, warnings.learning() ? warnings(group).size() : 0);
  }

  /** The outline of each column of the first groups, for plots. */
  public List<Trace> traces() {
    return traces;
  }

  /** The outline of {@code monitor_score}, for a group with traces of several joint columns. */
  public Optional<Trace> monitorTrace(String group) {
    return Optional.ofNullable(monitorTraces.get(group));
  }

  /** A group's snapshots, oldest first. The group of a table without groups is "". */
  public List<Snapshot> snapshots(String group) {
    return snapshots.getOrDefault(group, List.of());
  }

  /** The snapshots of all groups: {@link Output#RESPONSE_SNAPSHOTS}. */
  public Table snapshotTable() {
    return ResponseTables.snapshots(model.all(), this::snapshots);
  }
}
