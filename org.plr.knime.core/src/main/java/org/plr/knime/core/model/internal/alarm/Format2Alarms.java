package org.plr.knime.core.model.internal.alarm;

import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plr.knime.core.internal.StateExchange;

/**
 * Reads the alarms that release 1.1.0 stored. Counters, open events, the level's centre and the
 * peaks of the score and the level carry over. The other charts, and the regression on the inputs,
 * start afresh.
 */
final class Format2Alarms {
  private static final Pattern TAIL = Pattern.compile("(column\\d+)\\.limits\\.(\\w+)\\.(\\w+)");

  /** The earlier names of the tails that measure what they did then. */
  private static final Map<String, String> TAILS =
      Map.of(
          "score", "score",
          "level", "high",
          "low_level", "low",
          "short_level", "high_lately",
          "low_short_level", "low_lately",
          "long_level", "high_for_long",
          "low_long_level", "low_for_long");

  /** The earlier names of a column's other entries, where they differ. */
  private static final Map<String, String> RENAMED =
      Map.of(
          "charts.levelRows", "levels.rows",
          "charts.centreRows", "levels.centredRows",
          "charts.centre", "levels.centre",
          "charts.spread", "levels.spread",
          "charts.wander", "levels.wander",
          "limits.correction", "past.correction",
          "event.lasting", "event.confirmed");

  private Format2Alarms() {}

  static boolean wrote(StateExchange state) {
    return state.has("column0.past.rows");
  }

  /** Lays the stored entries over those of alarms that have seen no row. */
  static void migrate(StateExchange stored, Consumer<StateExchange> alarms) {
    Map<String, double[]> entries = StateExchange.save(alarms);
    entries.replaceAll(
        (name, fresh) -> {
          String earlier = earlierName(name);
          return stored.has(earlier) ? stored.list(earlier, fresh, Integer.MAX_VALUE) : fresh;
        });
    StateExchange.restore(entries, alarms);
    entries.keySet().stream()
        .map(name -> name.split("\\.", 2)[0])
        .distinct()
        .forEach(stored::discard);
    stored.discard("lags");
    stored.discard("rows");
  }

  private static String earlierName(String name) {
    Matcher tail = TAIL.matcher(name);
    if (tail.matches() && TAILS.containsKey(tail.group(2))) {
      String past = tail.group(1) + ".past.";
      return switch (tail.group(3)) {
        case "rows" -> past + "rows";
        case "peaks", "used" -> past + TAILS.get(tail.group(2)) + "." + tail.group(3);
        default -> name;
      };
    }
    String[] parts = name.split("\\.", 2);
    return parts.length == 2 ? parts[0] + "." + RENAMED.getOrDefault(parts[1], parts[1]) : name;
  }
}
