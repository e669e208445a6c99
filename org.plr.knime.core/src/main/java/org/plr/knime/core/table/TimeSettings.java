package org.plr.knime.core.table;

import org.plr.knime.core.InvalidInputException;

/**
 * The time column and what to do about its faults. Each fault is reported whatever is chosen.
 *
 * @param column its name and type; future stamps have the same type
 * @param outOfOrder for a row that is earlier than the one before
 * @param repeated for a row whose stamp has been seen already
 * @param gaps for rows that are absent
 * @param dateOrder how to read text such as 03/04/2020
 */
public record TimeSettings(
    Column column, OnFault outOfOrder, OnFault repeated, OnGap gaps, DateOrder dateOrder) {

  /** What happens to a row that is out of order or repeated. */
  public enum OnFault {
    /** The row is modelled where it stands. */
    KEEP,
    /** The row stays in the output with absent results, and the model does not see it. */
    SKIP,
    /** The run ends with an error. */
    FAIL
  }

  /** What happens where rows are absent. */
  public enum OnGap {
    /** The rows on both sides are modelled as neighbours. */
    IGNORE,
    /** The model predicts through the absent rows as through missing values. No row is added. */
    FILL,
    /** The run ends with an error. */
    FAIL
  }

  /** Which comes first in a date whose year comes last. */
  public enum DateOrder {
    /** As the dates show; an error if they can be read both ways. */
    AUTO,
    DAY_FIRST,
    MONTH_FIRST
  }

  public TimeSettings {
    if (column.type() == Column.Type.FLAG) {
      throw new InvalidInputException(
          "The time column \"" + column.name() + "\" must hold dates, times, numbers or text.");
    }
  }

  /** The defaults: every row is kept and gaps are only reported. */
  public static TimeSettings of(Column column) {
    return new TimeSettings(column, OnFault.KEEP, OnFault.KEEP, OnGap.IGNORE, DateOrder.AUTO);
  }
}
