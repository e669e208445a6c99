package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * What a first fit says of the errors: the filter that makes them white, with weights that keep
 * outliers from counting much.
 *
 * @param size the mean size of the prewhitened errors
 */
record ErrorModel(Prewhitener filter, double size) {
  /** A drifting level is followed over so many shortest seasons, and over no fewer rows. */
  private static final double LEVEL_SEASONS = 2;

  private static final double LEAST_LEVEL_ROWS = 10;

  /** Errors as persistent as this may be a random walk, beside which any trend looks an effect. */
  private static final double WANDERING = 0.6;

  /** Nearer to 1, the fit would see only how a driver changes from row to row. */
  private static final double MOST_PERSISTENCE = 0.9;

  /** Errors count less from so many median sizes on, which is one deviation (Huber 1964). */
  private static final double OUTLYING = 1.5;

  /** The better of a fixed and a drifting level. The target is NaN where it does not count. */
  static ErrorModel of(Design design, List<Term> terms, double[] target, double season) {
    int[] phases = design.waves().phases();
    double[] weights = Arrays.stream(target).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
    double gain = 1 / Math.max(LEAST_LEVEL_ROWS, LEVEL_SEASONS * season);
    ErrorModel fixed = measure(design.fit(terms, new Prewhitener(phases, weights, 0, 0), target));
    ErrorModel drifting =
        measure(design.fit(terms, new Prewhitener(phases, weights, gain, 0), target));
    return fixed.size < drifting.size && fixed.filter.persistence() < WANDERING ? fixed : drifting;
  }

  private static ErrorModel measure(StepwiseFit fit) {
    double[] errors = fit.residuals();
    double alike =
        Vectors.dot(errors, 0, errors, 1, errors.length - 1) / Vectors.dot(errors, errors);
    double persistence = alike > 0 ? Math.min(MOST_PERSISTENCE, alike) : 0;
    double sum = Double.MIN_NORMAL;
    for (int row = 0; row < errors.length; row++) {
      sum +=
          errors[row] == 0 ? 0 : Math.abs(errors[row] - persistence * errors[Math.max(0, row - 1)]);
    }
    return new ErrorModel(fit.filter().withPersistence(persistence), sum / errors.length);
  }

  /** The filter of a fit, with Huber's weights for that fit's errors. */
  static Prewhitener robust(StepwiseFit fit) {
    double[] weights = fit.filter().weights().clone();
    double[] sizes = fit.residuals();
    Arrays.setAll(sizes, row -> Math.abs(sizes[row]) / Math.sqrt(weights[row]));
    double[] sorted = Arrays.stream(sizes).filter(Double::isFinite).sorted().toArray();
    double limit = sorted.length == 0 ? 0 : OUTLYING * sorted[sorted.length / 2];
    if (limit > 0) {
      Arrays.setAll(weights, row -> weights[row] > 0 ? Math.min(1, limit / sizes[row]) : 0);
    }
    return fit.filter().withWeights(weights);
  }
}
