package org.plr.knime.core.table.internal.time;

import java.util.Optional;
import org.plr.knime.core.table.TimeSettings.DateOrder;

/**
 * What the stamps read so far have shown of how a time column is written.
 *
 * @param kind empty until the first stamp
 * @param sample the longest stamp that came as text, or ""
 * @param dateOrder the order in use; AUTO while no date has shown it
 * @param compact whether plain digits are dates, as in 20200131
 * @param shortDates whether a day or month has been written with one digit
 * @param shortHours whether an hour has been
 */
public record StampFormat(
    Optional<Stamp.Kind> kind,
    String sample,
    DateOrder dateOrder,
    boolean compact,
    boolean shortDates,
    boolean shortHours) {
  public static final StampFormat UNKNOWN =
      new StampFormat(Optional.empty(), "", DateOrder.AUTO, false, false, false);

  /** For a table that is written by the same hands, but whose stamps may be of another kind. */
  public StampFormat forOtherRows() {
    return new StampFormat(Optional.empty(), "", dateOrder, false, false, false);
  }

  /** Dates with dots have the day first wherever they are in use. */
  static boolean dayFirst(DateOrder order, StampLayout layout) {
    return order == DateOrder.DAY_FIRST
        || (order == DateOrder.AUTO && layout == StampLayout.DOTTED);
  }
}
