package org.plr.knime.core.model.internal.bank;

import java.util.List;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Noise;
import org.plr.knime.core.model.internal.signal.Scales;

/** A model at one row as a linear system, with what it takes to report it in the user's units. */
public record Fit(
    Settings settings,
    List<Recipe> recipes,
    FrozenBank model,
    Scales scales,
    Noise noise,
    Quantile quantile) {
  /** The arithmetic that one set of bands may take; bands that need more are left out. */
  public static final double BAND_BUDGET = 2e9;

  public int columns() {
    return model.columns();
  }

  /** The lags before a source begins to act. */
  public int delay(int source) {
    return source < columns() ? 0 : settings.inputDelay();
  }

  /**
   * Half the width of the scaled band on a quantity whose error is Σ_k (column k's coefficient
   * errors) · gradients[k], in the coordinates of {@link FrozenBank#sensitivity}.
   */
  public double halfWidth(int target, double[][] gradients) {
    double variance = 0;
    for (int one = 0; one < gradients.length; one++) {
      for (int other = 0; other <= one; other++) {
        double product = 0;
        for (int j = 0; j < gradients[one].length; j++) {
          product += gradients[one][j] * gradients[other][j];
        }
        variance += (one == other ? 1 : 2) * noise.lastingCovariance(one, other) * product;
      }
    }
    return quantile.forRows(noise.rows(target)) * Math.sqrt(Math.max(0, variance));
  }
}
