package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.table.Trace;

/** The section that shows each column against its prediction, with anomalies and events. */
final class SeriesSection {
  static final int MOST_COLUMNS = 12;
  private static final int KEPT_POINTS = 1_500;
  private static final int FEWEST_ROWS = 150;

  private SeriesSection() {}

  /**
   * Takes the group's events.
   *
   * @param learnt whether the model holds the run's rows, and so can stand in for a missing trace
   */
  static Json of(ShownGroup group, List<Event> events, boolean learnt) {
    List<String> all = group.settings.columns();
    // Of many columns, those with events are the ones to see, the latest first.
    List<String> eventful = new ArrayList<>();
    events.stream()
        .skip(Math.max(0, events.size() - EventList.MOST))
        .forEach(event -> eventful.addAll(0, MonitorSection.columnsOf(group, event)));
    List<String> columns =
        Stream.concat(group.isMachine() ? eventful.stream() : Stream.empty(), all.stream())
            .distinct()
            .limit(MOST_COLUMNS)
            .toList();
    List<Json> charts = new ArrayList<>();
    for (String column : columns) {
      group
          .trace(column)
          .map(trace -> json(group, trace))
          .or(() -> learnt ? Optional.of(kept(group, column)) : Optional.empty())
          .ifPresent(chart -> charts.add(chart.with("name", group.label(column))));
    }
    String note =
        group.traces.isEmpty()
            ? "Predictions are not drawn here; the table of rows holds them."
            : Text.shown(charts.size(), all.size(), "column");
    return Json.section("series")
        .with("time", group.times.json())
        .with("interval", group.interval())
        .with("note", note)
        .with("events", EventList.json(group, events, columns))
        .with("screened", ScreenedList.json(group, learnt ? group.screened() : List.of(), columns))
        .with("charts", charts);
  }

  private static Json kept(ShownGroup group, String column) {
    double firstRow = (double) group.model.firstKeptRow();
    return group
        .times
        .line(group.lastValues(column, Integer.MAX_VALUE), firstRow, KEPT_POINTS)
        .with("note", group.times.note(firstRow));
  }

  /** The few rows of a daily job mean little without those that the model had seen before. */
  private static Stream<Trace.Point> leadIn(ShownGroup group, Trace trace) {
    Trace.Point first = trace.points().get(0);
    int column = group.settings.columns().indexOf(trace.column());
    double none = Double.NaN;
    return LongStream.range(
            Math.max(group.model.firstKeptRow(), first.row() + trace.rows() - FEWEST_ROWS),
            Math.min(first.row(), group.model.rows() + 1))
        .mapToObj(
            row ->
                new Trace.Point(
                    row,
                    group.times.position((double) row),
                    group.model.keptRow(row)[column],
                    none,
                    none,
                    none,
                    false,
                    false))
        .filter(point -> point.position() < first.position());
  }

  private static Json json(ShownGroup group, Trace trace) {
    List<Trace.Point> points =
        Stream.concat(leadIn(group, trace), trace.points().stream()).toList();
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
