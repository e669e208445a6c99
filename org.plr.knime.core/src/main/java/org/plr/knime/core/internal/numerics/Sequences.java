package org.plr.knime.core.internal.numerics;

import java.util.Arrays;

/** Arithmetic on a column's values, among which NaN is a missing one. */
public final class Sequences {
  private Sequences() {}

  /** The values among the first rows that are not missing. */
  public static double[] present(double[] values, int rows) {
    double[] present = new double[rows];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (!Double.isNaN(values[row])) {
        present[count++] = values[row];
      }
    }
    return count == rows ? present : Arrays.copyOf(present, count);
  }

  /** The value that a share of the sorted ones lie below. */
  public static double quantile(double[] sorted, double share) {
    double place = Math.max(0, Math.min(sorted.length - 1, share * (sorted.length + 1) - 1));
    int below = (int) place;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (place - below) * (sorted[above] - sorted[below]);
  }

  /** A copy with straight lines across the gaps, level at both ends. Needs one value. */
  public static double[] bridged(double[] values) {
    double[] bridged = values.clone();
    int last = -1;
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        double from = last < 0 ? values[row] : values[last];
        for (int gap = last + 1; gap < row; gap++) {
          bridged[gap] = from + (values[row] - from) * (gap - last) / (row - last);
        }
        last = row;
      }
    }
    Arrays.fill(bridged, last + 1, values.length, values[last]);
    return bridged;
  }

  /**
   * The mean over a window around each row, which removes a season of that length. Where the window
   * does not fit, the mean goes on in a straight line. No value may be missing.
   */
  public static double[] centredMean(double[] values, double window) {
    int rows = values.length;
    double half = (Math.min(window, rows - 1 + rows % 2) - 1) / 2;
    int whole = (int) half;
    int reach = (int) Math.ceil(half);
    double[] sums = new double[rows + 1];
    for (int row = 0; row < rows; row++) {
      sums[row + 1] = sums[row] + (values[row] - values[0]);
    }
    double[] means = new double[rows];
    int last = rows - 1 - reach;
    for (int row = reach; row <= last; row++) {
      double rim = (half - whole) * (values[row - reach] + values[row + reach] - 2 * values[0]);
      means[row] = values[0] + (sums[row + whole + 1] - sums[row - whole] + rim) / (2 * half + 1);
    }
    int run = Math.min(last - reach, reach);
    for (int step = 1; step <= reach; step++) {
      double share = run == 0 ? 0 : (double) step / run;
      means[reach - step] = means[reach] + share * (means[reach] - means[reach + run]);
      means[last + step] = means[last] + share * (means[last] - means[last - run]);
    }
    return means;
  }

  /** The sums in a new array; the offsets may be fewer than the values. */
  public static double[] plus(double[] values, double[] offsets) {
    double[] sums = values.clone();
    for (int row = 0; row < offsets.length; row++) {
      sums[row] += offsets[row];
    }
    return sums;
  }

  /** What the least-squares line leaves of the bridged values, of which there must be two. */
  public static double[] offLine(double[] values) {
    double[] rest = bridged(values);
    int rows = rest.length;
    double middle = (rows - 1) / 2.0;
    double mean = 0;
    double products = 0;
    for (int row = 0; row < rows; row++) {
      mean += rest[row] / rows;
      products += (rest[row] - rest[0]) * (row - middle);
    }
    double slope = 12 * products / (rows * (rows * (double) rows - 1));
    for (int row = 0; row < rows; row++) {
      rest[row] -= mean + slope * (row - middle);
    }
    return rest;
  }
}
