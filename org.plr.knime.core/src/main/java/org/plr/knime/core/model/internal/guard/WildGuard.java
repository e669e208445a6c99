package org.plr.knime.core.model.internal.guard;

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
    double errorIfBack = value - earlierOffset - predicted;
    if (Math.abs(error) > RETURN * Math.max(deviation, Math.abs(errorIfBack))) {
      offset = earlierOffset;
      error = errorIfBack;
    }
    double limit = Math.max(LIMIT * deviation, tolerated);
    // Where the prediction leaps as the series never has, muting would let a filter run away.
    boolean modelIsWild = Math.abs(predicted - admitted) > 2 * largestStep;
    if (Math.abs(error) <= limit || modelIsWild) {
      tolerated = tolerated > deviation ? RELAXATION * tolerated : 0;
      lastSide = 0;
      return error;
    }
    tolerated = Math.min(ESCALATION * limit, Scales.LARGEST);
    if (Math.signum(error) == lastSide) {
      earlierOffset = offset;
      // Not by adding the error, which would lose the level after a huge excursion.
      offset = value - predicted;
      lastSide = 0;
      return 0;
    }
    lastSide = Math.signum(error);
    return limit * (limit / error);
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
