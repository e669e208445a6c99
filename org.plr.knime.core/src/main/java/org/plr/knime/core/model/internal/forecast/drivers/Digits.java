package org.plr.knime.core.model.internal.forecast.drivers;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers for sentences. */
public final class Digits {
  private Digits() {}

  /** To three significant digits, with an exponent only where it saves many zeros. */
  public static String three(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
  }
}
