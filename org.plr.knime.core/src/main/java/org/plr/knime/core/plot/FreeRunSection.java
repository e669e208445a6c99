package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.plr.knime.core.model.FreeRun;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.Trace;

/** The section that shows each column against what the model makes of the inputs alone. */
final class FreeRunSection {
  private static final int MOST_CHARTS = 6;
  private static final int MOST_POINTS = 1_200;

  private final TimeAxis axis;
  private final UnaryOperator<String> names;
  private final int points;

  private FreeRunSection(TableModel table, String group) {
    axis = new TimeAxis(table.timeStep(group));
    names = Text.columnNames(table, group);
    points = table.groups().size() > 1 ? MOST_POINTS / 6 : MOST_POINTS;
  }

  /** On the rows that a model keeps, with their inputs; empty if it has none. */
  static Optional<Json> of(TableModel table, String group, SeriesModel model) {
    return model.freeRun().map(run -> new FreeRunSection(table, group).json(run, model.settings()));
  }

  private Json json(FreeRun run, Settings settings) {
    List<Json> columns = new ArrayList<>();
    List<Json> inputs = new ArrayList<>();
    IntToDoubleFunction row = index -> (double) (run.firstRow() + index);
    for (int at = 0; at < Math.min(MOST_CHARTS, run.columns().size()); at++) {
      FreeRun.Column column = run.columns().get(at);
      int[] kept = outline(column.measured());
      columns.add(
          chart(settings.columns().get(at), kept, row, column.measured()::get)
              .withRounded("simulated", numbers(kept, column.simulated()::get))
              .with("fit", fit(column.fit())));
    }
    for (int at = 0; at < Math.min(MOST_CHARTS, run.inputs().size()); at++) {
      List<Double> values = run.inputs().get(at);
      inputs.add(chart(settings.inputs().get(at), outline(values), row, values::get));
    }
    return section(
        columns,
        inputs,
        Text.sentences(
            "The model has learnt from these rows; simulate other rows for a fair test.",
            Text.shown(columns.size(), run.columns().size(), "column"),
            Text.shown(inputs.size(), run.inputs().size(), "driver")));
  }

  /** On the rows of a simulation. */
  static Json of(SimulationResult result, String group) {
    FreeRunSection section = new FreeRunSection(result.model(), group);
    List<Trace> traces =
        result.traces().stream().filter(trace -> trace.group().equals(group)).toList();
    List<Json> columns = new ArrayList<>();
    for (Trace trace : traces.stream().limit(MOST_CHARTS).toList()) {
      List<Trace.Point> all = trace.points();
      int[] kept =
          section.outline(
              all.stream()
                  .map(point -> Double.isNaN(point.value()) ? point.predicted() : point.value())
                  .toList());
      IntToDoubleFunction row = index -> (double) (all.get(index).row() - all.get(0).row() + 1);
      columns.add(
          section
              .chart(trace.column(), kept, row, index -> all.get(index).value())
              .withRounded("simulated", numbers(kept, index -> all.get(index).predicted()))
              .with("fit", fit(result.fit(group, trace.column()))));
    }
    return section.section(columns, List.of(), Text.shown(columns.size(), traces.size(), "column"));
  }

  private int[] outline(List<Double> values) {
    return Curve.outline(values.size(), values::get, points, 1);
  }

  private Json chart(String name, int[] kept, IntToDoubleFunction row, IntToDoubleFunction value) {
    return new Json()
        .with("name", names.apply(name))
        .with("x", numbers(kept, index -> axis.ofRow(row.applyAsDouble(index))))
        .withRounded("value", numbers(kept, value));
  }

  private static double[] numbers(int[] kept, IntToDoubleFunction value) {
    return Arrays.stream(kept).mapToDouble(value).toArray();
  }

  private static String fit(OptionalDouble percent) {
    return percent.isEmpty()
        ? ""
        : "fit " + Text.number(Math.rint(10 * percent.getAsDouble()) / 10) + "%";
  }

  private Json section(List<Json> columns, List<Json> inputs, String note) {
    return Json.section("freeRun")
        .with("xLabel", axis.rowLabel())
        .with("columns", columns)
        .with("inputs", inputs)
        .with("note", note);
  }
}
