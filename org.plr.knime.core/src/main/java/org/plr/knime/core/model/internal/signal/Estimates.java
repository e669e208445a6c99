package org.plr.knime.core.model.internal.signal;

import java.util.Optional;
import org.plr.knime.core.model.Estimate;

/** Makes estimates whose interval is absent where it is not finite. */
public final class Estimates {
  private Estimates() {}

  public static Estimate within(double value, double halfWidth) {
    double lower = value - halfWidth;
    double upper = value + halfWidth;
    return new Estimate(
        value,
        Double.isFinite(lower) && Double.isFinite(upper)
            ? Optional.of(new Estimate.Interval(lower, upper))
            : Optional.empty());
  }

  /** The estimate of a size, whose band cannot reach below 0. */
  public static Estimate notBelowZero(Estimate estimate) {
    return new Estimate(
        estimate.value(),
        estimate
            .interval()
            .map(band -> new Estimate.Interval(Math.max(0, band.lower()), band.upper())));
  }
}
