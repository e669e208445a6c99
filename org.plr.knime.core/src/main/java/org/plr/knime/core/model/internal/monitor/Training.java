package org.plr.knime.core.model.internal.monitor;

import static org.plr.knime.core.model.internal.monitor.FoldMoments.FOLDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plr.knime.core.internal.numerics.Vectors;

/** Fits {@link HealthyModel}s to healthy rows, on all of them or without one fold. */
final class Training {
  /** In shares of a variance: keeps duplicated and constant columns from making a fit singular. */
  private static final double REGRESSION_RIDGE = 1e-3;

  private static final double COVARIANCE_RIDGE = 1e-5;

  /** With so many rows for each column, the autoregression also gets the means of their past. */
  private static final int ROWS_FOR_PAST_MEANS = 25;

  /** A rare healthy move, such as a pump's start, is given room until it has about this T². */
  private static final double RARE_MOVE = 9;

  /** For the {@link Wander}. */
  private static final int SEGMENTS_PER_FOLD = 2;

  final Standardiser units;
  private final List<double[]> rows = new ArrayList<>();
  private final boolean[] follows;
  private final int columns;

  /** Each row's standardised regressors and columns. */
  private final double[][] vectors;

  private final Moments moments;

  /** What rare moves add to the covariances of the errors, the levels and the levels' mean. */
  private final DMatrixRMaj[] rareMoves = new DMatrixRMaj[3];

  private record Moments(
      FoldMoments errors, FoldMoments levels, FoldMoments meanLevels, FoldMoments segments) {}

  /** Takes rows, and whether each follows from the one before. */
  Training(List<double[]> given, boolean[] follows, int columns) {
    this.follows = follows;
    this.columns = columns;
    units = new Standardiser(given, columns);
    vectors = new double[given.size()][units.regressors() + columns];
    Arrays.setAll(rareMoves, i -> new DMatrixRMaj(columns, columns));
    standardise(given);
    moments = moments();
    makeRoomForRareMoves();
  }

  int size() {
    return vectors.length;
  }

  /** The first row of a fold, or for {@code FOLDS} the number of rows. */
  int startOf(int fold) {
    return (fold * size() + FOLDS - 1) / FOLDS;
  }

  /** In the sums, a missing value stands as the last known one. */
  private void standardise(List<double[]> given) {
    double[] known = new double[columns];
    for (int at = 0; at < size(); at++) {
      double[] row = given.get(at).clone();
      for (int column = 0; column < columns; column++) {
        row[column] = units.isGlitch(column, row[column]) ? Double.NaN : row[column];

        known[column] =
            Double.isNaN(row[column]) ? known[column] : units.scale(column, row[column]);
      }
      rows.add(row);
      units.regressors(row, vectors[at]);
      System.arraycopy(known, 0, vectors[at], units.regressors(), columns);
    }
  }

  private Moments moments() {
    int width = vectors[0].length;
    double[] joined =
        new double[width + (size() >= ROWS_FOR_PAST_MEANS * columns ? 2 : 1) * columns];
    Moments sums =
        new Moments(
            new FoldMoments(joined.length),
            new FoldMoments(width),
            new FoldMoments(width),
            new FoldMoments(width));
    double[] last = new double[columns];
    double[] pastMeans = new double[columns];
    double[] mean = new double[width];
    for (int row = 0; row < size(); row++) {
      int fold = row * FOLDS / size();
      if (follows[row]) {
        Tracker.join(vectors[row], last, pastMeans, joined);
        sums.errors().add(fold, joined);
      }
      System.arraycopy(vectors[row], width - columns, last, 0, columns);
      smooth(pastMeans, last, follows[row] ? Tracker.PAST_SPAN : 1);
      smooth(mean, vectors[row], Tracker.LEVEL_SPAN);
      sums.levels().add(fold, vectors[row]);
      sums.meanLevels().add(fold, mean);
    }
    int segments = FOLDS * SEGMENTS_PER_FOLD;
    for (int segment = 0; segment < segments; segment++) {
      int from = segment * size() / segments;
      int to = (segment + 1) * size() / segments;
      Arrays.fill(mean, 0);
      for (int row = from; row < to; row++) {
        Vectors.add(mean, 1.0 / (to - from), vectors[row]);
      }
      sums.segments().add(segment / SEGMENTS_PER_FOLD, mean);
    }
    return sums;
  }

