package org.plr.knime.core.model.internal.identification.search;

import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/** An experiment cut into stretches of equal weight. */
final class Folds {
  /** Enough to compare two fits fold by fold, while each fold still holds a few responses. */
  static final int USUAL = 8;

  private final double[] weights;
  private final int[] edges;

  Folds(Experiment experiment, int count) {
    weights = experiment.weights();
    edges = new int[count + 1];
    double sum = 0;
    int row = 0;
    for (int fold = 1; fold < count; fold++) {
      while (sum < experiment.rows() * fold / count) {
        sum += weights[row++];
      }
      edges[fold] = row;
    }
    edges[count] = experiment.length();
  }

  int count() {
    return edges.length - 1;
  }

  /** The first row of a fold. */
  int edge(int fold) {
    return edges[fold];
  }

  /**
   * The weighted squares of some errors in one fold. They are measured from their level in the
   * other folds, because a drifting disturbance leaves a fit's constant loose.
   */
  double squares(double[] errors, int fold) {
    double sum = 0;
    double rows = Double.MIN_NORMAL;
    for (int row = 0; row < errors.length; row++) {
      double weight = row >= edges[fold] && row < edges[fold + 1] ? 0 : weights[row];
      sum += weight * errors[row];
      rows += weight;
    }
    double squares = Fitted.LEAST_VARIANCE;
    for (int row = edges[fold]; row < edges[fold + 1]; row++) {
      squares += weights[row] * (errors[row] - sum / rows) * (errors[row] - sum / rows);
    }
    return squares < 1e100 ? squares : 1e100;
  }
}
