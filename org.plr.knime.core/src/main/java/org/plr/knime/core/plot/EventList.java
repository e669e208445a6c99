package org.plr.knime.core.plot;

import java.util.List;
import java.util.function.UnaryOperator;
import org.plr.knime.core.model.Event;

/** The events of one group, in the words of the series view. */
final class EventList {
  private static final int MOST = 100;

  private EventList() {}

  static Json json(List<Event> events, List<String> columns, UnaryOperator<String> names) {
    List<Event> last = events.subList(Math.max(0, events.size() - MOST), events.size());
    String note =
        last.size() < events.size()
            ? "These are the last " + MOST + " of " + Text.count(events.size(), "event") + "."
            : "";
    return new Json()
        .with("list", last.stream().map(event -> json(event, columns, names)).toList())
        .with("note", note);
  }

  private static Json json(Event event, List<String> columns, UnaryOperator<String> names) {
    return new Json()
        .with("column", columns.indexOf(event.column()))
        .with("name", names.apply(event.column()))
        .with("kind", kind(event.kind()))
        .with("size", size(event))
        .with("start", event.start())
        .with("end", event.end())
        .with("open", event.open())
        .with("movedFirst", event.movedFirst().map(names).orElse(""));
  }

  private static String kind(Event.Kind kind) {
    return switch (kind) {
      case SPIKE -> "spike";
      case LEVEL_SHIFT -> "level shift";
      case DRIFT -> "drift";
      case NOISE_CHANGE -> "change of noise";
      case STUCK_VALUE -> "stuck value";
      case DYNAMICS_CHANGE -> "change of dynamics";
    };
  }

  private static String size(Event event) {
    return switch (event.kind()) {
      case SPIKE, LEVEL_SHIFT, DRIFT ->
          (event.size() > 0 ? "+" : "") + Text.number(event.size(), 3);
      case NOISE_CHANGE, DYNAMICS_CHANGE -> "errors × " + Text.number(event.size(), 2);
      case STUCK_VALUE -> "at " + Text.number(event.size());
    };
  }
}