  private static void smooth(double[] means, double[] values, double span) {
    for (int i = 0; i < means.length; i++) {
      means[i] += (values[i] - means[i]) / span;
    }
  }

  /** Widens the covariances in the directions of such moves, which would else set every limit. */
  private void makeRoomForRareMoves() {
    // Three standard deviations above the mean of a Gaussian T².
    double ordinary = columns + 3 * Math.sqrt(2.0 * columns);
    Tracker tracker = new Tracker(columns);
    double[][] moves = {tracker.errors, tracker.levels, tracker.meanLevels};
    track(
        tracker,
        model(FoldMoments.NONE),
        0,
        size(),
        row -> {
          for (int kind = 0; kind < moves.length; kind++) {
            double excess = tracker.distances[kind] * tracker.distances[kind] - ordinary;
            if (excess > 0) {
              double weight = Math.min(excess, size()) / RARE_MOVE / size();
              Matrices.addOuterProduct(rareMoves[kind], weight, moves[kind]);
            }
          }
        });
  }

  /** Takes a tracker through some of the rows, and tells of each. */
  void track(Tracker tracker, HealthyModel model, int from, int to, IntConsumer afterRow) {
    for (int row = from; row < to; row++) {
      if (!follows[row]) {
        tracker.interrupt();
      }
      tracker.next(rows.get(row), units, model);
      afterRow.accept(row);
    }
  }

  /** The model of all rows but those of one fold. */
  HealthyModel model(int left) {
    DMatrixRMaj ofErrors = moments.errors().meanWithout(left);
    DMatrixRMaj ofLevels = moments.levels().meanWithout(left);
    DMatrixRMaj toErrors = regression(ofErrors);
    DMatrixRMaj toLevels = regression(ofLevels);
    DMatrixRMaj levels = covariance(toLevels, ofLevels);
    DMatrixRMaj wander =
        Wander.allowance(levels, Matrices.mapped(toLevels, moments.segments().meanWithout(left)));
    DMatrixRMaj meanLevels = covariance(toLevels, moments.meanLevels().meanWithout(left));
    // Means are few and alike, so their covariance leans on what independent rows would give.
    CommonOps_DDRM.addEquals(meanLevels, 1 / (2 * Tracker.LEVEL_SPAN - 1), levels);
    DMatrixRMaj regressors = gram(ofLevels);
    CommonOps_DDRM.scale(moments.levels().countWithout(left), regressors);
    return new HealthyModel(
        toLevels,
        toErrors,
        new Ellipsoid(regressors),
        new Ellipsoid(Matrices.sum(covariance(toErrors, ofErrors), rareMoves[Tracker.ERRORS])),
        new Ellipsoid(Matrices.sum(Matrices.sum(levels, wander), rareMoves[Tracker.LEVELS])),
        new Ellipsoid(
            Matrices.sum(Matrices.sum(meanLevels, wander), rareMoves[Tracker.MEAN_LEVELS])));
  }

  /** The matrix that takes a vector to the residuals of its last elements, the columns. */
  private DMatrixRMaj regression(DMatrixRMaj products) {
    int size = products.numRows;
    DMatrixRMaj cross = CommonOps_DDRM.extract(products, size - columns, size, 0, size - columns);
    DMatrixRMaj coefficients = Matrices.product(cross, Matrices.inverse(gram(products)));
    CommonOps_DDRM.changeSign(coefficients);
    DMatrixRMaj map = new DMatrixRMaj(columns, size);
    CommonOps_DDRM.insert(coefficients, map, 0, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.identity(columns), map, 0, size - columns);
    return map;
  }

  private DMatrixRMaj gram(DMatrixRMaj products) {
    int regressors = products.numRows - columns;
    return Matrices.withRidge(
        CommonOps_DDRM.extract(products, 0, regressors, 0, regressors), REGRESSION_RIDGE);
  }

  private static DMatrixRMaj covariance(DMatrixRMaj map, DMatrixRMaj products) {
    return Matrices.withRidge(Matrices.mapped(map, products), COVARIANCE_RIDGE);
  }
}
