package org.plr.knime.core.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How a column's resting value depends on an input whose gain is not the same everywhere, with any
 * other inputs at their means. Where the response integrates, effects and gains are rises a row.
 *
 * @param operatingPoint the input's value at which the step response, its summary and the reduced
 *     model hold
 * @param points evenly spaced over the range that the rows cover
 * @param segments that range, cut where the gain changes
 * @param play how far the input moves after turning round before it has any effect
 */
public record SteadyCurve(
    String source,
    String target,
    double operatingPoint,
    List<Point> points,
    List<Segment> segments,
    OptionalDouble play) {
  /**
   * The curve at one value of the input.
   *
   * @param effect how much higher the column rests than at the operating point
   * @param gain the slope there
   */
  public record Point(double value, Estimate effect, Estimate gain) {}

  /** A stretch of the input's values, with its mean gain. */
  public record Segment(double from, double to, Estimate gain) {}
}
