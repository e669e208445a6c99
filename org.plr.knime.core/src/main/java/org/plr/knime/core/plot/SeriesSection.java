package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.Trace;

/** The section that shows each column against its prediction, with anomalies and the forecast. */
final class SeriesSection {
  static final int MOST_COLUMNS = 12;
  private static final int FORECAST_POINTS = 1_000;

  private final TableModel table;
  private final String group;
  private final List<Trace> traces;
  private List<Forecast> forecasts = List.of();
  private double[] futurePositions = {};
  private List<Event> events = List.of();
  private long lastRow;
  private boolean holdsInputs;

  /** Takes the group's traces; there may be none. */
  SeriesSection(TableModel table, String group, List<Trace> traces) {
    this.table = table;
    this.group = group;
    this.traces = traces;
  }

  /** Adds the forecast of the group's model, unless the horizon is 0. */
  SeriesSection forecast(SeriesModel model, int horizon, FutureInputs inputs) {
    if (Limit.HORIZON.check(horizon) > 0) {
      forecasts = model.forecast(horizon, inputs.of(group));
      futurePositions = table.futurePositions(group, horizon);
      lastRow = model.rows();
      holdsInputs = !model.settings().inputs().isEmpty() && inputs.of(group).size() < horizon;
    }
    return this;
  }

  /** Adds the group's events, to be marked and listed. */
  SeriesSection events(List<Event> all) {
    events = all;
    return this;
  }

  Json json() {
    Settings model = table.settings().model();
    UnaryOperator<String> names = Text.columnNames(table, group);
    List<Json> charts = new ArrayList<>();
    for (String column : model.columns().stream().limit(MOST_COLUMNS).toList()) {
      Json chart = new Json().with("name", names.apply(column));
      trace(column).ifPresent(trace -> chart.with("trace", json(trace)));
      forecasts.stream()
          .filter(forecast -> forecast.column().equals(column))
          .forEach(forecast -> chart.with("forecast", json(forecast)));
      charts.add(chart);
    }
    Optional<Column> time = table.settings().time().map(TimeSettings::column);
    Trace.Axis axis = traces.isEmpty() ? table.axis(group) : traces.get(0).axis();
    String note =
        Text.sentences(
            Text.shown(charts.size(), model.columns().size(), "column"),
            holdsInputs
                ? "Where no future inputs were given, the forecast holds their last values."
                : "");
    return Json.section("series")
        .with("title", traces.isEmpty() ? "Forecast" : "Series and prediction")
        .with("axis", axis.name().toLowerCase(Locale.ROOT))
        .with("timeLabel", time.map(each -> Text.name(each.name())).orElse(""))
        .with("hasDates", time.filter(each -> each.type() != Column.Type.TIME).isPresent())
        .with("interval", Text.confidence(model.confidence()) + " interval")
        .with("lastRow", lastRow)
        .with("note", note)
        .with("events", EventList.json(events, model.columns(), names))
        .with("charts", charts);
  }

  private Optional<Trace> trace(String column) {
    return traces.stream().filter(trace -> trace.column().equals(column)).findFirst();
  }

  private Json json(Forecast forecast) {
    Curve curve = new Curve(forecast.steps(), index -> index + 1, FORECAST_POINTS);
    double[] positions = new double[curve.x.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = futurePositions[(int) curve.x[i] - 1];
    }
    return curve.json().with("position", positions);
  }

  private static Json json(Trace trace) {
    List<Trace.Point> points = trace.points();
    List<Integer> anomalies = indexes(points, Trace.Point::anomaly);
    String note =
        points.size() < trace.rows()
            ? Text.sentences(
                Text.shown(points.size(), trace.rows(), "row"),
                "They are the lowest, highest and most anomalous of each stretch, and the last ones.",
                Text.shown(anomalies.size(), trace.anomalies(), "flagged row"))
            : "";
    return new Json()
        .with("row", numbers(points, Trace.Point::row))
        .with("position", numbers(points, Trace.Point::position))
        .withRounded("value", numbers(points, Trace.Point::value))
        .withRounded("predicted", numbers(points, Trace.Point::predicted))
        .withRounded("lower", numbers(points, Trace.Point::lower))
        .withRounded("upper", numbers(points, Trace.Point::upper))
        .with("anomalies", anomalies)
        .with("warmUp", indexes(points, Trace.Point::warmUp))
        .with("note", note);
  }

  private static double[] numbers(List<Trace.Point> points, ToDoubleFunction<Trace.Point> part) {
    return points.stream().mapToDouble(part).toArray();
  }

  private static List<Integer> indexes(List<Trace.Point> points, Predicate<Trace.Point> test) {
    return IntStream.range(0, points.size()).filter(i -> test.test(points.get(i))).boxed().toList();
  }
}
