package org.plr.knime.core.model;

import java.util.List;

/**
 * What the forecast takes an input, or the holidays, to do to a column.
 *
 * @param source an input's name, or "Holidays"
 * @param sentence the finding in plain words, such as {@code "promo" at 1 raises "units" by 60%.}
 * @param multiplies whether the effects are shares of the column's level, such as 0.6, and not in
 *     its units
 * @param curve the effect over the range of the source, from its median; two points for a source
 *     with two values, and none for one that never moved
 */
public record DriverEffect(
    String source, String target, String sentence, boolean multiplies, List<Point> curve) {
  /** The effect of holding the source at a value, averaged over the calendar. */
  public record Point(double value, Estimate effect) {}

  /** Whether the effect's band leaves out zero anywhere. */
  public boolean isClear() {
    return curve.stream()
        .flatMap(point -> point.effect().interval().stream())
        .anyMatch(band -> band.lower() > 0 || band.upper() < 0);
  }
}
