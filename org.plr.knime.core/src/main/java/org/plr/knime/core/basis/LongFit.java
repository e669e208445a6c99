package org.plr.knime.core.basis;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/**
 * A regression of the target on many lags of itself and the inputs. The singular vectors of the
 * Hankel matrix of its coefficients give poles with which a few states do the same.
 */
final class LongFit {
  private static final int MOST_LAGS = 128;
  private static final int MOST_REGRESSORS = 256;
  private static final int ROWS_A_REGRESSOR = 4;
  private static final int FEWEST_LAGS_USED = 8;
  private static final int REFITS = 3;
  private static final double WILD_DEVIATIONS = 6;

  /** Standardised values stay far inside this; an unstable fit run through a gap would not. */
  private static final double LARGEST_FILL = 10;

  private final TrainingSeries series;
  private final int firstRow;
  private final Solution regression;
  private final int rows;
  private final int bestLags;

  private LongFit(TrainingSeries series, int lags) {
    this.series = series;
    firstRow = lags;
    LeastSquares sums = new LeastSquares(terms(lags));
    double[] row = new double[terms(lags) + 1];
    for (int t = firstRow; t < series.length(); t++) {
      if (series.isKnown(t)) {
        read(t, lags, row);
        sums.addRow(row, 1);
      }
    }
    rows = series.knownFrom(firstRow);
    regression = TrainingSeries.solve(sums, rows);
    int best = 1;
    for (int tried = 2; tried <= lags; tried++) {
      best = akaike(tried) < akaike(best) ? tried : best;
    }
    bestLags = best;
  }

  /** Fits the series, and replaces its missing and wild values by predictions. */
  static LongFit of(TrainingSeries series) {
    int regressors = Math.min(MOST_REGRESSORS, series.knownFrom(0) / (ROWS_A_REGRESSOR + 1));
    int lags = Math.max(1, Math.min(MOST_LAGS, regressors / series.width()));
    LongFit fit = new LongFit(series, lags);
    for (int pass = 0; pass < REFITS && fit.fill(); pass++) {
      fit = new LongFit(series, lags);
    }
    return fit;
  }

  /** The lags that are worth reducing: twice as many as Akaike's criterion keeps. */
  int lags() {
    return Math.min(firstRow, Math.max(FEWEST_LAGS_USED, 2 * bestLags));
  }

  /**
   * The poles of the fit reduced to 1, 2, … states.
   *
   * @param weighted whether to weigh the Hankel matrix by the covariance of the lags, which
   *     discounts what the series never excites
   */
  List<Poles> reductions(int mostStates, boolean weighted) {
    DMatrixRMaj hankel = hankel();
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, false, true);
    if (!svd.decompose(weighted ? CommonOps_DDRM.mult(hankel, lagRoot(), null) : hankel)) {
      return List.of();
    }
    DMatrixRMaj vectors = svd.getU(null, false);
    SingularOps_DDRM.descendingOrder(vectors, false, svd.getW(null), null, false);
    // The shift by one lag, seen from the leading singular vectors: always a stable matrix.
    DMatrixRMaj shift = new DMatrixRMaj(lags(), lags());
    if (lags() > 1) {
      CommonOps_DDRM.multTransA(
          CommonOps_DDRM.extract(vectors, 0, lags() - 1, 0, lags()),
          CommonOps_DDRM.extract(vectors, 1, lags(), 0, lags()),
          shift);
    }
    List<Poles> reductions = new ArrayList<>();
    for (int states = 1; states <= Math.min(mostStates, lags()); states++) {
      UsablePoles.of(CommonOps_DDRM.extract(shift, 0, states, 0, states))
          .ifPresent(reductions::add);
    }
    return reductions;
  }

  private DMatrixRMaj hankel() {
    double[] coefficients = regression.coefficients(terms(lags()));
    DMatrixRMaj hankel = new DMatrixRMaj(lags(), lags() * series.width());
    for (int i = 0; i < lags(); i++) {
      System.arraycopy(
          coefficients, terms(i), hankel.data, hankel.getIndex(i, 0), terms(lags()) - terms(i));
    }
    return hankel;
  }

  private DMatrixRMaj lagRoot() {
    int size = lags() * series.width();
    DMatrixRMaj root = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        root.set(i, j, regression.root(terms(0) + i, terms(0) + j));
      }
    }
    return root;
  }

  /** Predicts through missing and wild values, as a model will. Returns whether there were any. */
  private boolean fill() {
    double[] coefficients = regression.coefficients(terms(bestLags));
    double wild = WILD_DEVIATIONS * Math.sqrt(regression.squares(coefficients.length) / rows);
    double[] row = new double[coefficients.length + 1];
    boolean filled = false;
    for (int t = bestLags; t < series.length(); t++) {
      read(t, bestLags, row);
      double prediction = 0;
      for (int j = 0; j < coefficients.length; j++) {
        prediction += coefficients[j] * row[j];
      }
      // A second surprise in a row is a change of level, not a wild value.
      boolean isWild = series.isKnown(t - 1) && Math.abs(series.value(0, t) - prediction) > wild;
      if (isWild || !series.isKnown(t)) {
        series.replace(t, Math.max(-LARGEST_FILL, Math.min(LARGEST_FILL, prediction)));
        filled = true;
      }
    }
    return filled;
  }

  private void read(int t, int lags, double[] row) {
    series.startRow(t, row);
    int next = terms(0);
    for (int lag = 1; lag <= lags; lag++) {
      for (int column = 0; column < series.width(); column++) {
        row[next++] = series.value(column, t - lag);
      }
    }
  }

  private double akaike(int lags) {
    return rows * Math.log(regression.squares(terms(lags)) / rows) + 2.0 * terms(lags);
  }

  private int terms(int lags) {
    return series.fixedTerms() + lags * series.width();
  }
}
