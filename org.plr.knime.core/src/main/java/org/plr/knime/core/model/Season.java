package org.plr.knime.core.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A season that a column's forecast follows.
 *
 * @param rows its length, which need not be whole
 */
public record Season(String column, double rows) {
  /** Such as "7 rows" or "52.18 rows". */
  public String length() {
    BigDecimal rounded = BigDecimal.valueOf(rows).setScale(2, RoundingMode.HALF_UP);
    return rounded.stripTrailingZeros().toPlainString() + " rows";
  }
}
