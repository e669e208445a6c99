package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** The values that a forecast may take. Either end may be infinite. */
public record Range(double lower, double upper) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * A value at an end has no logarithm, so the end moves out by this share of the mean distance.
   */
  private static final double MARGIN = 0.2;

  /** That margin is gone once the values keep a tenth of it away from the end. */
  private static final double MARGIN_DECAY = 10;

  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  public Range dividedBy(double unit) {
    return new Range(lower / unit, upper / unit);
  }

  /**
   * The scale on which these values approach the ends without passing them: the logit if there is
   * an upper end, or else the logarithm. Without a lower end, positive values approach zero.
   */
  public Optional<Scale> scale(double[] values) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    double end = Double.isFinite(lower) ? lower : 0;
    if (seen.getMin() < end && Double.isFinite(upper)) {
      // An end this far below bends the scale little.
      end = upper - 4 * (upper - seen.getMin());
    }
    double height = seen.getAverage() - end;
    double depth = upper - seen.getAverage();
    if (!(seen.getMin() >= end && seen.getMax() <= upper && height > 0 && depth > 0)) {
      return Optional.empty();
    }
    double origin = end - margin(height, seen.getMin() - end);
    if (Double.isInfinite(upper)) {
      double least = origin < end ? (end - origin) / 2 : 1e-12 * height;
      return Optional.of(new Scale.Logarithm(origin, least));
    }
    double top = upper + margin(depth, upper - seen.getMax());
    return Optional.of(new Scale.Logit(origin, top, 1e-6 * Math.min(height, depth)));
  }

  private static double margin(double meanDistance, double leastDistance) {
    return Math.max(0, MARGIN * meanDistance - MARGIN_DECAY * leastDistance);
  }
}
