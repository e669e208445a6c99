package org.plr.knime.core.table.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Lazily;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.StampWriter;

/** The forecast of each group, with its future time stamps. */
public final class ForecastTable {
  private ForecastTable() {}

  /** A column's forecast with its stamps, of which there may be fewer than steps. */
  private record Timed(
      Forecast forecast,
      List<Forecast> atLevels,
      Optional<Forecast> totals,
      List<Optional<Object>> times) {}

  /** Takes the further levels of confidence at which intervals are wanted. */
  public static Table of(
      SeriesSet model, int horizon, FutureInputs inputs, List<Double> wanted, boolean totals) {
    List<Double> levels = Levels.checked(wanted);
    int columns = model.settings().model().columns().size();
    boolean timed = model.settings().time().isPresent();
    double bytes =
        (columns * (levels.size() + (totals ? 2.0 : 1.0)) + 2)
            * (Limit.HORIZON.check(horizon) + 1.0)
            * Heap.ESTIMATE_BYTES;
    Heap.requireForResult(bytes, "The forecast of one series", "ask for a shorter horizon");
    return new GroupTable<Timed>(
            model,
            Output.FORECAST,
            bytes,
            series -> forecast(model, series, horizon, inputs, levels, totals),
            (series, item, start) -> rows(item, timed, start))
        .withColumns(Output.forecastColumns(model.settings(), levels, totals))
        .warn(inputWarnings(model, horizon, inputs))
        .warnIf(
            all -> all.stream().anyMatch(item -> item.forecast().steps().size() < horizon),
            "The forecast ends before step " + horizon,
            "The model is unstable, and its numbers overflow there.")
        .warnIf(
            all -> horizon > 0 && all.size() < columns,
            "A column has no forecast",
            "It has not had a value yet.")
        .warnIf(
            all -> timed && all.stream().anyMatch(item -> item.times().size() < horizon),
            "The forecast lacks time stamps",
            "The rows so far do not show a step forward in time that can be continued.");
  }

  private static List<Timed> forecast(
      SeriesSet model,
      Series series,
      int horizon,
      FutureInputs inputs,
      List<Double> levels,
      boolean totals) {
    StampWriter writer = model.stampWriter();
    List<Optional<Object>> times =
        series.clock().map(clock -> clock.future(horizon)).orElse(List.of()).stream()
            .map(stamp -> Optional.ofNullable(writer.write(stamp)))
            .toList();
    List<double[]> future = inputs.of(series.name());
    return series.read(
        one -> {
          List<Forecast> forecasts = one.forecast(horizon, future);
          List<List<Forecast>> further =
              levels.stream().map(level -> one.forecast(horizon, future, level)).toList();
          List<Forecast> sums = totals ? one.totals(horizon, future) : List.of();
          return IntStream.range(0, forecasts.size())
              .mapToObj(
                  i ->
                      new Timed(
                          forecasts.get(i),
                          further.stream().map(all -> all.get(i)).toList(),
                          sums.stream().skip(i).findFirst(),
                          times))
              .toList();
        });
  }

  private static Iterator<Cells> rows(Timed item, boolean timed, Supplier<ListedCells> start) {
    List<Estimate> steps = item.forecast().steps();
    return Lazily.count(
        steps.size(),
        step -> {
          ListedCells cells = start.get().integer(step + 1L);
          if (timed) {
            cells.add(step < item.times().size() ? item.times().get(step).orElse(null) : null);
          }
          cells.add(item.forecast().column()).estimate(steps.get(step));
          for (Forecast atLevel : item.atLevels()) {
            Optional<Estimate.Interval> ends = atLevel.steps().get(step).interval();
            cells.add(ends.map(Estimate.Interval::lower).orElse(null));
            cells.add(ends.map(Estimate.Interval::upper).orElse(null));
          }
          item.totals()
              .map(Forecast::steps)
              .ifPresent(
                  sums -> {
                    Optional<Estimate> total =
                        Optional.ofNullable(step < sums.size() ? sums.get(step) : null);
                    total.ifPresentOrElse(
                        cells::estimate, () -> cells.add(null).add(null).add(null));
                  });
          return cells;
        });
  }

  private static List<String> inputWarnings(SeriesSet model, int horizon, FutureInputs inputs) {
    Settings settings = model.settings().model();
    List<String> warnings = new ArrayList<>(inputs.warnings());
    if (settings.inputs().isEmpty()) {
      return warnings;
    }
    // A delayed input reaches the forecast only after its delay.
    int needed = Math.max(0, horizon - settings.inputDelay());
    Tally incomplete = new Tally();
    for (String group : model.groups()) {
      List<double[]> rows = inputs.of(group);
      if (rows.size() < needed
          || !rows.stream()
              .limit(needed)
              .flatMapToDouble(Arrays::stream)
              .allMatch(Double::isFinite)) {
        incomplete.add(() -> Words.group(group));
      }
    }
    incomplete.reportGroups(
        warnings,
        model.settings(),
        "Future inputs are absent or incomplete",
        (settings.poles().isAutomatic()
                ? "Those that end early are forecast, which widens the intervals, and a gap holds the last value; give "
                : "There the forecast holds each input at its last value; give ")
            + Words.count(needed, "future row")
            + " of "
            + model.settings().inputColumns().stream()
                .map(Words::quote)
                .collect(Collectors.joining(", "))
            + " in the option \"future inputs\".");
    Tally unknown = new Tally();
    inputs.groups().stream()
        .filter(group -> !model.knows(group))
        .sorted()
        .forEach(group -> unknown.add(() -> Words.group(group)));
    unknown.reportGroups(
        warnings, model.settings(), "Future inputs have no model", "They are not used.");
    return warnings;
  }
}
