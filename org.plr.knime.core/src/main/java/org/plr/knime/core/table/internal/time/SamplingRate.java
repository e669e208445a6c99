package org.plr.knime.core.table.internal.time;

/**
 * How a series' rows lie in time. A length is 0 where the stamps are no dates, or keep to no step.
 *
 * @param step from one row to the next, in seconds or in the unit of a column of numbers; a month
 *     counts as 2,629,746 seconds
 * @param inSeconds whether the stamps are dates or times, not numbers
 * @param rowsPerDay on a day on which the series has rows; below 1 for longer steps, and 0 if the
 *     weekdays differ in it
 */
public record SamplingRate(
    double step, boolean inSeconds, double rowsPerDay, double rowsPerWeek, double rowsPerYear) {
  /** Of a series without stamps. */
  public static final SamplingRate UNKNOWN = new SamplingRate(0, false, 0, 0, 0);
}
