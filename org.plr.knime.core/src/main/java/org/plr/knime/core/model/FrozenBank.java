package org.plr.knime.core.model;

import java.util.Arrays;

/** The whole model as one time-invariant linear predictor, which starts with a row announced. */
final class FrozenBank implements RowPredictor {
  private final FrozenMember[] members;
  private final int columns;
  private final int signals;
  private final long rowWork;
  private boolean announced;

  FrozenBank(FrozenMember[] members, int columns, int signals, long rowWork, boolean announced) {
    this.members = members;
    this.columns = columns;
    this.signals = signals;
    this.rowWork = rowWork;
    this.announced = announced;
  }

  /** A copy whose states and baselines are zero, with no row announced. */
  FrozenBank atRest() {
    FrozenMember[] rested =
        Arrays.stream(members).map(FrozenMember::atRest).toArray(FrozenMember[]::new);
    return new FrozenBank(rested, columns, signals, rowWork, false);
  }

  int columns() {
    return columns;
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
    return Arrays.stream(members).mapToInt(FrozenMember::sensitivitySize).sum();
  }

  /**
   * Writes a vector, linear in the state, whose squared length times the noise variance is the
   * variance that the coefficients' errors give a column's prediction: the weighted mean of the
   * candidates' variances, which is no less than the variance of their weighted mean.
   */
  void sensitivity(int column, double[] vector) {
    int offset = 0;
    for (FrozenMember member : members) {
      offset = member.sensitivity(column, vector, offset);
    }
  }
}
