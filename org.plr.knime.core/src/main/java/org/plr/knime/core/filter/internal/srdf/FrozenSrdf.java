package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;

/** A frozen complex srdf. It runs on R⁻¹z, so neither ĉ nor R is ever formed: O(np) a step. */
final class FrozenSrdf implements FrozenFilter {
  private final WhitenedSystem system;
  private final ComplexVector[] weights;
  private final Layout layout;
  private final ComplexVector state;
  private final ComplexVector signal;

  FrozenSrdf(SrdfState source, ComplexVector[] coefficients, Layout layout) {
    this(
        WhitenedSystem.of(source),
        Arrays.stream(coefficients)
            .map(target -> target.times(1 / Math.sqrt(source.forgetting)))
            .toArray(ComplexVector[]::new),
        layout,
        source.whitenedState.times(Math.sqrt(source.forgetting)));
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
    ComplexVector rest = new ComplexVector(state.size());
    return new FrozenSrdf(system.copy(), weights, layout, rest);
  }

  @Override
  public FrozenFilter predictorAtRest() {
    ComplexVector[] leading = Cascade.neededWeights(weights);
    return new FrozenSrdf(system.copy(), leading, layout, new ComplexVector(leading[0].size()));
  }

  @Override
  public double[] whitenedState() {
    return state.toPairs();
  }
}
