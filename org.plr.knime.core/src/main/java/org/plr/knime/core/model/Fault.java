package org.plr.knime.core.model;

import java.util.List;

/**
 * A stretch of rows in which jointly modelled columns are off their healthy behaviour, as far as it
 * is known at some row.
 *
 * @param event of the kind {@link Event.Kind#FAULT}. Its column is the one that has contributed
 *     most, and its size is the highest score, where 1 is the limit.
 * @param causes the columns that have contributed most, the largest first
 */
public record Fault(Event event, List<Cause> causes) {
  public Fault {
    causes = List.copyOf(causes);
  }

  /** A column with its share, from 0 to 1, of all columns' contributions. */
  public record Cause(String column, double share) {}
}
