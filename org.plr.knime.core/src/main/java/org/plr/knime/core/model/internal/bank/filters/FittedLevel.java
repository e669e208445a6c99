package org.plr.knime.core.model.internal.bank.filters;

import java.util.Arrays;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.internal.StateExchange;

/**
 * A filter with a constant, or a constant and a slope, as further regressors w: the exact joint
 * least-squares fit, for O(n) more a row.
 *
 * <p>The inner filter has the terms w as further targets, so it also predicts them from its state.
 * What it leaves of each target is then regressed on what it leaves of w (Frisch, Waugh and
 * Lovell). Those errors are made orthogonal in turn, so their covariance is held as a factor.
 */
public final class FittedLevel implements Filter {
  /** The terms have next to no prior, so that no origin is favoured. */
  private static final double START_ENERGY = 1e-6;

  private static final double LEAST_ENERGY = 1e-70;

  private final Filter inner;
  private final double forgetting;
  private final int targets;

  /** For each target and then each term, its coefficients on the terms' orthogonal errors. */
  private final double[][] coefficients;

  private final double[] energies;
  private long rows;

  // For the coming row: the inner filter's predictions, and the terms' orthogonal errors.
  private final double[] predicted;
  private final double[] surprises;

  private final double[] values;

  /** The inner filter must have {@code targets + terms} targets. */
  public FittedLevel(Filter inner, double forgetting, int targets, int terms) {
    this.inner = inner;
    this.forgetting = forgetting;
    this.targets = targets;
    coefficients = new double[targets + terms][];
    Arrays.setAll(coefficients, row -> new double[row < targets ? terms : row - targets]);
    energies = new double[terms];
    Arrays.fill(energies, START_ENERGY);
    predicted = new double[targets + terms];
    surprises = new double[terms];
    values = new double[targets + terms];
    prepare();
  }

  private static double term(int index, long row) {
    return index == 0 ? 1 : (double) row;
  }

  private void prepare() {
    inner.predict(predicted);
    for (int i = 0; i < surprises.length; i++) {
      surprises[i] = term(i, rows) - complete(predicted, coefficients, surprises, targets + i);
    }
  }

  /** The inner prediction of a target or a term, plus what the terms before it add. */
  private static double complete(
      double[] predicted, double[][] coefficients, double[] surprises, int index) {
    double sum = predicted[index];
    for (int i = 0; i < coefficients[index].length; i++) {
      sum += coefficients[index][i] * surprises[i];
    }
    return sum;
  }

  @Override
  public void predict(double[] predictions) {
    for (int target = 0; target < targets; target++) {
      predictions[target] = complete(predicted, coefficients, surprises, target);
    }
  }

  @Override
  public double leverage() {
    double leverage = inner.leverage();
    for (int i = 0; i < surprises.length; i++) {
      leverage += surprises[i] * surprises[i] / (forgetting * energies[i]);
    }
    return leverage;
  }

  @Override
  public void update(double[] given, double[] drive) {
    double[] errors = predicted;
    for (int index = 0; index < values.length; index++) {
      values[index] = index < targets ? given[index] : term(index - targets, rows);
      errors[index] = values[index] - predicted[index];
    }
    double leverageSum = 1 + inner.leverage();
    for (int i = 0; i < surprises.length; i++) {
      double kept = forgetting * energies[i];
      double pull = surprises[i] / leverageSum;
      energies[i] = Math.max(kept + pull * surprises[i], LEAST_ENERGY);
      for (int index = 0; index < values.length; index++) {
        if (i < coefficients[index].length) {
          errors[index] -= coefficients[index][i] * surprises[i];
          coefficients[index][i] += pull * errors[index] / energies[i];
        }
      }
      leverageSum += surprises[i] * surprises[i] / kept;
    }
    inner.update(values, drive);
    rows++;
    prepare();
  }

  /** ĉ_y − Ĉ_w β, where β weighs the terms themselves. */
  @Override
  public double[] coefficients(int target) {
    double[] joint = inner.coefficients(target);
    double[] weights = coefficients[target].clone();
    for (int i = weights.length - 1; i >= 0; i--) {
      for (int earlier = 0; earlier < i; earlier++) {
        weights[earlier] -= weights[i] * coefficients[targets + i][earlier];
      }
      double[] ofTerm = inner.coefficients(targets + i);
      for (int j = 0; j < joint.length; j++) {
        joint[j] -= weights[i] * ofTerm[j];
      }
    }
    return joint;
  }

  @Override
  public FrozenFilter freeze() {
    double[][] copies = Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new);
    return new Frozen(inner.freeze(), copies, energies.clone(), rows, 1);
  }

  @Override
  public void exchange(StateExchange state) {
    inner.exchange(state);
    rows = state.count("level.rows", rows);
    state.array("level.energies", energies);
    for (int index = 0; index < coefficients.length; index++) {
      if (coefficients[index].length > 0) {
        state.array("level.coefficients." + index, coefficients[index]);
      }
    }
    if (state.isRestoring()) {
      if (Arrays.stream(energies).anyMatch(energy -> energy <= 0)) {
        throw state.refuse("level.energies", "is not positive");
      }
      prepare();
    }
  }

  /** At rest the terms are zero, since no pulse moves them; their doubt remains. */
  private static final class Frozen implements FrozenFilter {
    private final FrozenFilter inner;
    private final double[][] coefficients;
    private final double[] energies;
    private final double termSize;
    private final double[] predicted;
    private final double[] surprises;
    private final int targets;
    private long row;

    Frozen(
        FrozenFilter inner, double[][] coefficients, double[] energies, long row, double termSize) {
      this.inner = inner;
      this.coefficients = coefficients;
      this.energies = energies;
      this.row = row;
      this.termSize = termSize;
      predicted = new double[coefficients.length];
      surprises = new double[energies.length];
      targets = coefficients.length - energies.length;
      prepare();
    }

    private void prepare() {
      inner.predict(predicted);
      for (int i = 0; i < surprises.length; i++) {
        surprises[i] =
            termSize * term(i, row) - complete(predicted, coefficients, surprises, targets + i);
      }
    }

    @Override
    public void predict(double[] predictions) {
      for (int target = 0; target < targets; target++) {
        predictions[target] = complete(predicted, coefficients, surprises, target);
      }
    }

    @Override
    public void advance(double[] drive) {
      inner.advance(drive);
      row++;
      prepare();
    }

    @Override
    public FrozenFilter copy() {
      return new Frozen(inner.copy(), coefficients, energies, row, termSize);
    }

    @Override
    public FrozenFilter atRest() {
      return new Frozen(inner.atRest(), coefficients, energies, row, 0);
    }

    @Override
    public FrozenFilter predictorAtRest() {
      return new Frozen(inner.predictorAtRest(), coefficients, energies, row, 0);
    }

    @Override
    public double[] whitenedState() {
      double[] ofInner = inner.whitenedState();
      double[] whitened = Arrays.copyOf(ofInner, ofInner.length + surprises.length);
      for (int i = 0; i < surprises.length; i++) {
        whitened[ofInner.length + i] = surprises[i] / Math.sqrt(energies[i]);
      }
      return whitened;
    }
  }
}
