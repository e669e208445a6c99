package org.plr.knime.core.filter.internal.dense;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;

/** A frozen filter that runs on the TIB state z itself, with ĉ in the TIB basis. */
final class FrozenCascade implements FrozenFilter {
  private final Cascade basis;
  private final ComplexVector[] weights;
  private final @Nullable TriangularFactor factor;
  private final Layout layout;
  private final ComplexVector state;
  private final ComplexVector signal;

  /**
   * Keeps its arguments, which the caller must not change afterwards.
   *
   * @param weights the row ĉ* of each target
   * @param factor R, if the engine keeps a covariance
   */
  FrozenCascade(
      Cascade basis,
      ComplexVector[] weights,
      @Nullable TriangularFactor factor,
      Layout layout,
      ComplexVector state) {
    this.basis = basis;
    this.weights = weights;
    this.factor = factor;
    this.layout = layout;
    this.state = state;
    signal = new ComplexVector(basis.channels(), state.isComplex());
  }

  @Override
  public void predict(double[] predictions) {
    layout.predict(weights, state, predictions);
  }

  @Override
  public void advance(double[] drive) {
    layout.read(drive, signal);
    basis.advance(state, signal);
  }

  @Override
  public FrozenFilter copy() {
    return new FrozenCascade(basis, weights, factor, layout, state.copy());
  }

  @Override
  public FrozenFilter atRest() {
    ComplexVector rest = new ComplexVector(state.size(), state.isComplex());
    return new FrozenCascade(basis, weights, factor, layout, rest);
  }

  @Override
  public FrozenFilter predictorAtRest() {
    ComplexVector[] leading = Cascade.neededWeights(weights);
    ComplexVector rest = new ComplexVector(leading[0].size(), state.isComplex());
    return new FrozenCascade(basis, leading, null, layout, rest);
  }

  @Override
  public double[] whitenedState() {
    if (factor == null) {
      return new double[0];
    }
    ComplexVector whitened = state.copy();
    factor.solve(whitened);
    return whitened.isComplex() ? whitened.toPairs() : whitened.real;
  }
}
