package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;

/** A frozen srdf. It runs on R⁻¹z, so that neither ĉ nor R is ever formed: O(np) a step. */
final class FrozenSrdf implements FrozenFilter {
  private final WhitenedSystem system;
  private final ComplexVector[] weights;
  private final Layout layout;
  private final ComplexVector state;
  private final ComplexVector signal;

  /** It keeps as many leading states as there are coefficients. */
  FrozenSrdf(SrdfState source, ComplexVector[] coefficients, Layout layout) {
    this(
        WhitenedSystem.of(source),
        Arrays.stream(coefficients)
            .map(target -> target.times(1 / Math.sqrt(source.forgetting)))
            .toArray(ComplexVector[]::new),
        layout,
        source.whitenedState.leading(coefficients[0].size()).times(Math.sqrt(source.forgetting)));
  }

  private FrozenSrdf(
      WhitenedSystem system, ComplexVector[] weights, Layout layout, ComplexVector state) {
    this.system = system;
    this.weights = weights;
    this.layout = layout;
    this.state = state;
    signal = new ComplexVector(system.channels());
  }

  @Override
  public void predict(double[] predictions) {
    layout.predict(weights, state, predictions);
  }

  @Override
  public void advance(double[] drive) {
    layout.read(drive, signal);
    system.advance(state, signal);
  }

  @Override
  public FrozenFilter copy() {
    return new FrozenSrdf(system.copy(), weights, layout, state.copy());
  }

  @Override
  public FrozenFilter atRest() {
    ComplexVector rest = new ComplexVector(state.size(), state.isComplex());
    return new FrozenSrdf(system.copy(), weights, layout, rest);
  }

  @Override
  public double[] whitenedState() {
    return state.isComplex() ? state.toPairs() : state.real;
  }
}
