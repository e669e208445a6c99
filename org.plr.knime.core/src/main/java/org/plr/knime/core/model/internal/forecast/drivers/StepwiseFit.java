package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * A ridge regression that grows by groups of prewhitened columns. A group is tried by
 * cross-validation on interleaved blocks of rows, and each sum of products is worked out once.
 */
final class StepwiseFit {
  private static final int FOLDS = 5;

  /** Each fold has several blocks, so that it holds out no whole stretch of the year. */
  private static final int BLOCKS = 5 * FOLDS;

  /**
   * A group must lower the held-out squares by so many error variances. Chance does so in under 1%
   * of trials, and a driver has about ten.
   */
  private static final double LEAST_GAIN = 6;

  private static final int SHRINKING_ROUNDS = 8;

  /** A ridge of this many times a column's squares has removed it. */
  private static final double MOST_RIDGE = 1e6;

  private final Prewhitener filter;
  private final double freedom;

  /** The target, and then the regressors. */
  private final List<double[]> columns = new ArrayList<>();

  /** By column, fold and earlier column: the lower triangle of each fold's sums of products. */
  private final List<double[][]> products = new ArrayList<>();

  private final List<Integer> groupSizes = new ArrayList<>();
  private final List<Double> ridges = new ArrayList<>();
  private double heldOut = Double.NaN;

  /**
   * The final fit.
   *
   * @param errorVariance of the prewhitened rows
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Shrunk(double[] coefficients, Solution solution, double errorVariance, long freedom) {}

  StepwiseFit(Prewhitener filter, double[] target) {
    this.filter = filter;
    freedom = Math.max(1, filter.freedom());
    append(target);
  }

  /** Adds a group without a trial. Its ridge weighs as much as one row. */
  void add(List<double[]> group) {
    double squares = 0;
    for (double[] column : group) {
      double[] filtered = append(column);
      squares += Vectors.dot(filtered, filtered) / group.size();
    }
    for (int i = 0; i < group.size(); i++) {
      ridges.add(0.1 * squares / freedom + 1e-12);
    }
    groupSizes.add(group.size());
    heldOut = Double.NaN;
  }

  /**
   * Adds a group if it clearly lowers the held-out error.
   *
   * @param rivals of how many it looked the best, which raises the bar
   * @param leastShare of the held-out squares that it must remove as well
   */
  boolean tryToAdd(List<double[]> group, int rivals, double leastShare) {
    int size = ridges.size();
    if (group.isEmpty() || 3 * (size + group.size()) > freedom) {
      return false;
    }
    double before = Double.isNaN(heldOut) ? heldOutSquares() : heldOut;
    add(group);
    heldOut = heldOutSquares();
    // The second part keeps rounding from passing for a gain when the fit is exact.
    double variance = heldOut / freedom + 1e-12 * sum(0, 0, -1);
    if (before - heldOut
        > Math.max(leastShare * before, (LEAST_GAIN + 2 * Math.log(rivals)) * variance)) {
      return true;
    }
    columns.subList(size + 1, columns.size()).clear();
    products.subList(size + 1, products.size()).clear();
    ridges.subList(size, ridges.size()).clear();
    groupSizes.remove(groupSizes.size() - 1);
    heldOut = before;
    return false;
  }

  List<Integer> groupSizes() {
    return List.copyOf(groupSizes);
  }

  Prewhitener filter() {
    return filter;
  }

  /** Prewhitened and weighted, and 0 in the rows that do not count. */
  double[] residuals() {
    double[] coefficients = problem(-1).solve().coefficients();
    double[] residuals = columns.get(0).clone();
    for (int j = 0; j < coefficients.length; j++) {
      Vectors.add(residuals, -coefficients[j], columns.get(j + 1));
    }
    return residuals;
  }

  /** The sum of squared errors of a fit on some of the groups. */
  double squaresWith(IntPredicate kept) {
    LeastSquares problem = problem(-1);
    for (int group = 0, first = 0; group < groupSizes.size(); first += groupSizes.get(group++)) {
      for (int j = first; j < first + groupSizes.get(group) && !kept.test(group); j++) {
        problem.addRidge(j, MOST_RIDGE * (1 + sum(j + 1, j + 1, -1)));
      }
    }
    return problem.solve().squares();
  }

  /** Gives each group the ridge that makes the rows likeliest (MacKay 1992), and solves. */
  Shrunk shrink() {
    for (int round = 0; ; round++) {
      Solution solution = problem(-1).solve();
      double[] coefficients = solution.coefficients();
      double[][] covariance = solution.covariance();
      double[] determined = new double[coefficients.length];
      Arrays.setAll(determined, j -> Math.max(0, 1 - ridges.get(j) * covariance[j][j]));
      double squares = squares(coefficients, (i, j) -> sum(i, j, -1));
      double variance = Math.max(0, squares) / Math.max(1, freedom - Vectors.sum(determined));
      if (round == SHRINKING_ROUNDS) {
        // Outlying rows say less than their weights suggest (Huber 1964).
        return new Shrunk(coefficients, solution, variance / filter.fullShare(), filter.freedom());
      }
      int from = 0;
      for (int size : groupSizes) {
        double length = Vectors.dot(coefficients, from, coefficients, from, size);
        double ridge = variance * Arrays.stream(determined, from, from + size).sum() / length;
        for (int j = from; j < from + size; j++) {
          double most = MOST_RIDGE * (1 + sum(j + 1, j + 1, -1));
          ridges.set(j, ridge < most ? ridge + 1e-12 : most);
        }
        from += size;
      }
    }
  }

  private double[] append(double[] column) {
    double[] filtered = filter.apply(column);
    columns.add(filtered);
    double[][] sums = new double[FOLDS][columns.size()];
    for (int block = 0; block < BLOCKS; block++) {
      int from = block * filtered.length / BLOCKS;
      int to = (block + 1) * filtered.length / BLOCKS;
      Vectors.add(sums[block % FOLDS], 1, Vectors.dots(filtered, columns, from, to));
    }
    products.add(sums);
    return filtered;
  }

  private double heldOutSquares() {
    double squares = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      int held = fold;
      squares += squares(problem(fold).solve().coefficients(), (i, j) -> products.get(i)[held][j]);
    }
    return squares;
  }

  private static double squares(double[] coefficients, LeastSquares.Products sums) {
    double squares = sums.of(0, 0);
    for (int i = 1; i <= coefficients.length; i++) {
      double row = coefficients[i - 1] * sums.of(i, i) - 2 * sums.of(i, 0);
      for (int j = 1; j < i; j++) {
        row += 2 * coefficients[j - 1] * sums.of(i, j);
      }
      squares += coefficients[i - 1] * row;
    }
    return squares;
  }

  /** Without one fold, or with all for −1. */
  private LeastSquares problem(int without) {
    int size = ridges.size();
    LeastSquares problem =
        LeastSquares.ofProducts(
            size,
            (i, j) ->
                i < size ? sum(i + 1, j + 1, without) : sum((j + 1) % (size + 1), 0, without));
    for (int j = 0; j < size; j++) {
      problem.addRidge(j, ridges.get(j));
    }
    return problem;
  }

  private double sum(int i, int j, int without) {
    double sum = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      sum += fold == without ? 0 : products.get(i)[fold][j];
    }
    return sum;
  }
}
