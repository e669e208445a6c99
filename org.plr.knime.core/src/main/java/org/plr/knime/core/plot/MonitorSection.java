package org.plr.knime.core.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;
import org.plr.knime.core.table.Trace;

/** The section that shows the joint score of several columns against its limit, and the faults. */
final class MonitorSection {
  private static final int MOST_FAULTS = 50;

  /** A column with a smaller share is not named as a cause in a fault's headline. */
  private static final double NOTABLE_SHARE = 0.12;

  private MonitorSection() {}

  /** Empty unless a run has scored the group's columns together. */
  static Optional<Json> of(ShownGroup group) {
    return group.monitorTrace().map(trace -> json(group, trace));
  }

  private static Json json(ShownGroup group, Trace trace) {
    List<Fault> all = group.faults();
    List<Fault> shown = all.subList(Math.max(0, all.size() - MOST_FAULTS), all.size());
    List<Trace.Point> points = trace.points();
    String note =
        Text.sentences(
            "The score says how far the columns together are from their healthy behaviour. A fault"
                + " begins when it passes 1, and lasts until they are healthy again.",
            Double.isNaN(points.get(0).value()) ? "The first rows only teach what is healthy." : "",
            Text.shown(shown.size(), all.size(), "fault"));
    return Json.section("monitor")
        .with("title", "Health of the " + Text.count(group.settings.columns().size(), "column"))
        .with("time", group.times.json())
        .with("row", points.stream().mapToDouble(Trace.Point::row).toArray())
        .with("position", points.stream().mapToDouble(Trace.Point::position).toArray())
        .withRounded("score", points.stream().mapToDouble(Trace.Point::value).toArray())
        .with("faults", shown.stream().map(fault -> json(group, fault)).toList())
        .with("note", note);
  }

  private static Json json(ShownGroup group, Fault fault) {
    Event event = fault.event();
    List<Json> causes =
        fault.causes().stream()
            .map(
                each ->
                    new Json().with("name", group.label(each.column())).with("share", each.share()))
            .toList();
    return new Json()
        .with("kind", group.label(event.column()))
        .with("when", group.times.name(event.start()))
        .with("start", event.start())
        .with("end", event.end())
        .with("open", event.open())
        .with("peak", event.size())
        .with("causes", causes);
  }

  /** The columns to look at for an event: its own and, for a fault, other notable causes. */
  static List<String> columnsOf(ShownGroup group, Event event) {
    Stream<String> causes =
        group.faults().stream()
            .filter(fault -> fault.event().equals(event))
            .flatMap(fault -> fault.causes().stream())
            .filter(cause -> cause.share() >= NOTABLE_SHARE)
            .map(Fault.Cause::column);
    return Stream.concat(Stream.of(event.column()), causes).distinct().toList();
  }

  /** The last score, if there is one. */
  static Optional<Highlight> highlight(ShownGroup group) {
    return group.monitorTrace().stream()
        .flatMap(trace -> trace.points().stream())
        .filter(point -> !Double.isNaN(point.value()))
        .reduce((earlier, later) -> later)
        .map(
            last ->
                Highlights.plain(
                    "Latest joint score", Text.number(last.value(), 2), "the limit is 1"));
  }
}
