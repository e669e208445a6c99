package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;
import org.plr.knime.core.internal.StateExchange;

/**
 * The square root displacement filter held as rotations: exact recursive least squares in O(np)
 * time a row (O(np²) with complex numbers) and O(np) memory, with no allocation. docs/method.md
 * derives it.
 *
 * <p>A subclass is the kernel of one row for one shape of problem. Whatever it keeps besides what
 * it exchanges it must derive from that alone, in {@link #prepare}, so that a restored filter
 * continues bit for bit.
 */
public abstract class Srdf implements Filter {
  final SrdfState state;
  final Layout layout;

  Srdf(SrdfState state, Layout layout) {
    this.state = state;
    this.layout = layout;
  }

  public static Filter create(SrdfState state, Layout layout) {
    boolean single = state.basis.channels() == 1;
    Srdf filter;
    if (state.whitenedState.isComplex()) {
      filter = single ? new OneChannelComplexSrdf(state, layout) : new ComplexSrdf(state, layout);
    } else {
      filter = single ? new OneChannelSrdf(state) : new RealSrdf(state);
    }
    filter.prepare();
    return filter;
  }

  /** Derives from the state all that the coming row needs. */
  abstract void prepare();

  /** The state, with all its parts up to date. */
  public SrdfState wholeState() {
    return state;
  }

  void exchangeState(StateExchange exchange) {
    state.exchange(exchange);
  }

  @Override
  public void predict(double[] predictions) {
    layout.predict(state.coefficients, state.whitenedState, predictions);
  }

  @Override
  public double leverage() {
    return state.whitenedState.squaredNorm();
  }

  @Override
  public FrozenFilter freeze() {
    return new FrozenSrdf(state, state.coefficients, layout);
  }

  @Override
  public final double[] coefficients(int target) {
    return toTibBasis(state.coefficients[target]);
  }

  @Override
  public final void exchange(StateExchange exchange) {
    exchangeState(exchange);
    if (exchange.isRestoring()) {
      prepare();
    }
  }

  /** ĉ = R⁻*c/√δ, from the columns of R⁻¹ one at a time. */
  final double[] toTibBasis(ComplexVector whitened) {
    ComplexVector weights =
        whitened.leading(Cascade.statesWithWeight(whitened)).times(1 / Math.sqrt(state.forgetting));
    FactorColumns columns = FactorColumns.ofInverse(wholeState(), weights.size());
    ComplexVector result = new ComplexVector(state.basis.order(), weights.isComplex());
    for (int j = 0; j < weights.size(); j++) {
      ComplexVector column = columns.next();
      result.set(j, weights.realOfProduct(column), -weights.imaginaryOfProduct(column));
    }
    return result.toPairs();
  }

  /** The base of the kernels for real poles and real series. */
  abstract static class Nested extends Srdf implements NestedFilter {
    Nested(SrdfState state) {
      super(state, Layout.REAL);
    }

    /** The rotations of the coming row. */
    abstract RotationGrid grid();

    @Override
    public final FrozenFilter freeze() {
      return new FrozenRealSrdf(state, grid(), state.coefficients);
    }

    @Override
    public final double[] whitenedState() {
      return state.whitenedState.real;
    }

    @Override
    public final double[] whitenedCoefficients(int target) {
      return state.coefficients[target].real;
    }

    @Override
    public final FrozenFilter freeze(double[][] taper) {
      int kept = Arrays.stream(taper).mapToInt(Nested::statesInUse).max().orElseThrow();
      ComplexVector[] weights = ComplexVector.times(state.coefficients, taper);
      Arrays.setAll(weights, target -> weights[target].leading(kept));
      return new FrozenRealSrdf(state, grid(), weights);
    }

    @Override
    public final double[] coefficients(int target, double[] taper) {
      return toTibBasis(state.coefficients[target].times(taper));
    }

    /** No state acts on an earlier one, so those after the last in use need no work. */
    private static int statesInUse(double[] taper) {
      int count = taper.length;
      while (count > 1 && taper[count - 1] == 0) {
        count--;
      }
      return count;
    }
  }
}
