package org.plr.knime.core.model;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A step response in an engineer's terms. Times are in rows, and each is absent where the response
 * has no such thing.
 *
 * @param gain where the response ends, if it {@link Kind#SETTLES}
 * @param slope its final rise a row, if it is {@link Kind#INTEGRATING}
 * @param deadTime the last lag without an effect
 * @param timeConstant from the dead time to 63% of the gain, or of the slope
 * @param settlingTime from the step until the response stays within 2% of the gain, or of the slope
 * @param overshoot how far the response passes its gain, in percent of it
 * @param period of any ringing
 */
public record ResponseSummary(
    String source,
    String target,
    Kind kind,
    Optional<Estimate> gain,
    Optional<Estimate> slope,
    OptionalDouble deadTime,
    OptionalDouble timeConstant,
    OptionalDouble settlingTime,
    OptionalDouble overshoot,
    OptionalDouble period) {

  /** How a step response ends. */
  public enum Kind {
    SETTLES,
    /** It goes on rising or falling at a steady rate. */
    INTEGRATING,
    /** It reaches neither a level nor a rate, as far as it was followed. */
    LASTING,
    /** The rows say nothing of it. */
    UNKNOWN
  }
}
