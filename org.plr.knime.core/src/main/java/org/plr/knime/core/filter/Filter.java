package org.plr.knime.core.filter;

import org.plr.knime.core.internal.StateExchange;

/**
 * A recursive regression of d real targets y on the state z of a TIB basis that p real signals x
 * drive. For each row, call {@link #predict} (as often as needed), then {@link #update}.
 *
 * <p>The caller chooses the drive: the prediction error y − ŷ, the residual (y − ŷ)/(1 + leverage),
 * past values or measured inputs. All values must be finite. A numerical breakdown throws nothing;
 * it shows as a prediction or leverage that is not finite. Not thread-safe.
 */
public interface Filter {
  /** Writes the prediction ĉ*z of each target for the coming row. */
  void predict(double[] predictions);

  /** z*P⁻¹z/δ for the coming row: its prediction has 1 + leverage times the noise variance. */
  double leverage();

  /** Learns from the row's targets, then advances the state by z ← Az + bx. */
  void update(double[] targets, double[] drive);

  /** A copy of the present state and coefficients that no longer learns. */
  FrozenFilter freeze();

  /** A target's ĉ in the TIB basis, as real and imaginary parts in turn: 2n numbers. O(n²). */
  double[] coefficients(int target);

  /** Saves or restores the whole state, exactly. For this library's own use. */
  void exchange(StateExchange state);
}
