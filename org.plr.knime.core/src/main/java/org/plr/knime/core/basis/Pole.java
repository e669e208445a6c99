package org.plr.knime.core.basis;

import java.math.BigDecimal;
import org.plr.knime.core.InvalidInputException;

/** A pole strictly inside the unit circle: the factor by which a basis function decays a row. */
public record Pole(double real, double imaginary) {
  public Pole {
    // Adding zero turns -0.0 into 0.0, so that equal poles compare equal.
    real += 0.0;
    imaginary += 0.0;
    if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
      throw new InvalidInputException("A pole must be a finite number, such as 0.9.");
    }
    if (real * real + imaginary * imaginary >= 1) {
      double shrink = 0.99 / Math.hypot(real, imaginary);
      throw new InvalidInputException(
          "The pole "
              + format(real, imaginary)
              + " is on or outside the unit circle; change it to a magnitude below 1, such as "
              + format(
                  Math.rint(real * shrink * 1e3) / 1e3, Math.rint(imaginary * shrink * 1e3) / 1e3)
              + ".");
    }
  }

  public static Pole of(double real) {
    return new Pole(real, 0);
  }

  public boolean isReal() {
    return imaginary == 0;
  }

  public double squaredMagnitude() {
    return real * real + imaginary * imaginary;
  }

  public Pole conjugate() {
    return new Pole(real, -imaginary);
  }

  /** As it is typed, such as {@code 0.6+0.3i}; the text reads back exactly. */
  @Override
  public String toString() {
    return format(real, imaginary);
  }

  private static String format(double real, double imaginary) {
    return imaginary == 0
        ? format(real)
        : format(real) + (imaginary > 0 ? "+" : "-") + format(Math.abs(imaginary)) + "i";
  }

  private static String format(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return decimal.scale() < 0 && Math.abs(value) < 1e15
        ? decimal.toPlainString()
        : decimal.toString();
  }
}
