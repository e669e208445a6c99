package org.plr.knime.core.model;

import java.util.Optional;

/**
 * Something unusual in one column, as far as it is known at some row. Rows count from 1, those of
 * earlier runs included.
 *
 * @param start the row that raised the alarm
 * @param end the last row that was unusual
 * @param size for a change of noise or of dynamics, the size of the errors as a multiple of their
 *     usual size; for a stuck value, that value; otherwise the departure in the column's units
 * @param movedFirst the column or input whose unusual move came first; empty if the model has only
 *     one signal
 * @param open whether later rows may still extend the event, or change its kind and size
 */
public record Event(
    String column,
    Kind kind,
    long start,
    long end,
    double size,
    Optional<String> movedFirst,
    boolean open) {

  /** What happened. Later releases may add kinds. */
  public enum Kind {
    /** A few values far from what was expected, after which the series came back. */
    SPIKE,
    /** The series moved to another level and stayed there. */
    LEVEL_SHIFT,
    /** The series is moving steadily away from its level. */
    DRIFT,
    /** The errors have become larger or smaller. */
    NOISE_CHANGE,
    /** One value has been repeated for longer than is usual. */
    STUCK_VALUE,
    /** The series answers its inputs, or its own past, differently. */
    DYNAMICS_CHANGE,
    /** Rows are absent where the series has always had them. Only tables with times show this. */
    SILENCE,
    /** Several columns together are off their healthy behaviour. */
    FAULT
  }
}
