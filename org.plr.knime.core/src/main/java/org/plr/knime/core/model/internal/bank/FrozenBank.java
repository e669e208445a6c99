package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.plr.knime.core.model.internal.signal.Format;

/**
 * The whole model as one time-invariant linear predictor, which starts with a row announced.
 *
 * <p>The data say nothing of a signal that never moved, or of the difference between two identical
 * ones, and the coefficients there are arbitrary. So the first stays at rest, and a copy follows
 * its original.
 */
public final class FrozenBank implements RowPredictor {
  /** Stands in for a signal that stays at rest. */
  public static final int NOTHING = -1;

  private final Format format;
  private final long rows;
  private final FrozenMember[] members;
  private final double[] deviations;
  private final int[] standIns;
  private final double[] mixtures;
  private final double[] routedSignals;
  private final double[] routedErrors;
  private boolean announced = true;

  /**
   * Joins members that were frozen at the same row.
   *
   * @param deviations the standard deviation of each column's noise
   * @param standIns for each signal, the one that is used in its place: as a rule, itself
   */
  FrozenBank(
      Format format, long rows, FrozenMember[] members, double[] deviations, int[] standIns) {
    this.format = format;
    this.rows = rows;
    this.members = members;
    this.deviations = deviations;
    this.standIns = standIns;
    mixtures = new double[deviations.length];
    routedSignals = new double[standIns.length];
    routedErrors = new double[deviations.length];
  }

  /** A copy whose states and baselines are zero, with no row announced. */
  public FrozenBank atRest() {
    return rested(FrozenMember::atRest);
  }

  /** As {@link #atRest}, without the states that have no weight, and so without a sensitivity. */
  public FrozenBank predictorAtRest() {
    return rested(FrozenMember::predictorAtRest);
  }

  private FrozenBank rested(UnaryOperator<FrozenMember> copy) {
    FrozenMember[] rested = new FrozenMember[members.length];
    Arrays.setAll(rested, member -> copy.apply(members[member]));
    FrozenBank bank = new FrozenBank(format, rows, rested, deviations, standIns);
    bank.announced = false;
    return bank;
  }

  public Format format() {
    return format;
  }

  /** The rows that it has learnt. */
  public long rows() {
    return rows;
  }

  public int columns() {
    return deviations.length;
  }

  public int signals() {
    return standIns.length;
  }

  /** Whether a signal's own effect can be told: it has moved, and is no copy of another. */
  public boolean knows(int signal) {
    return standIns[signal] == signal;
  }

  private double[] route(double[] values, double[] routed) {
    for (int signal = 0; signal < routed.length; signal++) {
      routed[signal] = standIns[signal] == NOTHING ? 0 : values[standIns[signal]];
    }
    return routed;
  }

  /** The sum of n p² over the members: roughly the operations that a row takes. */
  public long rowWork() {
    return Arrays.stream(members).mapToLong(FrozenMember::rowWork).sum();
  }

  @Override
  public boolean announce(double[] row) {
    if (!announced) {
      route(row, routedSignals);
      for (FrozenMember member : members) {
        member.announce(routedSignals);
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
    route(predictions, predictions);
  }

  @Override
  public void observe(double[] row, double[] errors) {
    route(row, routedSignals);
    route(errors, routedErrors);
    for (FrozenMember member : members) {
      member.observe(routedSignals, routedErrors);
    }
    announced = false;
  }

  /** The length of a sensitivity vector; 0 for an engine that keeps no covariance. */
  public int sensitivitySize() {
    int states = Arrays.stream(members).mapToInt(FrozenMember::sensitivitySize).sum();
    return states == 0 ? 0 : states + members.length;
  }

  /**
   * Writes a vector, linear in the state, whose squared length times the noise variance is the
   * variance of a column's prediction: the candidates' mean variance, plus their disagreement.
   */
  public void sensitivity(int column, double[] vector) {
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
