package org.plr.knime.core.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Backtest;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.Trace;

/** One group as a page shows it: its model, its names and times, and what a run saw of it. */
final class ShownGroup {
  private static final int MOST_FORECAST_COLUMNS = 4;

  final TableModel table;
  final String name;
  final SeriesModel model;
  final Settings settings;
  final List<Trace> traces;
  final RowTimes times;
  final TimeAxis lags;
  final int horizon;
  final List<double[]> futureInputs;
  private final boolean summed;
  private final @Nullable RunResult run;

  private @Nullable List<Forecast> forecasts;
  private @Nullable List<Backtest> backtests;
  private @Nullable List<Screened> screened;
  private @Nullable List<DriverEffect> effects;
  private @Nullable List<Forecast> totals;

  /** The run is null for a stored model. */
  ShownGroup(TableModel table, String name, @Nullable RunResult run, ForecastRequest request) {
    this(table, name, run, run == null ? List.of() : run.traces(), request);
  }

  ShownGroup(RunResult run, String name) {
    this(run.model(), name, run, ForecastRequest.none());
  }

  ShownGroup(SimulationResult result, String name) {
    this(result.model(), name, null, result.traces(), ForecastRequest.none());
  }

  private ShownGroup(
      TableModel table,
      String name,
      @Nullable RunResult run,
      List<Trace> all,
      ForecastRequest request) {
    this.run = run;
    this.table = table;
    this.name = name;
    horizon = request.horizon();
    summed = request.totals();
    model = table.series(name);
    settings = model.settings();
    futureInputs = request.inputs().of(name);
    traces = all.stream().filter(trace -> trace.group().equals(name) && trace.rows() > 0).toList();
    lags = new TimeAxis(table.timeStep(name));
    // Two future rows show the step, even where no past time is known.
    int ahead = horizon == 0 && !traces.isEmpty() ? 0 : Math.max(2, horizon);
    times = new RowTimes(table, name, traces).with(model, table.futurePositions(name, ahead));
  }

  /** What the table calls a column or an input of the model. */
  String label(String column) {
    return Text.name(table.settings().nameInTable(name, column));
  }

  String pair(String source, String target) {
    return label(source) + " → " + label(target);
  }

  /** As {@link TableModel#driverEffects}. */
  List<DriverEffect> effects() {
    if (effects == null) {
      boolean any = isDriven() || settings.holidays().isPresent();
      effects = any ? table.driverEffects(name) : List.of();
    }
    return effects;
  }

  /** Whether the drivers of every column are better told by their effects than their responses. */
  boolean isToldByEffects() {
    return settings.columns().stream().allMatch(this::isToldByEffects);
  }

  boolean isToldByEffects(String column) {
    return effects().stream()
        .anyMatch(
            each -> each.target().equals(column) && settings.inputs().contains(each.source()));
  }

  /** The running sums of the forecasts, if they were asked for. */
  List<Forecast> totals() {
    if (totals == null) {
      totals = horizon == 0 || !summed ? List.of() : model.totals(horizon, futureInputs);
    }
    return totals;
  }

  Optional<Trace> trace(String column) {
    return traces.stream().filter(trace -> trace.column().equals(column)).findFirst();
  }

  /** A column's values in the rows that the model keeps, at most so many of the last. */
  List<Double> lastValues(String column, int most) {
    return lastValues(model, settings.columns().indexOf(column), most);
  }

  static List<Double> lastValues(SeriesModel model, int column, int most) {
    return LongStream.rangeClosed(
            Math.max(model.firstKeptRow(), model.rows() - most + 1), model.rows())
        .mapToObj(row -> model.keptRow(row)[column])
        .toList();
  }

  /** Those of a run or, where it had no new row or there is none, the model's open ones. */
  List<Event> events() {
    List<Event> events = run == null ? List.of() : run.events(name);
    return events.isEmpty() && traces.isEmpty() ? model.openEvents() : events;
  }

  List<Fault> faults() {
    return run == null ? List.of() : run.faults(name);
  }

  Optional<Trace> monitorTrace() {
    return Optional.ofNullable(run)
        .flatMap(result -> result.monitorTrace(name))
        .filter(trace -> trace.points().stream().anyMatch(point -> !Double.isNaN(point.value())));
  }

  /** Whoever models many columns together watches a machine, and wants its health first. */
  boolean isMachine() {
    return settings.columns().size() > MOST_FORECAST_COLUMNS;
  }

  boolean isDriven() {
    return !settings.inputs().isEmpty();
  }

  boolean hasOneColumn() {
    return settings.columns().size() == 1;
  }

  String interval() {
    return Text.confidence(settings.confidence()) + " interval";
  }

  List<Forecast> forecasts() {
    if (forecasts == null) {
      forecasts = horizon == 0 ? List.of() : model.forecast(horizon, futureInputs);
    }
    return forecasts;
  }

  List<Screened> screened() {
    if (screened == null) {
      screened = model.screened();
    }
    return screened;
  }

  List<Backtest> backtests() {
    if (backtests == null) {
      backtests = horizon == 0 || table.settings().isWide() ? List.of() : model.backtest(horizon);
    }
    return backtests;
  }
}
