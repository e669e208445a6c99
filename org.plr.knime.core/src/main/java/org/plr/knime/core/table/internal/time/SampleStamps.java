package org.plr.knime.core.table.internal.time;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;

/** Tries to read a few cells of a column that may hold dates or times. */
public final class SampleStamps {
  private SampleStamps() {}

  /** As {@link TimeSettings#readsAsTime}. */
  public static boolean readAsTime(List<String> cells) {
    return readings(cells).findAny().isPresent();
  }

  /** The stamps of the cells that are not blank, for each date order that reads them all. */
  public static Stream<List<Stamp>> readings(List<String> cells) {
    return Stream.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)
        .map(order -> read(cells, order))
        .filter(stamps -> !stamps.isEmpty() && stamps.get(0).kind() != Stamp.Kind.NUMBER);
  }

  private static List<Stamp> read(List<String> cells, DateOrder order) {
    Column column = new Column("", Column.Type.TEXT);
    StampReader reader =
        new StampReader(
            new TimeSettings(column, OnFault.KEEP, OnFault.KEEP, OnGap.IGNORE, order),
            StampFormat.UNKNOWN);
    reader.preview(cells.iterator());
    try {
      return cells.stream()
          .map(cell -> reader.read(cell, () -> ""))
          .filter(Objects::nonNull)
          .toList();
    } catch (InvalidInputException unreadable) {
      return List.of();
    }
  }
}
