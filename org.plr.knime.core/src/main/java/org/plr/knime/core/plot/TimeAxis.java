package org.plr.knime.core.plot;

import java.util.Map;
import java.util.Optional;
import org.plr.knime.core.table.TimeStep;

/** Measures lags and frequencies in the time column's unit, or else in rows. */
record TimeAxis(Optional<TimeStep> step) {
  private static final Map<String, String> SYMBOLS =
      Map.of("milliseconds", "ms", "seconds", "s", "minutes", "min");

  double ofLag(int lag) {
    return lag * size();
  }

  double ofFrequency(double cyclesPerRow) {
    return cyclesPerRow / size();
  }

  /** So many rows as a time, such as "2.5 min". */
  String span(double rows) {
    String count = Text.number(rows * size(), 3);
    if (SYMBOLS.containsKey(unit())) {
      return count + " " + SYMBOLS.get(unit());
    }
    boolean singular = count.equals("1") && unit().endsWith("s");
    return count + " " + (singular ? unit().substring(0, unit().length() - 1) : unit());
  }

  String unit() {
    return step.map(each -> Text.name(each.unit())).orElse("rows");
  }

  String lagLabel() {
    return "Lag (" + unit() + ")";
  }

  String frequencyLabel() {
    return step.isPresent() ? "Frequency (1/" + unit() + ")" : "Frequency (cycles a row)";
  }

  private double size() {
    return step.map(TimeStep::size).orElse(1.0);
  }
}
