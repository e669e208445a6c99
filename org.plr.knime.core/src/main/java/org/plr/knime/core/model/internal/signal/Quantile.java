package org.plr.knime.core.model.internal.signal;

import org.hipparchus.special.Erf;

/** How many standard deviations a two-sided interval spans. */
public final class Quantile {
  private final double normal;

  public Quantile(double confidence) {
    normal = Math.sqrt(2) * Erf.erfInv(confidence);
  }

  /**
   * For a deviation estimated from this many rows: Student's t by the first terms of its expansion
   * in 1/rows, which is cheap enough for every row.
   */
  public double forRows(long rows) {
    double inverse = 1.0 / Math.max(1, rows);
    double square = normal * normal;
    double second = ((5 * square + 16) * square + 3) / 96;
    return normal * (1 + inverse * ((square + 1) / 4 + inverse * second));
  }
}
