package org.plr.knime.core.table.internal.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Continues a column of numbers without the noise of binary fractions. */
final class NumberSteps {
  private NumberSteps() {}

  /** The number so many steps after the last, given the recent intervals and their usual one. */
  static Stamp after(Stamp last, long steps, double step, double[] recent) {
    DoubleSummaryStatistics usual =
        Arrays.stream(recent)
            .filter(each -> Math.abs(each - step) <= 0.15 * step)
            .summaryStatistics();
    double mean = usual.getCount() == 0 ? step : usual.getAverage();
    BigDecimal sum = last.number().add(BigDecimal.valueOf(mean * (double) steps));
    if (last.fraction() == 0 && mean == Math.rint(mean)) {
      return Stamp.of(sum.toBigInteger().longValueExact());
    }
    // Years such as 1959.083 and 1959.167 are rounded twelfths, and go on as twelfths.
    double parts = Math.rint(1 / mean);
    double part = last.fraction() * parts;
    boolean rounded = usual.getMax() - usual.getMin() > 1e-6 * step;
    if (Math.abs(parts * mean - 1) < (rounded ? 0.02 : 1e-9)
        && Math.abs(part - Math.rint(part)) < (rounded ? 0.1 : 1e-9)) {
      return fifteenDigits(
          BigDecimal.valueOf(last.whole())
              .add(BigDecimal.valueOf((Math.rint(part) + (double) steps) / parts)));
    }
    // Digits beyond these are the noise of binary fractions.
    return fifteenDigits(
        sum.setScale(6 - (int) Math.floor(Math.log10(step)), RoundingMode.HALF_EVEN));
  }

  static Stamp fifteenDigits(BigDecimal number) {
    return Stamp.of(number.round(new MathContext(15)).doubleValue());
  }
}
