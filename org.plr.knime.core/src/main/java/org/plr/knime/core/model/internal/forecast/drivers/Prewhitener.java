package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.Arrays;

/**
 * Takes from a column what the rest of the forecast will follow by itself: the seasons' means, a
 * slow level, and what each row repeats of the one before. Applied to both sides of a regression,
 * this is generalized least squares (Cochrane and Orcutt 1949), and keeps a drift from passing for
 * an effect.
 */
final class Prewhitener {
  private final int[] phases;
  private final double[] weights;
  private final double[] roots;
  private final double levelGain;
  private final double persistence;
  private final double[] phaseWeights;

  /** Rows of the weight 0 are left out, and may hold NaN. */
  Prewhitener(int[] phases, double[] weights, double levelGain, double persistence) {
    this.phases = phases;
    this.weights = weights;
    this.levelGain = levelGain;
    this.persistence = persistence;
    roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    phaseWeights = new double[Arrays.stream(phases).max().orElse(0) + 1];
    for (int row = 0; row < weights.length; row++) {
      phaseWeights[phases[row]] += weights[row];
    }
  }

  Prewhitener withPersistence(double other) {
    return new Prewhitener(phases, weights, levelGain, other);
  }

  Prewhitener withWeights(double[] others) {
    return new Prewhitener(phases, others, levelGain, persistence);
  }

  double persistence() {
    return persistence;
  }

  /** The share of the rows that count in full. */
  double fullShare() {
    return (double) Arrays.stream(weights).filter(weight -> weight == 1).count()
        / Arrays.stream(weights).filter(weight -> weight > 0).count();
  }

  double[] weights() {
    return weights;
  }

  /** The rows that count, less one for each phase's mean. */
  long freedom() {
    return Arrays.stream(weights).filter(weight -> weight > 0).count()
        - Arrays.stream(phaseWeights).filter(weight -> weight > 0).count();
  }

  /** In a new array, times the root of each row's weight. */
  double[] apply(double[] column) {
    double[] values = Arrays.copyOf(column, weights.length);
    removeMeans(values);
    double level = 0;
    double last = 0;
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      if (weights[row] > 0) {
        double above = values[row] - level;
        boolean starts = levelGain > 0 && ++count * levelGain < 1;
        level += (starts ? 1.0 / count : levelGain) * above;
        above = count == 1 ? 0 : above;
        values[row] = above - persistence * last;
        last = above;
      } else {
        last *= persistence;
      }
    }
    removeMeans(values);
    for (int row = 0; row < values.length; row++) {
      values[row] *= roots[row];
    }
    return values;
  }

  private void removeMeans(double[] values) {
    double[] means = new double[phaseWeights.length];
    for (int row = 0; row < values.length; row++) {
      means[phases[row]] += weights[row] > 0 ? weights[row] * values[row] : 0;
    }
    Arrays.setAll(means, phase -> means[phase] / phaseWeights[phase]);
    for (int row = 0; row < values.length; row++) {
      values[row] = weights[row] > 0 ? values[row] - means[phases[row]] : 0;
    }
  }
}
