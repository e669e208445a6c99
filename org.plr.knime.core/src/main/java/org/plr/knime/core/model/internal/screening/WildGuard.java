package org.plr.knime.core.model.internal.screening;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * Keeps wild values in one column away from the filters. One wild error is muted. A second in a row
 * on the same side is a level shift, which goes into an offset that the filters never see. Wild
 * errors that keep coming raise the limit until they count as normal.
 */
public final class WildGuard {
  /** In standard deviations. Real series have jumps nearly this large that are best followed. */
  private static final double LIMIT = 10;

  /** A shift is taken back when that makes an error of some size this many times smaller. */
  private static final double RETURN = 4;

  private static final double ESCALATION = 3;
  private static final double RELAXATION = 0.998;

  private double offset;
  private double earlierOffset;
  private double admitted;
  private double largestStep = 1;
  private double tolerated;
  private double lastSide;

  /** What to add to the filters' prediction. */
  public double offset() {
    return offset;
  }

  /** Returns the error that the filters should see, given their prediction without the offset. */
  public double admit(double value, double predicted, double deviation) {
    double error = judge(value, predicted, deviation);
    largestStep = Math.max(largestStep, Math.abs(predicted + error - admitted));
    admitted = predicted + error;
    return error;
  }

  private double judge(double value, double predicted, double deviation) {
    double error = value - offset - predicted;
    if (isBack(value, predicted, deviation)) {
      offset = earlierOffset;
      error = value - offset - predicted;
    }
    double limit = Math.max(LIMIT * deviation, tolerated);
    // If the prediction has jumped further than the series ever has, the filter is at fault and
    // must see the error.
    boolean modelIsWild = Math.abs(predicted - admitted) > 2 * largestStep;
    if (Math.abs(error) <= limit || modelIsWild) {
      tolerated = tolerated > deviation ? RELAXATION * tolerated : 0;
      lastSide = 0;
      return error;
    }
    tolerated = Math.min(ESCALATION * limit, Scales.LARGEST);
    if (Math.signum(error) == lastSide) {
      // Not by adding the error, which would lose the level after a huge excursion.
      shiftTo(value - predicted);
      return 0;
    }
    lastSide = Math.signum(error);
    return limit * (limit / error);
  }

  private boolean isBack(double value, double predicted, double deviation) {
    double errorIfBack = Math.abs(value - earlierOffset - predicted);
    return Math.abs(value - offset - predicted) > RETURN * Math.max(deviation, errorIfBack);
  }

  /**
   * Whether a value is beyond the limit that holds before any escalation, and is no return from a
   * level shift.
   */
  boolean isStrange(double value, double predicted, double deviation) {
    return Math.abs(value - offset - predicted) > LIMIT * deviation
        && !isBack(value, predicted, deviation);
  }

  void shiftTo(double newOffset) {
    earlierOffset = offset;
    offset = newOffset;
    lastSide = 0;
  }

  /** A shift that is never taken back. */
  void rebase(double newOffset) {
    shiftTo(newOffset);
    earlierOffset = newOffset;
  }

  /** Lets errors with this standard deviation through. */
  void tolerate(double deviation) {
    tolerated = Math.max(tolerated, Math.min(LIMIT * deviation, Scales.LARGEST));
  }

  public void exchange(StateExchange state) {
    offset = state.number("offset", offset);
    earlierOffset = state.number("earlierOffset", earlierOffset);
    admitted = state.number("admitted", admitted);
    largestStep = state.number("largestStep", largestStep);
    tolerated = state.number("tolerated", tolerated);
    lastSide = state.number("lastSide", lastSide);
  }
}
