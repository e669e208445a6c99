package org.plr.knime.core.internal.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A continuous curve of straight segments. Its first and last knots bound the range that was seen.
 * Immutable.
 *
 * <p>To fit one, regress on its {@link #basis} and a constant: the coefficients are the segments'
 * slopes, for {@link #withSlopes}.
 */
public final class PiecewiseLinear {
  /** What a curve does outside its knots. */
  public enum Beyond {
    /** It keeps the value at the nearer end. */
    LEVEL,
    /** It goes on at the slope of the nearer segment. */
    STRAIGHT
  }

  private final double[] knots;
  private final double[] slopes;
  private final double[] values;
  private final Beyond beyond;

  private PiecewiseLinear(double[] knots, double[] slopes, double first, Beyond beyond) {
    this.knots = knots;
    this.slopes = slopes;
    this.beyond = beyond;
    values = new double[knots.length];
    values[0] = first;
    for (int j = 0; j < slopes.length; j++) {
      values[j + 1] = values[j] + slopes[j] * (knots[j + 1] - knots[j]);
    }
  }

  /** The line y = x, with two or more rising knots. */
  public static PiecewiseLinear identity(double[] knots, Beyond beyond) {
    if (knots.length < 2
        || !IntStream.range(1, knots.length).allMatch(j -> knots[j] > knots[j - 1])) {
      throw new IllegalArgumentException("Knots must rise: " + Arrays.toString(knots));
    }
    double[] ones = new double[knots.length - 1];
    Arrays.fill(ones, 1);
    return new PiecewiseLinear(knots.clone(), ones, knots[0], beyond);
  }

  /**
   * The line y = x, with knots that share a sample out evenly among at most so many segments. Each
   * knot is a value of the sample, so two distinct values give one segment. NaN is passed over.
   */
  public static PiecewiseLinear atQuantiles(double[] sample, int segments, Beyond beyond) {
    double[] sorted = Arrays.stream(sample).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      double only = sorted.length == 0 ? 0 : sorted[0];
      return identity(new double[] {only, only + Math.max(1, Math.abs(only))}, beyond);
    }
    double[] knots =
        IntStream.rangeClosed(0, segments)
            // Adding 0 makes −0 and 0 one knot.
            .mapToDouble(j -> sorted[(int) Math.round((sorted.length - 1.0) * j / segments)] + 0.0)
            .distinct()
            .toArray();
    return identity(knots, beyond);
  }

  /** With other slopes, and the value 0 at the first knot, as the {@link #basis} has it. */
  public PiecewiseLinear withSlopes(double[] others) {
    if (others.length != slopes.length) {
      throw new IllegalArgumentException(others.length + " slopes for " + slopes.length);
    }
    return new PiecewiseLinear(knots, others.clone(), 0, beyond);
  }

  /** The same curve with one more knot, which must lie between two others. */
  public PiecewiseLinear split(double x) {
    double[] more =
        DoubleStream.concat(Arrays.stream(knots), DoubleStream.of(x)).sorted().toArray();
    double[] same = new double[slopes.length + 1];
    Arrays.setAll(same, j -> slopes[segment(more[j])]);
    return identity(more, beyond).withSlopes(same).through(knots[0], values[0]);
  }

  /** The same curve, moved up or down to pass through a point. */
  public PiecewiseLinear through(double x, double y) {
    return new PiecewiseLinear(knots, slopes, values[0] + y - value(x), beyond);
  }

  public int segments() {
    return slopes.length;
  }

  public double[] knots() {
    return knots.clone();
  }

  public double[] slopes() {
    return slopes.clone();
  }

  /** NaN for NaN. */
  public double value(double x) {
    double at = beyond == Beyond.LEVEL ? Math.max(knots[0], Math.min(knots[segments()], x)) : x;
    int segment = segment(at);
    return values[segment] + slopes[segment] * (at - knots[segment]);
  }

  public double[] values(double[] xs) {
    double[] ys = new double[xs.length];
    for (int row = 0; row < ys.length; row++) {
      ys[row] = value(xs[row]);
    }
    return ys;
  }

  /** At an inner knot, that of the segment above. */
  public double slope(double x) {
    return beyond == Beyond.LEVEL && !covers(x) ? 0 : slopes[segment(x)];
  }

  /** The x nearest to a guess at which the curve has a value, or else comes closest to it. */
  public double inverse(double y, double guess) {
    double best = guess;
    double least = Math.abs(value(guess) - y);
    for (int j = 0; j < slopes.length; j++) {
      double x = knots[j] + basis(j, knots[j] + (y - values[j]) / slopes[j]);
      // The small price of distance decides between points that are equally right.
      double miss = Math.abs(value(x) - y) + 1e-2 * Math.abs(x - guess);
      best = miss < least ? x : best;
      least = miss < least ? miss : least;
    }
    return best;
  }

  /** Whether a value lies within the knots. */
  public boolean covers(double x) {
    return x >= knots[0] && x <= knots[segments()];
  }

  /** The segment that holds a value, or the nearest one. */
  public int segment(double x) {
    int segment = 0;
    while (segment + 1 < slopes.length && x >= knots[segment + 1]) {
      segment++;
    }
    return segment;
  }

  /** One regressor: how far the way from the first knot to x runs within a segment. */
  public double basis(int segment, double x) {
    boolean straight = beyond == Beyond.STRAIGHT;
    double above = straight && segment == 0 ? x : Math.max(knots[segment], x);
    double within =
        straight && segment == segments() - 1 ? above : Math.min(knots[segment + 1], above);
    return within - knots[segment];
  }

  /** All regressors, a column for each segment. */
  public List<double[]> basis(double[] xs) {
    List<double[]> columns = new ArrayList<>();
    for (int segment = 0; segment < segments(); segment++) {
      double[] column = new double[xs.length];
      for (int row = 0; row < xs.length; row++) {
        column[row] = basis(segment, xs[row]);
      }
      columns.add(column);
    }
    return columns;
  }
}
