package org.plr.knime.core.filter.internal.dense;

import static org.plr.knime.core.filter.internal.algebra.Underflow.flush;

import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.internal.StateExchange;

/**
 * Normalised least mean squares: ĉ ← ĉ + μ z ē/(ρ² + |z|²) for the prediction error e. O(np) a row
 * with no allocation. It converges well here because a TIB state is white when its drive is.
 */
public final class LmsFilter implements Filter {
  private final Cascade basis;
  private final Layout layout;
  private final double stepSize;
  private final double regulariser;

  /** z. */
  private final ComplexVector state;

  /** The row ĉ* of each target. */
  private final ComplexVector[] weights;

  private final ComplexVector signal;

  // Derived from the state and the weights.
  private final ComplexVector predicted;
  private double energy;

  public LmsFilter(FilterSpec spec, StartPoint start, Layout layout, boolean complex) {
    this.layout = layout;
    basis = new Cascade(spec.basis());
    stepSize = spec.stepSize();
    regulariser = spec.prior() * spec.prior();
    state = new ComplexVector(basis.order(), complex);
    weights = start.weights(spec, complex);
    signal = new ComplexVector(basis.channels(), complex);
    predicted = new ComplexVector(spec.targets(), complex);
  }

  @Override
  public void predict(double[] predictions) {
    for (int target = 0; target < weights.length; target++) {
      layout.write(predictions, target, predicted.real[target], predicted.imaginaryAt(target));
    }
  }

  /** Such that the residual is the prediction error over 1 + leverage, as in least squares. */
  @Override
  public double leverage() {
    return stepSize * energy / (regulariser + (1 - stepSize) * energy);
  }

  @Override
  public void update(double[] targets, double[] drive) {
    double step = stepSize / (regulariser + energy);
    for (int target = 0; target < weights.length; target++) {
      double errorRe = step * (layout.real(targets, target) - predicted.real[target]);
      addMultiple(weights[target].real, errorRe, state.real);
      if (state.isComplex()) {
        double errorIm = step * (layout.imaginary(targets, target) - predicted.imaginary[target]);
        addMultiple(weights[target].real, errorIm, state.imaginary);
        addMultiple(weights[target].imaginary, errorIm, state.real);
        addMultiple(weights[target].imaginary, -errorRe, state.imaginary);
      }
    }
    layout.read(drive, signal);
    basis.advance(state, signal);
    prepare();
  }

  private void prepare() {
    energy = state.squaredNorm();
    for (int target = 0; target < weights.length; target++) {
      predicted.set(
          target, weights[target].realOfProduct(state), weights[target].imaginaryOfProduct(state));
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] = flush(sum[j] + factor * vector[j]);
    }
  }

  @Override
  public FrozenFilter freeze() {
    ComplexVector[] copies = ComplexVector.copies(weights);
    return new FrozenCascade(basis, copies, null, layout, state.copy());
  }

  @Override
  public double[] coefficients(int target) {
    return weights[target].conjugate().toPairs();
  }

  @Override
  public void exchange(StateExchange exchange) {
    state.exchange(exchange, "state");
    for (int target = 0; target < weights.length; target++) {
      weights[target].exchange(exchange, "weights." + target);
    }
    prepare();
  }
}
