package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.Collections;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.NestedFilter;

/**
 * Regresses some signals on their own last rows with an SRDF, all orders at once. Each whitened
 * coefficient's square is what its lag explains beyond the shorter ones, so the orders are weighed
 * and the lags thinned without a second fit.
 */
final class LagFit {
  /** In units of a typical change. */
  private static final double PRIOR = 0.3;

  /** What a lag must explain, in error variances, to be as likely as not. */
  private static final double LAG_COST = 3;

  /** Likelihoods would have 2; with more, neighbouring orders share the weight. */
  private static final double TEMPERING = 4;

  private final NestedFilter filter;
  private final int channels;
  private final int lags;
  private final double forgetting;
  private final double[] predictions;
  private final double[] energies;
  private double rows;

  LagFit(int channels, int lags, double forgetting) {
    this.forgetting = forgetting;
    this.channels = channels;
    this.lags = lags;
    Poles delays = new Poles(Collections.nCopies(lags, Pole.of(0)));
    TibBasis basis = TibBasis.of(Collections.nCopies(channels, delays));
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
    for (int channel = 0; channel < channels; channel++) {
      if (Double.isNaN(row[channel])) {
        // An unstable fit must not run away in a long gap.
        row[channel] = Math.abs(predictions[channel]) < 1e4 ? predictions[channel] : 0;
      }
      double error = row[channel] - predictions[channel];
      energies[channel] = forgetting * energies[channel] + share * error * error;
    }
    filter.update(row, row);
  }

  /** By target, and then by lag and channel: element (lag − 1) × channels + channel. */
  double[][] coefficients() {
    double[][] all = new double[channels][channels * lags];
    for (int target = 0; target < channels; target++) {
      double[] pairs = filter.coefficients(target, taper(target));
      Arrays.setAll(all[target], j -> Double.isFinite(pairs[2 * j]) ? pairs[2 * j] : 0);
    }
    return all;
  }

  /** For each term, the weight of the orders that have it, or its own chance if that is greater. */
  private double[] taper(int target) {
    double[] whitened = filter.whitenedCoefficients(target);
    int usable = Math.min(whitened.length, (int) (rows / 3));
    double[] left = new double[whitened.length + 1];
    left[whitened.length] = energies[target] + 1e-12;
    for (int j = whitened.length - 1; j >= 0; j--) {
      left[j] = left[j + 1] + whitened[j] * whitened[j];
    }
    double[] scores = new double[usable + 1];
    double best = Double.POSITIVE_INFINITY;
    for (int order = 0; order <= usable; order++) {
      scores[order] = rows * Math.log(left[order]) + LAG_COST * order * rows / (rows - order);
      best = Math.min(best, scores[order]);
    }
    double[] taper = new double[whitened.length];
    double total = 0;
    for (int order = usable; order >= 0; order--) {
      total += Math.exp((best - scores[order]) / TEMPERING);
      if (order > 0) {
        taper[order - 1] = total;
      }
    }
    double variance = left[usable] / Math.max(1, rows - usable);
    for (int j = 0; j < usable; j++) {
      // The odds against a single lag rise with its length.
      double odds = Math.exp(-whitened[j] * whitened[j] / variance / 2) * 3 * (4 + j);
      double share = Math.max(taper[j] / total, 1 / (1 + odds));
      taper[j] = share > 0.05 ? share : 0;
    }
    return taper;
  }
}
