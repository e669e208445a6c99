package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/**
 * A coarse sensor without noise repeats its rounding error for as long as the plant rests, so more
 * rows do not average it out. Only more levels do.
 */
final class Resolution {
  private Resolution() {}

  /** What that adds to the variance of an effect, as a share of its square. */
  static double relativeVariance(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    double[] output = experiment.output();
    double[] weights = experiment.weights();
    double step = Double.POSITIVE_INFINITY;
    int repeats = 0;
    int moves = 0;
    for (int row = 1; row < output.length; row++) {
      double change = Math.abs(output[row] - output[row - 1]);
      if (weights[row] > 0 && weights[row - 1] > 0) {
        repeats += change == 0 ? 1 : 0;
        step = change > 0 ? Math.min(step, change) : step;
      }
      int at = row;
      moves +=
          repeats > 0
                  && fitted.terms().stream()
                      .anyMatch(
                          term ->
                              experiment.input(term.input())[at]
                                  != experiment.input(term.input())[at - 1])
              ? 1
              : 0;
    }
    DoubleSummaryStatistics driven = Arrays.stream(fitted.driven()).summaryStatistics();
    double share = step / (driven.getMax() - driven.getMin());
    // An output that only takes the few levels of its inputs is exact, not coarse.
    return 2 * repeats > experiment.rows() && share < 0.3
        ? share * share / 3 / Math.max(1, moves)
        : 0;
  }
}
