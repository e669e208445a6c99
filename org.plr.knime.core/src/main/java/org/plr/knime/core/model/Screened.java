package org.plr.knime.core.model;

/**
 * Kept rows that forecasts and responses do not take as they are. Rows count from 1, as an {@link
 * Event}'s do.
 *
 * @param signal the column or input
 * @param size for a level shift, the change in level; otherwise the first of the values
 */
public record Screened(String signal, Kind kind, long firstRow, long lastRow, double size) {
  /** Why. All but a level shift are set aside. Later releases may add kinds. */
  public enum Kind {
    /** A number that stands for "missing", such as −999. */
    CODE,
    /** A stretch of nonsense, far from all real values. */
    OUTAGE,
    /** One value repeated by a sensor that is otherwise noisy. */
    FROZEN,
    /** A row that jumps away, alone or with the next few, before the column comes back. */
    OUTLIER,
    /** The first row of a new level, to which the earlier rows are brought. */
    LEVEL_SHIFT
  }
}
