package org.plr.knime.core.filter;

/** A filter whose coefficients are fixed: a linear system, for forecasts and responses. */
public interface FrozenFilter {
  /** Writes ĉ*z for each target. */
  void predict(double[] predictions);

  /** Advances the state by z ← Az + bx. Costs no more than a row of the engine. */
  void advance(double[] drive);

  /** An independent copy with the same state. */
  FrozenFilter copy();

  /** An independent copy whose state is zero. */
  FrozenFilter atRest();

  /**
   * As {@link #atRest}, for predictions alone. It may leave out the last states where they have no
   * weight, as when the rows have not reached them, and its whitened state may be shorter or empty.
   */
  default FrozenFilter predictorAtRest() {
    return atRest();
  }

  /**
   * The state as real numbers v with v₁·v₂ = Re z₁*P⁻¹z₂, which standard errors need. Empty if the
   * engine keeps no covariance. With real poles and a {@link NestedFilter}, element j belongs to
   * whitened coefficient j. A view, valid until the next advance.
   */
  double[] whitenedState();
}
