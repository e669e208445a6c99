package org.plr.knime.core.plot;

import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Event;

/** The events of one group, in the words of the series view. */
final class EventList {
  static final int MOST = 100;

  private EventList() {}

  /** Takes the columns that have a chart, in their order. */
  static Json json(ShownGroup group, List<Event> events, List<String> columns) {
    int firstShown = events.size() - MOST;
    List<Json> shown =
        IntStream.range(0, events.size())
            .filter(at -> at >= firstShown || events.get(at).open())
            .mapToObj(at -> json(group, events.get(at), columns))
            .toList();
    return new Json()
        .with("list", shown)
        .with("note", Text.shown(shown.size(), events.size(), "event"));
  }

  private static Json json(ShownGroup group, Event event, List<String> columns) {
    return new Json()
        .with("column", columns.indexOf(event.column()))
        .with(
            "charts",
            MonitorSection.columnsOf(group, event).stream().map(columns::indexOf).toList())
        // The monitor's section lists the faults.
        .with("listed", event.kind() != Event.Kind.FAULT || group.monitorTrace().isEmpty())
        .with("name", group.label(event.column()))
        .with("kind", kind(event))
        .with("size", size(event))
        .with("when", group.times.name(event.start()))
        .with("start", event.start())
        .with("end", event.end())
        .with("open", event.open())
        .with("movedFirst", event.movedFirst().map(group::label).orElse(""));
  }

  static String kind(Event event) {
    return switch (event.kind()) {
      case SPIKE -> "spike";
      case LEVEL_SHIFT -> "level shift";
      case DRIFT -> "drift";
      case NOISE_CHANGE -> "change of noise";
      case STUCK_VALUE -> "stuck value";
      case DYNAMICS_CHANGE -> "change of dynamics";
      case SILENCE -> "silence";
      case FAULT -> "fault";
    };
  }

  static String size(Event event) {
    return switch (event.kind()) {
      case SPIKE, LEVEL_SHIFT, DRIFT ->
          (event.size() > 0 ? "+" : "") + Text.number(event.size(), 3);
      case NOISE_CHANGE, DYNAMICS_CHANGE -> "errors × " + Text.number(event.size(), 2);
      case STUCK_VALUE -> "at " + Text.number(event.size());
      case SILENCE -> Text.count((int) event.size(), "absent row");
      case FAULT -> "limit × " + Text.number(event.size(), 2);
    };
  }
}
