package org.plr.knime.core.model.internal.monitor;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * Follows rows with a {@link HealthyModel}, and measures each by four distances from health. A
 * complete row allocates nothing.
 */
final class Tracker {
  /** The distance of the one-step errors, which shows a jump. */
  static final int ERRORS = 0;

  /** That of the levels, which shows a large fault for as long as it lasts. */
  static final int LEVELS = 1;

  /** That of the levels' weighted mean (Lowry and others 1992), which shows a small one. */
  static final int MEAN_LEVELS = 2;

  /** The root of a weighted mean of the errors' T², which shows more noise or other dynamics. */
  static final int RECENT_ERRORS = 3;

  static final int DISTANCES = 4;

  /** The memories of those two means, and of the mean of each column's past, in rows. */
  static final double LEVEL_SPAN = 16;

  private static final double ERROR_SPAN = 8;
  static final double PAST_SPAN = 4;

  /** A missing column is predicted through, but only within so many standard deviations. */
  private static final double FURTHEST_GUESS = 4;

  final double[] distances = new double[DISTANCES];
  final double[] errors;
  final double[] levels;
  final double[] meanLevels;

  /** The last row's columns, with guesses for the missing ones. */
  private final double[] last;

  private final int columns;
  private final double[] pastMeans;
  private final boolean[] missing;

  /** Missing now or in the last row, so that the one-step error means nothing. */
  private final boolean[] unpredictable;

  private double recentErrors;
  private double[] levelVector = {};
  private double[] errorVector = {};

  Tracker(int columns) {
    this.columns = columns;
    errors = new double[columns];
    levels = new double[columns];
    meanLevels = new double[columns];
    last = new double[columns];
    pastMeans = new double[columns];
    missing = new boolean[columns];
    unpredictable = new boolean[columns];

    interrupt();
  }

  /** The next row does not follow from the last. */
  void interrupt() {
    Arrays.fill(missing, true);
  }

  /** Forgets the means, as when a fault has ended. */
  void forget() {
    Arrays.fill(meanLevels, 0);
    recentErrors = 0;
    distances[MEAN_LEVELS] = 0;
    distances[RECENT_ERRORS] = 0;
  }

  void next(double[] row, Standardiser units, HealthyModel model) {
    if (errorVector.length != model.toErrors().numCols
        || levelVector.length != model.toLevels().numCols) {
      errorVector = new double[model.toErrors().numCols];
      levelVector = new double[model.toLevels().numCols];
    }

    int regressors = units.regressors();
    units.regressors(row, levelVector);
    boolean anyMissing = false;
    boolean anyUnpredictable = false;
    for (int column = 0; column < columns; column++) {
      double value = units.scale(column, row[column]);
      boolean absent = Double.isNaN(value);
      unpredictable[column] = absent || missing[column];
      missing[column] = absent;
      levelVector[regressors + column] = absent ? 0 : value;
      anyMissing |= absent;
      anyUnpredictable |= unpredictable[column];
    }
    join(levelVector, last, pastMeans, errorVector);
    Matrices.apply(model.toErrors(), errorVector, errors);
    Matrices.apply(model.toLevels(), levelVector, levels);
    if (anyUnpredictable) {
      guessMissing(model, regressors);
    }
    if (anyMissing) {
      model.levels().complete(levels, missing);
    }
    for (int column = 0; column < columns; column++) {
      last[column] = levelVector[regressors + column];
      pastMeans[column] += (last[column] - pastMeans[column]) / PAST_SPAN;
    }
    measure(model);
  }

  /**
   * Lays out a row for the autoregression: regressors, last values, their means if there is room,
   * columns.
   */
  static void join(double[] levelVector, double[] last, double[] pastMeans, double[] errorVector) {
    int columns = last.length;
    int regressors = levelVector.length - columns;
    System.arraycopy(levelVector, 0, errorVector, 0, regressors);
    System.arraycopy(last, 0, errorVector, regressors, columns);
    System.arraycopy(pastMeans, 0, errorVector, regressors + columns, columns);
    System.arraycopy(levelVector, regressors, errorVector, errorVector.length - columns, columns);
  }

  private void guessMissing(HealthyModel model, int regressors) {
    double[] before = errors.clone();
    model.errors().complete(errors, unpredictable);
    for (int column = 0; column < columns; column++) {
      double surprise = before[column] - errors[column];
      if (missing[column]) {
        levelVector[regressors + column] = Scales.clamp(-surprise, FURTHEST_GUESS);
      } else if (unpredictable[column]) {
        // Its past was guessed, so it moves to where the column has turned up.
        pastMeans[column] += levelVector[regressors + column] - last[column];
      }
    }
  }

  /**
   * Inputs unlike the healthy rows' make the regressions less sure, and no mean averages that out.
   */
  private void measure(HealthyModel model) {
    double leverage = model.regressors().squaredDistance(levelVector);
    double doubt = Math.sqrt(1 + leverage);
    double lastingDoubt = Math.sqrt(1 + 2 * LEVEL_SPAN * leverage);
    for (int column = 0; column < columns; column++) {
      meanLevels[column] += (levels[column] / lastingDoubt - meanLevels[column]) / LEVEL_SPAN;
      levels[column] /= doubt;
      errors[column] /= doubt;
    }
    double squaredError = model.errors().squaredDistance(errors);
    recentErrors += (squaredError - recentErrors) / ERROR_SPAN;
    distances[ERRORS] = Math.sqrt(squaredError);
    distances[LEVELS] = Math.sqrt(model.levels().squaredDistance(levels));
    distances[MEAN_LEVELS] = Math.sqrt(model.meanLevels().squaredDistance(meanLevels));
    distances[RECENT_ERRORS] = Math.sqrt(recentErrors);
  }

  void exchange(StateExchange state) {
    state.array("last", last);
    state.array("pastMeans", pastMeans);
    state.array("meanLevels", meanLevels);
    recentErrors = state.number("recentErrors", recentErrors);
    double[] flags = new double[columns];
    Arrays.setAll(flags, column -> missing[column] ? 1 : 0);
    state.array("missing", flags);
    for (int column = 0; column < columns; column++) {
      missing[column] = flags[column] != 0;
    }
  }
}
