package org.plr.knime.core.model;

import java.util.Arrays;

/** The whole model as one time-invariant linear predictor, which starts with a row announced. */
final class FrozenBank implements RowPredictor {
  private final FrozenMember[] members;
  private final double[] deviations;
  private final double[] mixtures;
  private final int signals;
  private final long rowWork;
  private boolean announced;

  FrozenBank(
      FrozenMember[] members, double[] deviations, int signals, long rowWork, boolean announced) {
    this.members = members;
    this.deviations = deviations;
    mixtures = new double[deviations.length];
    this.signals = signals;
    this.rowWork = rowWork;
    this.announced = announced;
  }

  /** A copy whose states and baselines are zero, with no row announced. */
  FrozenBank atRest() {
    FrozenMember[] rested =
        Arrays.stream(members).map(FrozenMember::atRest).toArray(FrozenMember[]::new);
    return new FrozenBank(rested, deviations, signals, rowWork, false);
  }

  int columns() {
    return deviations.length;
  }

  int signals() {
    return signals;
  }

  /** The sum of n p² over the members: roughly the operations that a row takes. */
  long rowWork() {
    return rowWork;
  }

  @Override
  public boolean announce(double[] row) {
    if (!announced) {
      for (FrozenMember member : members) {
        member.announce(row);
      }
    }
    announced = true;
    return false;
  }

  @Override
  public void predict(double[] predictions) {
    Arrays.fill(predictions, 0);
    for (FrozenMember member : members) {
      member.addPredictions(predictions);
    }
  }

  @Override
  public void observe(double[] row, double[] errors) {
    for (FrozenMember member : members) {
      member.observe(row, errors);
    }
    announced = false;
  }

  @Override
  public void skip() {
    for (FrozenMember member : members) {
      member.skip();
    }
  }

  /** The length of a sensitivity vector; 0 for an engine that keeps no covariance. */
  int sensitivitySize() {
    int states = Arrays.stream(members).mapToInt(FrozenMember::sensitivitySize).sum();
    return states == 0 ? 0 : states + members.length;
  }

  /**
   * Writes a vector, linear in the state, whose squared length times the noise variance is the
   * variance of a column's prediction: the candidates' mean variance, plus their disagreement.
   */
  void sensitivity(int column, double[] vector) {
    Arrays.fill(vector, 0);
    predict(mixtures);
    int offset = 0;
    for (FrozenMember member : members) {
      offset = member.sensitivity(column, vector, offset);
      if (members.length > 1) {
        vector[offset++] = member.dissent(column, mixtures[column]) / deviations[column];
      }
    }
  }
}
