package org.plr.knime.core.internal.numerics;

import java.util.Arrays;
import java.util.List;

/** The loops over rows in which a fit spends its time. */
public final class Vectors {
  /** Added to what drives a decaying filter, since subnormal numbers are very slow. */
  public static final double TINY = 1e-100;

  private Vectors() {}

  public static double dot(double[] one, double[] other) {
    return dot(one, 0, other, 0, one.length);
  }

  /** Four sums at once, because each addition must wait for the one before. */
  public static double dot(double[] one, int from, double[] other, int otherFrom, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      first += one[from + i] * other[otherFrom + i];
      second += one[from + i + 1] * other[otherFrom + i + 1];
      third += one[from + i + 2] * other[otherFrom + i + 2];
      fourth += one[from + i + 3] * other[otherFrom + i + 3];
    }
    for (; i < length; i++) {
      first += one[from + i] * other[otherFrom + i];
    }
    return (first + second) + (third + fourth);
  }

  /**
   * One column's dot product with each of the others, over the rows from {@code from} up to {@code
   * to}. Loads limit the speed, so each of its values is loaded once for four of them.
   */
  public static double[] dots(double[] one, List<double[]> others, int from, int to) {
    double[] sums = new double[others.size()];
    int j = 0;
    for (; j < sums.length - 3; j += 4) {
      double[] first = others.get(j);
      double[] second = others.get(j + 1);
      double[] third = others.get(j + 2);
      double[] fourth = others.get(j + 3);
      double withFirst = 0;
      double withSecond = 0;
      double withThird = 0;
      double withFourth = 0;
      for (int i = from; i < to; i++) {
        withFirst += one[i] * first[i];
        withSecond += one[i] * second[i];
        withThird += one[i] * third[i];
        withFourth += one[i] * fourth[i];
      }
      sums[j] = withFirst;
      sums[j + 1] = withSecond;
      sums[j + 2] = withThird;
      sums[j + 3] = withFourth;
    }
    for (; j < sums.length; j++) {
      sums[j] = dot(one, from, others.get(j), from, to - from);
    }
    return sums;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Adds {@code factor} times the values to the sum. */
  public static void add(double[] sum, double factor, double[] values) {
    add(sum, factor, values, 0, sum.length);
  }

  public static void add(double[] sum, double factor, double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * values[i];
    }
  }

  /** As {@link #add}, with the values moved later by some rows. */
  public static void addDelayed(double[] sum, double factor, double[] values, int rows) {
    for (int i = rows; i < sum.length; i++) {
      sum[i] += factor * values[i - rows];
    }
  }

  /** Row by row, in a new array. */
  public static double[] difference(double[] one, double[] other) {
    return slope(one, other, 1);
  }

  /** (one − other)/step. */
  public static double[] slope(double[] one, double[] other, double step) {
    double[] slope = new double[one.length];
    double inverse = 1 / step;
    for (int i = 0; i < slope.length; i++) {
      slope[i] = (one[i] - other[i]) * inverse;
    }
    return slope;
  }

  /** Row by row, in a new array. */
  public static double[] product(double[] one, double[] other) {
    double[] product = new double[one.length];
    Arrays.setAll(product, row -> one[row] * other[row]);
    return product;
  }

  /** The weighted variance about the weighted mean. */
  public static double variance(double[] values, double[] weights) {
    double rows = Math.max(Double.MIN_NORMAL, sum(weights));
    double mean = dot(values, weights) / rows;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares += weights[i] * (values[i] - mean) * (values[i] - mean);
    }
    return squares / rows;
  }
}
