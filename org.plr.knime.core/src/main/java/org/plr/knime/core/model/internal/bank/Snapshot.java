package org.plr.knime.core.model.internal.bank;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.NestedFilter;

/** A member between announcing and observing a row, to report on. Good until it learns. */
record Snapshot(Recipe recipe, Drive drive, Filter filter, long rows) {
  /** ĉ for a target, as real and imaginary parts in turn, given each state's share. */
  double[] coefficients(int target, double[] taper) {
    return filter instanceof NestedFilter nested
        ? nested.coefficients(target, taper)
        : filter.coefficients(target);
  }

  /**
   * This member's weighted part of the prediction.
   *
   * @param deviations the standard deviation of each column's noise
   * @param seasons null for a member that sees its signals as they are
   */
  FrozenMember freeze(
      double[][] candidateWeights, double[] deviations, @Nullable Adjustment seasons) {
    double[] weights = new double[candidateWeights.length];
    double[][] tapers = new double[weights.length][];
    double[][] doubts = new double[weights.length][];
    for (int t = 0; t < weights.length; t++) {
      weights[t] = Mixer.sum(candidateWeights[t]);
      tapers[t] = recipe.taper(candidateWeights[t]);
      doubts[t] = doubts(t, tapers[t], weights[t], deviations[recipe.firstTarget() + t]);
    }
    return new FrozenMember(
        recipe,
        drive.frozen(),
        filter instanceof NestedFilter nested ? nested.freeze(tapers) : filter.freeze(),
        weights,
        doubts,
        seasons);
  }

  /**
   * Each whitened coefficient's standard error, in noise deviations: from its estimation, and from
   * the candidates' disagreement over whether to include it.
   */
  private double[] doubts(int target, double[] taper, double weight, double deviation) {
    // With forgetting, P⁻¹ overstates the coefficients' variance by up to a factor of two.
    double forgetting = recipe.spec().forgetting();
    double share = (1 + Math.pow(forgetting, (double) rows)) / (1 + forgetting);
    double[] doubts = new double[taper.length];
    double[] coefficients =
        filter instanceof NestedFilter nested ? nested.whitenedCoefficients(target) : new double[0];
    for (int j = 0; j < taper.length && taper[j] > 0; j++) {
      double variance = share * taper[j];
      if (taper[j] < weight && j < coefficients.length) {
        double size = coefficients[j] / deviation;
        variance += taper[j] * (1 - taper[j] / weight) * size * size / forgetting;
      }
      doubts[j] = Math.sqrt(variance);
    }
    return doubts;
  }
}
