package org.plr.knime.core.table.internal.time;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.stream.Stream;

/** Recognises daylight saving in stamps that name no time zone. */
final class ClockChanges {
  /** One zone for each widespread rule. More would excuse more real gaps. */
  private static final List<ZoneRules> RULES =
      Stream.of(
              "America/New_York",
              "America/Mexico_City",
              "America/Santiago",
              "America/Sao_Paulo",
              "Europe/London",
              "Europe/Berlin",
              "Europe/Athens",
              "Asia/Jerusalem",
              "Australia/Sydney",
              "Pacific/Auckland")
          .map(zone -> ZoneId.of(zone).getRules())
          .toList();

  private ClockChanges() {}

  static boolean showedTwice(LocalDateTime reading) {
    return RULES.stream().anyMatch(rules -> rules.getValidOffsets(reading).size() > 1);
  }

  /** Whether clocks somewhere were put forward by {@code seconds} between two of their readings. */
  static boolean explain(LocalDateTime from, LocalDateTime to, long seconds) {
    for (ZoneRules rules : RULES) {
      for (ZoneOffset before : rules.getValidOffsets(from)) {
        for (ZoneOffset after : rules.getValidOffsets(to)) {
          if (after.getTotalSeconds() - before.getTotalSeconds() == seconds) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
