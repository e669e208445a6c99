package org.plr.knime.core.table.internal.run.feed;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * One row of one series.
 *
 * @param source what its {@link Feed} needs to place it and to write it
 * @param group "" for a table without groups
 * @param run "" for a table without experiments
 * @param values the model's columns and then its inputs
 * @param tableRows the table's rows that it stands for: one, except on a grid
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and made for every row.
public record Reading<S>(
    S source, String group, String run, @Nullable Stamp stamp, double[] values, int tableRows) {
  public Reading(S source, String group, String run, @Nullable Stamp stamp, double[] values) {
    this(source, group, run, stamp, values, 1);
  }
}
