package org.plr.knime.core.filter;

/**
 * A least-squares filter on real poles that shows its terms in whitened coordinates. Whitening is
 * triangular in cascade order, so the first m terms are by themselves the least-squares prediction
 * from the first m states: one filter solves all n nested models at once.
 *
 * <p>The arrays are live views, valid until the next update. Do not write to them.
 */
public interface NestedFilter extends Filter {
  /** u = R⁻¹z/√δ for the coming row, where RR* = P. The leverage is |u|². */
  double[] whitenedState();

  /** c = √δ R*ĉ for a target. The prediction is c·u. */
  double[] whitenedCoefficients(int target);

  /**
   * As {@link #freeze()}, with each whitened coefficient multiplied by taper[target][state]. The
   * result may leave out the last states where their taper is zero.
   */
  FrozenFilter freeze(double[][] taper);

  /** As {@link #coefficients(int)}, with each whitened coefficient multiplied by taper[state]. */
  double[] coefficients(int target, double[] taper);
}
