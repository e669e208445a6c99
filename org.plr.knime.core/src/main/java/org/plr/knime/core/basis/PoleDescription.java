package org.plr.knime.core.basis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/**
 * A pole in rows of the table.
 *
 * @param timeConstant the rows over which its response falls to 1/e; 0 for the pole 0, a pure delay
 * @param period the rows in one oscillation: 2 for a negative pole, none for another real one
 */
public record PoleDescription(double timeConstant, OptionalDouble period) {
  public static PoleDescription of(Pole pole) {
    double magnitude = Math.min(Math.hypot(pole.real(), pole.imaginary()), Math.nextDown(1.0));
    double period = 2 * Math.PI / Math.abs(Math.atan2(pole.imaginary(), pole.real()));
    return new PoleDescription(
        -1 / Math.log(magnitude),
        Double.isFinite(period) ? OptionalDouble.of(period) : OptionalDouble.empty());
  }

  /** In words, to three digits: {@code period 12 rows, time constant 36 rows}. */
  @Override
  public String toString() {
    if (timeConstant == 0) {
      return "delay of 1 row";
    }
    return (period.isPresent() ? "period " + rows(period.getAsDouble()) + ", " : "")
        + "time constant "
        + rows(timeConstant);
  }

  private static String rows(double count) {
    String text =
        BigDecimal.valueOf(count).round(new MathContext(3)).stripTrailingZeros().toPlainString();
    return text + (text.equals("1") ? " row" : " rows");
  }
}
