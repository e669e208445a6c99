package org.plr.knime.core.filter.internal.dense;

import java.util.Arrays;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.internal.StateExchange;

/**
 * Square-root recursive least squares on the Cholesky factor R of the covariance: O(n²) time a row
 * and O(n²) memory, with no allocation. Its rows use no displacement structure, which makes it the
 * check on the other engines.
 */
public class DenseFilter implements Filter {
  private final Cascade basis;
  private final Layout layout;
  private final double rootForgetting;
  private final TriangularFactor factor;

  /** z. */
  private final ComplexVector state;

  /** u = R⁻¹z/√δ. */
  final ComplexVector whitenedState;

  /** c for each target: the prediction is Σ c_j u_j. */
  final ComplexVector[] coefficients;

  private final ComplexVector values;
  private final ComplexVector signal;

  public DenseFilter(FilterSpec spec, StartPoint start, Layout layout, boolean complex) {
    this.layout = layout;
    basis = new Cascade(spec.basis());
    TriangularFactor.checkFitsInMemory(basis.order(), complex);
    rootForgetting = Math.sqrt(spec.forgetting());
    double[][] covariance = start.covariance();
    factor =
        covariance == null
            ? TriangularFactor.ofPrior(basis, spec.forgetting(), spec.prior(), complex)
            : TriangularFactor.of(covariance, complex);
    state = new ComplexVector(basis.order(), complex);
    double[] firstState = start.state();
    if (firstState != null) {
      state.set(ComplexVector.ofPairs(firstState));
    }
    coefficients = start.weights(spec, complex);
    Arrays.setAll(coefficients, t -> factor.timesFromLeft(coefficients[t]).times(rootForgetting));
    whitenedState = new ComplexVector(basis.order(), complex);
    values = new ComplexVector(spec.targets(), complex);
    signal = new ComplexVector(basis.channels(), complex);
    whiten();
  }

  @Override
  public final void predict(double[] predictions) {
    layout.predict(coefficients, whitenedState, predictions);
  }

  @Override
  public final double leverage() {
    return whitenedState.squaredNorm();
  }

  @Override
  public final void update(double[] targets, double[] drive) {
    // The coefficients carry a factor √δ, so the values that join them must too.
    layout.read(targets, values);
    values.scale(rootForgetting);
    whitenedState.set(state);
    factor.update(rootForgetting, whitenedState, coefficients, values);
    layout.read(drive, signal);
    basis.advance(state, signal);
    whiten();
  }

  private void whiten() {
    whitenedState.set(state);
    factor.solve(whitenedState);
    whitenedState.scale(1 / rootForgetting);
  }

  @Override
  public final FrozenFilter freeze() {
    return freezeWith(coefficients);
  }

  @Override
  public final double[] coefficients(int target) {
    return weights(coefficients[target]).conjugate().toPairs();
  }

  @Override
  public final void exchange(StateExchange exchange) {
    state.exchange(exchange, "state");
    factor.exchange(exchange, "covarianceFactor");
    for (int target = 0; target < coefficients.length; target++) {
      coefficients[target].exchange(exchange, "whitenedCoefficients." + target);
    }
    if (exchange.isRestoring()) {
      whiten();
    }
  }

  final FrozenFilter freezeWith(ComplexVector[] whitened) {
    ComplexVector[] weights =
        Arrays.stream(whitened).map(this::weights).toArray(ComplexVector[]::new);
    return new FrozenCascade(basis, weights, factor.copy(), layout, state.copy());
  }

  /** The row ĉ*. */
  final ComplexVector weights(ComplexVector whitened) {
    return factor.solveFromLeft(whitened).times(1 / rootForgetting);
  }

  /** The engine on real poles and real series. */
  public static final class Real extends DenseFilter implements NestedFilter {
    public Real(FilterSpec spec, StartPoint start) {
      super(spec, start, Layout.REAL, false);
    }

    @Override
    public double[] whitenedState() {
      return whitenedState.real;
    }

    @Override
    public double[] whitenedCoefficients(int target) {
      return coefficients[target].real;
    }

    @Override
    public FrozenFilter freeze(double[][] taper) {
      return freezeWith(ComplexVector.times(coefficients, taper));
    }

    @Override
    public double[] coefficients(int target, double[] taper) {
      return weights(coefficients[target].times(taper)).toPairs();
    }
  }
}
