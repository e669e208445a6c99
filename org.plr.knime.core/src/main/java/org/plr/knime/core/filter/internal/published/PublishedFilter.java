package org.plr.knime.core.filter.internal.published;

import java.util.Arrays;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.filter.internal.algebra.Underflow;
import org.plr.knime.core.internal.StateExchange;

/**
 * The square root displacement filter as the paper has it, for real poles: O(α²n) time a row and
 * O(αn) memory, where α = 2p + 1 unless a covariance or state is given.
 *
 * <p>With RR* = P, {@code state} is R⁻¹z and {@code coefficients} are R*ĉ. A row multiplies R by
 * W⁻¹ = √δ L, where L is the rank-one TIB factor of I + uu* and u = R⁻¹z/√δ. Once the generator has
 * lost too many digits, the predictions and the leverage are NaN from then on.
 */
public final class PublishedFilter implements Filter {
  /** Past this gap between the generator's poles and the true ones, the filter has broken down. */
  private static final double LARGEST_POLE_GAP = 1e-4;

  private final TibBasis basis;
  private final double rootForgetting;
  private final double[] poles;
  private final double[] state;
  private final double[][] coefficients;
  private final PublishedGenerator generator;
  private final PublishedSystem system;

  private final PublishedFactor growth;
  private final double[] whitenedState;
  private final double[] advancedState;

  public PublishedFilter(
      TibBasis basis, int targets, double forgetting, double prior, StartPoint values) {
    PublishedStart start = new PublishedStart(basis, targets, forgetting, prior, values);
    this.basis = basis;
    rootForgetting = Math.sqrt(forgetting);
    poles = basis.poles().stream().mapToDouble(Pole::real).toArray();
    state = start.state;
    coefficients = start.coefficients;
    generator = start.generator;
    system = new PublishedSystem(poles, start.inputs, generator.columns.length);
    growth = new PublishedFactor(poles.length);
    whitenedState = new double[poles.length];
    advancedState = new double[poles.length];
    if (!rebuildSystem() && values.covariance() != null) {
      throw PublishedStart.illConditioned();
    }
  }

  @Override
  public void predict(double[] predictions) {
    predict(coefficients, state, predictions);
  }

  @Override
  public double leverage() {
    return ComplexVector.dot(state, state) / (rootForgetting * rootForgetting);
  }

  @Override
  public void update(double[] targets, double[] drive) {
    for (int j = 0; j < state.length; j++) {
      whitenedState[j] = state[j] / rootForgetting;
      advancedState[j] = whitenedState[j] / rootForgetting;
    }
    growth.set(whitenedState, -1);
    for (int target = 0; target < coefficients.length; target++) {
      learn(coefficients[target], targets[target]);
    }

    // YSY* ← L⁻¹(YSY* + uu* − Ãuu*Ã*/δ)L⁻*, which is the paper's update in this scaling.
    system.multiply(advancedState);
    growth.solve(advancedState);
    growth.solve(whitenedState);
    for (double[] column : generator.columns) {
      growth.solve(column);
    }
    generator.update(whitenedState, advancedState);

    for (double[] input : system.inputs) {
      growth.solve(input);
      for (int j = 0; j < input.length; j++) {
        input[j] /= rootForgetting;
      }
    }
    System.arraycopy(whitenedState, 0, state, 0, state.length);
    rebuildSystem();
    system.advance(state, drive);
  }

  /** R*ĉ ← W⁻*(R*ĉ + gain × error), in the order that never subtracts large terms. */
  private void learn(double[] weights, double target) {
    double error = target / rootForgetting;
    double leverageSum = 1;
    for (int j = 0; j < weights.length; j++) {
      double old = weights[j];
      double gain = whitenedState[j] / leverageSum;
      weights[j] = Underflow.flush(rootForgetting * (old + gain * error) / growth.diagonal(j));
      error -= old * whitenedState[j];
      leverageSum += whitenedState[j] * whitenedState[j];
    }
  }

  private boolean rebuildSystem() {
    boolean sound = system.factor(generator, rootForgetting) <= LARGEST_POLE_GAP;
    if (!sound) {
      Arrays.fill(state, Double.NaN);
    }
    return sound;
  }

  @Override
  public FrozenFilter freeze() {
    PublishedSystem fixed =
        new PublishedSystem(poles, copy(system.inputs), generator.columns.length);
    fixed.factor(generator, rootForgetting);
    return new Frozen(fixed, copy(coefficients), state.clone());
  }

  /**
   * R⁻¹ carries (A, b) onto (Ã, β). Undoing the cascade's sections in turn leaves one shifted solve
   * for each of its columns, so this takes O(αn²) time and no n×n matrix.
   */
  @Override
  public double[] coefficients(int target) {
    double[][] remainder = copy(system.inputs);
    double[] pairs = new double[2 * poles.length];
    double[] heard = new double[poles.length];
    double[] column = new double[poles.length];
    for (int section = 0; section < poles.length; section++) {
      double pole = poles[section];
      double gain = Math.sqrt(1 - pole * pole);
      double[] direction = basis.direction(section);
      Arrays.fill(heard, 0);
      for (int i = 0; i < remainder.length; i++) {
        for (int j = section; j < heard.length; j++) {
          heard[j] += direction[2 * i] * remainder[i][j];
        }
      }
      Arrays.setAll(column, j -> gain * heard[j]);
      system.solveShifted(pole, column);
      pairs[2 * section] = ComplexVector.dot(coefficients[target], column);
      system.multiply(column);
      for (int i = 0; i < remainder.length; i++) {
        for (int j = section; j < heard.length; j++) {
          remainder[i][j] += direction[2 * i] * (gain * column[j] - (1 + pole) * heard[j]);
        }
      }
    }
    return pairs;
  }

  @Override
  public void exchange(StateExchange exchange) {
    exchange.array("whitenedState", state);
    exchange(exchange, "whitenedCoefficients.", coefficients);
    exchange(exchange, "whitenedInputs.", system.inputs);
    exchange(exchange, "generator.", generator.columns);
    if (exchange.isRestoring() && !rebuildSystem()) {
      throw new InvalidInputException(
          "The saved model is damaged: its entries \"generator\" do not match its poles.");
    }
  }

  private static void exchange(StateExchange exchange, String prefix, double[][] vectors) {
    for (int i = 0; i < vectors.length; i++) {
      exchange.array(prefix + i, vectors[i]);
    }
  }

  private static void predict(double[][] coefficients, double[] state, double[] predictions) {
    for (int target = 0; target < coefficients.length; target++) {
      predictions[target] = ComplexVector.dot(coefficients[target], state);
    }
  }

  private static double[][] copy(double[][] vectors) {
    return Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
  }

  /** Shares the system and the coefficients, which nothing changes any more. */
  private static final class Frozen implements FrozenFilter {
    private final PublishedSystem system;
    private final double[][] coefficients;
    private final double[] state;

    Frozen(PublishedSystem system, double[][] coefficients, double[] state) {
      this.system = system;
      this.coefficients = coefficients;
      this.state = state;
    }

    @Override
    public void predict(double[] predictions) {
      PublishedFilter.predict(coefficients, state, predictions);
    }

    @Override
    public void advance(double[] drive) {
      system.advance(state, drive);
    }

    @Override
    public FrozenFilter copy() {
      return new Frozen(system, coefficients, state.clone());
    }

    @Override
    public FrozenFilter atRest() {
      return new Frozen(system, coefficients, new double[state.length]);
    }

    @Override
    public double[] whitenedState() {
      return state;
    }
  }
}
