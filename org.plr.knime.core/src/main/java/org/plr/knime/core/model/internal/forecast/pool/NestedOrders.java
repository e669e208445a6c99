package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.NestedFilter;

/**
 * Regresses some signals on the state of a TIB basis that they drive, with one SRDF for all orders.
 * The square of a whitened coefficient is what its state explains beyond the earlier ones, so the
 * orders can be averaged by an information criterion without a second fit.
 */
final class NestedOrders {
  /** The filter's prior, in units of a typical change from row to row. */
  private static final double PRIOR = 0.3;

  /** The penalty for a state, in error variances: between Akaike's 2 and Schwarz's log n. */
  private static final double STATE_COST = 3;

  /** Akaike weights would divide the criterion by 2; with 4, neighbouring orders share more. */
  private static final double TEMPERING = 4;

  /** States with less weight than this are dropped. */
  private static final double LEAST_WEIGHT = 0.05;

  /** A prediction beyond so many typical changes comes from an unstable fit in a long gap. */
  private static final double RUNAWAY = 1e4;

  private final NestedFilter filter;
  private final double forgetting;
  private final double[] predictions;
  private final double[] energies;
  private double rows;

  NestedOrders(TibBasis basis, double forgetting) {
    this.forgetting = forgetting;
    int channels = basis.channels();
    filter =
        (NestedFilter) new FilterSpec(Engine.SRDF, basis, channels, forgetting, PRIOR, 1).create();
    predictions = new double[channels];
    energies = new double[channels];
  }

  /** Learns a row. A missing value in it is replaced by its prediction. */
  void next(double[] row) {
    filter.predict(predictions);
    double share = 1 / (1 + filter.leverage());
    rows = forgetting * rows + (Double.isNaN(row[0]) ? 0 : 1);
    for (int channel = 0; channel < row.length; channel++) {
      if (Double.isNaN(row[channel])) {
        row[channel] = Math.abs(predictions[channel]) < RUNAWAY ? predictions[channel] : 0;
      }
      double error = row[channel] - predictions[channel];
      energies[channel] = forgetting * energies[channel] + share * error * error;
    }
    filter.update(row, row);
  }

  /** By target and state, up to the last state that has any weight. */
  double[][] coefficients() {
    double[][] all = new double[energies.length][];
    int inUse = 0;
    for (int target = 0; target < all.length; target++) {
      double[] pairs = filter.coefficients(target, taper(target));
      all[target] = new double[pairs.length / 2];
      for (int j = 0; j < all[target].length; j++) {
        all[target][j] = Double.isFinite(pairs[2 * j]) ? pairs[2 * j] : 0;
        inUse = all[target][j] == 0 ? inUse : Math.max(inUse, j + 1);
      }
    }
    for (int target = 0; target < all.length; target++) {
      all[target] = Arrays.copyOf(all[target], inUse);
    }
    return all;
  }

  /** For each state, the weight of the orders that have it. */
  private double[] taper(int target) {
    double[] whitened = filter.whitenedCoefficients(target);
    int usable = Math.min(whitened.length, (int) (rows / 3));
    double[] scores = new double[usable + 1];
    double best = Double.POSITIVE_INFINITY;
    double left = energies[target] + 1e-12;
    for (int order = whitened.length; order >= 0; order--) {
      if (order <= usable) {
        scores[order] = rows * Math.log(left) + STATE_COST * order * rows / (rows - order);
        best = Math.min(best, scores[order]);
      }
      left += order > 0 ? whitened[order - 1] * whitened[order - 1] : 0;
    }
    double[] taper = new double[whitened.length];
    double total = 0;
    for (int order = usable; order >= 0; order--) {
      total += Math.exp((best - scores[order]) / TEMPERING);
      if (order > 0) {
        taper[order - 1] = total;
      }
    }
    for (int j = 0; j < usable; j++) {
      taper[j] = taper[j] > LEAST_WEIGHT * total ? taper[j] / total : 0;
    }
    return taper;
  }
}
