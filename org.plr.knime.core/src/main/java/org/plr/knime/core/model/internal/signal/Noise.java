package org.plr.knime.core.model.internal.signal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.plr.knime.core.internal.StateExchange;

/** The covariance of the scaled one-step errors, with a recent and a lasting variance for each. */
public final class Noise {
  private static final double RECENT_SHARE = 0.04;
  private static final double LASTING_SHARE = 0.002;

  /** The recent variance's part in the one that intervals and scores use. */
  private static final double RECENT_WEIGHT = 0.6;

  /** The degrees of freedom of the blend of the two. */
  private static final long MOST_ROWS = 80;

  /** Errors far below a typical change are only rounding and dither. */
  private static final double LEAST_VARIANCE = 1e-10;

  /** Keeps the covariance of identical columns positive definite. */
  private static final double MOST_CORRELATION = 1 - 1e-9;

  private final int columns;
  private final double floor;
  private final double[] counts;
  private final double[] recent;
  private final double[] lasting;

  /** Running means of the products of standardised errors; row-major. */
  private final double[] products;

  private final double[] standardised;

  public Noise(int columns, boolean raw) {
    this.columns = columns;
    floor = raw ? 0 : LEAST_VARIANCE;
    counts = new double[columns];
    recent = new double[columns];
    lasting = new double[columns];
    products = new double[columns * columns];
    standardised = new double[columns];
    if (!raw) {
      // The warm-up has shown that repeating the last value errs by about 1.
      Arrays.fill(counts, 4);
      Arrays.fill(recent, 1);
      Arrays.fill(lasting, 1);
    }
  }

  /** The standard deviation that the next error is expected to have. */
  public double deviation(int column) {
    return Math.sqrt(
        RECENT_WEIGHT * recent[column] + (1 - RECENT_WEIGHT) * lasting[column] + floor);
  }

  public double lastingDeviation(int column) {
    return Math.sqrt(lasting[column] + floor);
  }

  public double largerDeviation(int column) {
    return Math.sqrt(Math.max(recent[column], lasting[column]) + floor);
  }

  /** The degrees of freedom of {@link #deviation}. */
  public long rows(int column) {
    return Math.min((long) (0.6 * counts[column]), MOST_ROWS);
  }

  /** The covariance of two columns' errors over the longer past, which the coefficients saw. */
  public double lastingCovariance(int one, int other) {
    return correlation(one, other) * lastingDeviation(one) * lastingDeviation(other);
  }

  /** Vectors whose outer products add up to the covariance of the next errors. */
  public double[][] independentShocks() {
    DMatrixRMaj factor = new DMatrixRMaj(columns, columns);
    for (int i = 0; i < columns * columns; i++) {
      factor.set(i, correlation(i / columns, i % columns));
    }
    if (!DecompositionFactory_DDRM.chol(columns, true).decompose(factor)) {
      CommonOps_DDRM.setIdentity(factor);
    }
    double[][] shocks = new double[columns][columns];
    for (int shock = 0; shock < columns; shock++) {
      for (int column = shock; column < columns; column++) {
        shocks[shock][column] = deviation(column) * factor.get(column, shock);
      }
    }
    return shocks;
  }

  private double correlation(int one, int other) {
    double norm = Math.sqrt(products[one * columns + one] * products[other * columns + other]);
    return one == other
        ? 1
        : norm > 0 ? MOST_CORRELATION * products[one * columns + other] / norm : 0;
  }

  /** Takes a column's error, and what it counts for in the recent variance. */
  public void observe(int column, double error, double recentError) {
    double square = error * error;
    // Shares above 1/t let go of the first errors, made before the model had learnt.
    double count = ++counts[column];
    recent[column] +=
        Math.max(RECENT_SHARE, 4 / (count + 3)) * (recentError * recentError - recent[column]);
    lasting[column] += Math.max(LASTING_SHARE, 3 / (count + 2)) * (square - lasting[column]);
    if (columns > 1 && square > 0) {
      standardised[column] = error / Math.max(deviation(column), 1e-150);
    }
  }

  /** Forgets a column's errors so far, for errors of this standard deviation. */
  public void settle(int column, double deviation) {
    recent[column] = deviation * deviation;
    lasting[column] = recent[column];
  }

  /** Follows a row's errors, to learn how they go together. */
  public void endRow() {
    for (int one = 0; columns > 1 && one < columns; one++) {
      for (int other = 0; other < columns; other++) {
        int at = one * columns + other;
        products[at] += LASTING_SHARE * (standardised[one] * standardised[other] - products[at]);
      }
    }
    Arrays.fill(standardised, 0);
  }

  public void exchange(StateExchange state) {
    state.array("counts", counts);
    state.array("recent", recent);
    state.array("lasting", lasting);
    state.array("products", products);
  }
}
