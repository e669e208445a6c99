package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.core.model.FreeRun;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.Trace;

/** The section that shows each column against what the model makes of the inputs alone. */
final class FreeRunSection {
  private static final int MOST_CHARTS = 6;
  private static final int MOST_POINTS = 1_200;

  private final ShownGroup group;
  private final int points;

  private FreeRunSection(ShownGroup group) {
    this.group = group;
    points = group.table.groups().size() > 1 ? MOST_POINTS / 6 : MOST_POINTS;
  }

  /** On the rows that a model keeps, with their inputs; empty if it has none. */
  static Optional<Json> of(ShownGroup group) {
    return group.model.freeRun().map(new FreeRunSection(group)::json);
  }

  private Json json(FreeRun run) {
    List<Json> columns = new ArrayList<>();
    List<Json> inputs = new ArrayList<>();
    IntToDoubleFunction row = index -> (double) (run.firstRow() + index);
    for (int at = 0; at < Math.min(MOST_CHARTS, run.columns().size()); at++) {
      FreeRun.Column column = run.columns().get(at);
      int[] kept = outline(column.measured());
      columns.add(
          chart(group.settings.columns().get(at), kept, row, column.measured()::get)
              .withRounded("simulated", numbers(kept, column.simulated()::get))
              .with("fit", fit(column.fit())));
    }
    for (int at = 0; at < Math.min(MOST_CHARTS, run.inputs().size()); at++) {
      List<Double> values = run.inputs().get(at);
      inputs.add(chart(group.settings.inputs().get(at), outline(values), row, values::get));
    }
    return section(
        columns,
        inputs,
        Text.sentences(
            "A fit of 100% is perfect, and 0% is as good as the mean.",
            "The model has learnt from these rows; simulate other rows for a fair test.",
            group.times.note((double) run.firstRow()),
            Text.shown(columns.size(), run.columns().size(), "column"),
            Text.shown(inputs.size(), run.inputs().size(), "driver")));
  }

  /** The sections of a simulation's page. */
  static List<Json> of(SimulationResult result, String name, List<String> warnings) {
    ShownGroup group = new ShownGroup(result, name);
    FreeRunSection section = new FreeRunSection(group);
    List<Highlight> fits = new ArrayList<>();
    List<Json> columns = new ArrayList<>();
    for (Trace trace : group.traces.stream().limit(MOST_CHARTS).toList()) {
      List<Trace.Point> all = trace.points();
      int[] kept =
          section.outline(
              all.stream()
                  .map(point -> Double.isNaN(point.value()) ? point.predicted() : point.value())
                  .toList());
      OptionalDouble fit = result.fit(name, trace.column());
      fits.add(Highlights.fit(group, trace.column(), fit));
      columns.add(
          section
              .chart(
                  trace.column(), kept, at -> (double) all.get(at).row(), at -> all.get(at).value())
              .withRounded("simulated", numbers(kept, index -> all.get(index).predicted()))
              .with("fit", fit(fit)));
    }
    return List.of(
        Highlights.section(fits, warnings),
        section
            .section(columns, List.of(), Text.shown(columns.size(), group.traces.size(), "column"))
            // The rows of a simulation do not follow the model's, so they count from 1.
            .with("rowsBefore", group.model.rows()));
  }

  private int[] outline(List<Double> values) {
    return Curve.outline(values.size(), values::get, points, 1);
  }

  private Json chart(String name, int[] kept, IntToDoubleFunction row, IntToDoubleFunction value) {
    return group
        .times
        .places(numbers(kept, row))
        .with("name", group.label(name))
        .withRounded("value", numbers(kept, value));
  }

  private static double[] numbers(int[] kept, IntToDoubleFunction value) {
    return Arrays.stream(kept).mapToDouble(value).toArray();
  }

  private static String fit(OptionalDouble percent) {
    return percent.isEmpty() ? "" : "fit " + Text.fit(percent.getAsDouble());
  }

  private Json section(List<Json> columns, List<Json> inputs, String note) {
    return Json.section("freeRun")
        .with("time", group.times.json())
        .with("columns", columns)
        .with("inputs", inputs)
        .with("note", note);
  }
}
