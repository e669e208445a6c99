package org.plr.knime.core.table.internal.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.internal.support.Words;

/** A step as users write it, such as {@code 10s}. */
public final class StepText {
  private static final Pattern STEP =
      Pattern.compile("(\\d{1,18}(?:\\.\\d{1,18})?|\\.\\d{1,18}) ?([a-z]*)");

  /** Longest first. */
  private static final List<Unit> UNITS =
      List.of(
          new Unit("w", "weeks?", 604_800),
          new Unit("d", "days?", 86_400),
          new Unit("h", "hours?", 3600),
          new Unit("min", "m|mins|minutes?", 60),
          new Unit("s", "|secs?|seconds?", 1),
          new Unit("ms", "milliseconds?", 0.001));

  private record Unit(String symbol, String otherNames, double seconds) {}

  private StepText() {}

  /** In seconds; a bare number stays as it is. */
  public static double parse(String text) {
    // A capital M would be a month to some.
    Matcher step = STEP.matcher(text.endsWith("M") ? "" : text.strip().toLowerCase(Locale.ROOT));
    for (Unit unit : UNITS) {
      if (step.matches() && step.group(2).matches(unit.symbol() + "|" + unit.otherNames())) {
        return new BigDecimal(step.group(1))
            .multiply(BigDecimal.valueOf(unit.seconds()))
            .doubleValue();
      }
    }
    throw new InvalidInputException(
        Words.quote(text)
            + " is not a step; write a number with ms, s, min, h, d or w, such as 10s.");
  }

  /** In the longest unit that it fills a whole number of times. */
  public static String of(double seconds) {
    Unit unit =
        UNITS.stream()
            .filter(
                each ->
                    seconds >= each.seconds()
                        && (each.seconds() <= 1 || seconds % each.seconds() == 0))
            .findFirst()
            .orElse(UNITS.get(UNITS.size() - 1));
    return BigDecimal.valueOf(seconds / unit.seconds())
            .round(new MathContext(7))
            .stripTrailingZeros()
            .toPlainString()
        + unit.symbol();
  }
}
