package org.plr.knime.core.model;

import java.util.Optional;

/** A finite value with its confidence interval, where one can be justified. */
public record Estimate(double value, Optional<Interval> interval) {
  /** The finite ends of an interval. */
  public record Interval(double lower, double upper) {}
}
