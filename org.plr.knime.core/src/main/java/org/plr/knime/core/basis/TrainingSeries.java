package org.plr.knime.core.basis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/**
 * Training rows without their units, level and straight-line trend. Column 0 is the target and the
 * rest are inputs. A missing value starts as the value before it.
 */
final class TrainingSeries {
  /** The regressors that every fit starts with, for the level and the slope. */
  private static final int TREND_TERMS = 2;

  /** What is left of a column below this share of its size is rounding error. */
  private static final double RESOLUTION = 1e-14;

  /**
   * A value is absurd if it lies this many times the range of the middle 90% outside that range.
   */
  private static final double ABSURD_RANGES = 100;

  private final double[][] columns;
  private final boolean[] known;
  private final double[] trendShares;

  /** Takes rows in which NaN is a missing value. */
  TrainingSeries(List<double[]> rows, int width) {
    columns = new double[width][];
    trendShares = new double[width];
    known = new boolean[rows.size()];
    for (int i = 0; i < width; i++) {
      int column = i;
      columns[i] = rows.stream().mapToDouble(row -> row[column]).toArray();
      dropAbsurdValues(columns[i]);
    }
    for (int t = 0; t < known.length; t++) {
      known[t] = !Double.isNaN(columns[0][t]);
    }
    Arrays.setAll(trendShares, i -> standardise(columns[i]));
  }

  int length() {
    return known.length;
  }

  int width() {
    return columns.length;
  }

  double value(int column, int row) {
    return columns[column][row];
  }

  /** Whether the target was measured in this row, and so may be learned from. */
  boolean isKnown(int row) {
    return known[row];
  }

  int knownFrom(int firstRow) {
    return (int) IntStream.range(firstRow, length()).filter(this::isKnown).count();
  }

  /** Puts a prediction in place of the target, which from then on counts as missing. */
  void replace(int row, double prediction) {
    columns[0][row] = prediction;
    known[row] = false;
  }

  /** Whether the column is missing, constant or a straight line throughout. */
  boolean isFlat(int column) {
    return Arrays.stream(columns[column]).allMatch(value -> value == 0);
  }

  /** The share of the target's variance that the straight line took. */
  double trendShare() {
    return trendShares[0];
  }

  /** The number of regressors that {@link #startRow} writes. */
  int fixedTerms() {
    return TREND_TERMS + width() - 1;
  }

  /** Writes the trend terms and this row's inputs at the start, and the target at the end. */
  void startRow(int row, double[] regression) {
    regression[0] = 1;
    regression[1] = 2.0 * row / length() - 1;
    for (int i = 1; i < width(); i++) {
      regression[TREND_TERMS + i - 1] = columns[i][row];
    }
    regression[regression.length - 1] = columns[0][row];
  }

  /** One code such as 1e30 would set the scale, and leave the real values below rounding. */
  private static void dropAbsurdValues(double[] values) {
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    if (sorted.length == 0) {
      return;
    }
    double low = sorted[sorted.length / 20];
    double high = sorted[sorted.length - 1 - sorted.length / 20];
    double reach = ABSURD_RANGES * (high - low);
    for (int t = 0; reach > 0 && t < values.length; t++) {
      if (values[t] < low - reach || values[t] > high + reach) {
        values[t] = Double.NaN;
      }
    }
  }

  /** Leaves unit variance about the least-squares line, and returns that line's share. */
  private static double standardise(double[] values) {
    int[] rows = IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).toArray();
    double size = Arrays.stream(rows).mapToDouble(t -> Math.abs(values[t])).max().orElse(0);
    if (size == 0 || rows.length <= TREND_TERMS) {
      Arrays.fill(values, 0);
      return 0;
    }
    double middle = Arrays.stream(rows).average().orElseThrow();
    double level = Arrays.stream(rows).mapToDouble(t -> values[t] / size).average().orElseThrow();
    Arrays.setAll(values, t -> values[t] / size - level);
    double total = Arrays.stream(rows).mapToDouble(t -> values[t] * values[t]).sum();
    double slope =
        Arrays.stream(rows).mapToDouble(t -> (t - middle) * values[t]).sum()
            / Arrays.stream(rows).mapToDouble(t -> (t - middle) * (t - middle)).sum();
    Arrays.setAll(values, t -> values[t] - slope * (t - middle));
    double left = Arrays.stream(rows).mapToDouble(t -> values[t] * values[t]).sum();
    double deviation = Math.sqrt(left / rows.length);
    if (deviation < RESOLUTION) {
      Arrays.fill(values, 0);
      return 0;
    }
    double last = values[rows[0]];
    for (int t = 0; t < values.length; t++) {
      last = Double.isNaN(values[t]) ? last : values[t];
      values[t] = last / deviation;
    }
    return 1 - left / total;
  }

  /** Solves a regression on so many rows, with a ridge that keeps a noise-free series in hand. */
  static Solution solve(LeastSquares sums, int rows) {
    for (int column = 0; column <= sums.regressors(); column++) {
      sums.addRidge(column, 1e-11 * Math.max(sums.product(column, column), rows));
    }
    return sums.solve();
  }
}
