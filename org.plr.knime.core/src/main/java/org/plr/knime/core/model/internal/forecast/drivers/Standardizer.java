package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.internal.numerics.PiecewiseLinear.Beyond;

/**
 * Brings a driver to the units of the regression: a switch, which has two values, to 0 and 1, and
 * any other driver, or its logarithm, to the mean 0 and the variance 1.
 */
final class Standardizer {
  /** A logarithm is followed down to this share of the least value seen. */
  private static final double LEAST_SHARE = 0.1;

  final double least;
  final double most;
  final boolean isSwitch;
  final boolean logarithmic;
  private final double centre;
  private final double unit;
  private final double[] sorted;
  private final Map<Integer, PiecewiseLinear> knots = new HashMap<>();

  /** Takes the logarithm only if that is wanted and all values are positive. */
  Standardizer(double[] seen, boolean wantsLogarithm) {
    DoubleSummaryStatistics range = Arrays.stream(seen).summaryStatistics();
    least = range.getMin();
    most = range.getMax();
    isSwitch = Arrays.stream(seen).allMatch(value -> value == least || value == most);
    logarithmic = wantsLogarithm && !isSwitch && least > 0;
    double width = bent(most) - bent(least);
    if (isSwitch) {
      centre = least;
      unit = width > 0 ? width : Double.POSITIVE_INFINITY;
    } else {
      centre = Arrays.stream(seen).map(value -> bent(value) / seen.length).sum();
      double squares = Arrays.stream(seen).map(x -> Math.pow((bent(x) - centre) / width, 2)).sum();
      unit = width * Math.sqrt(squares / seen.length);
    }
    sorted = Arrays.stream(seen).map(this::of).sorted().toArray();
  }

  boolean moves() {
    return most > least;
  }

  double of(double value) {
    return (bent(value) - centre) / unit;
  }

  double back(double standardized) {
    double value = centre + unit * standardized;
    return logarithmic ? Math.exp(value) : value;
  }

  /** The standardized value at which the driver has no effect: a switch's 0, or else the median. */
  double reference() {
    return isSwitch ? 0 : sorted[sorted.length / 2];
  }

  /** Knots at the quantiles of the standardized values. */
  PiecewiseLinear knots(int segments) {
    return knots.computeIfAbsent(
        segments, count -> PiecewiseLinear.atQuantiles(sorted, count, Beyond.STRAIGHT));
  }

  private double bent(double value) {
    return logarithmic ? Math.log(Math.max(value, LEAST_SHARE * least)) : value;
  }
}
