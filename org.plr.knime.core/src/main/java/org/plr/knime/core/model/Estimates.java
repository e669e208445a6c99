package org.plr.knime.core.model;

import java.util.Optional;

/** Makes estimates whose interval is absent where it is not finite. */
final class Estimates {
  private Estimates() {}

  static Estimate within(double value, double halfWidth) {
    double lower = value - halfWidth;
    double upper = value + halfWidth;
    return new Estimate(
        value,
        Double.isFinite(lower) && Double.isFinite(upper)
            ? Optional.of(new Estimate.Interval(lower, upper))
            : Optional.empty());
  }
}
