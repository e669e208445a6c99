package org.plr.knime.nodes.guess;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Stamps;

/** The columns from which a new node takes the time. Rows are sorted by it, so it must be right. */
public final class TimeGuess {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?i)\\d{1,2}:\\d{2}(:\\d{2}(\\.\\d+)?)?( ?[AP]M)?");

  private enum Holds {
    DATES,
    DATES_AND_TIMES,
    TIMES_OF_DAY,
    OTHER
  }

  private TimeGuess() {}

  /**
   * The table's only column of dates, or the only one plainly named so, and then the only column of
   * times of day if the dates have none. Times of day alone may run past midnight, and are left.
   */
  public static List<String> of(TableSample table) {
    List<DataColumnSpec> dated = holding(table, EnumSet.of(Holds.DATES, Holds.DATES_AND_TIMES));
    if (dated.size() > 1) {
      dated = dated.stream().filter(TimeGuess::isPlainlyNamed).toList();
    }
    if (dated.size() != 1) {
      return List.of();
    }
    DataColumnSpec date = dated.get(0);
    List<DataColumnSpec> times = holding(table, EnumSet.of(Holds.TIMES_OF_DAY));
    return holds(table, date) == Holds.DATES && times.size() == 1 && isPlainlyNamed(times.get(0))
        ? List.of(date.getName(), times.get(0).getName())
        : List.of(date.getName());
  }

  private static boolean isPlainlyNamed(DataColumnSpec column) {
    ColumnName name = new ColumnName(column);
    return name.isDate() || name.isClock();
  }

  private static List<DataColumnSpec> holding(TableSample table, Set<Holds> kinds) {
    return table.spec().stream().filter(column -> kinds.contains(holds(table, column))).toList();
  }

  private static Holds holds(TableSample table, DataColumnSpec column) {
    return switch (Stamps.typeOf(column.getType()).orElse(Column.Type.FLAG)) {
      case DATE -> Holds.DATES;
      case DATE_TIME, ZONED_DATE_TIME -> Holds.DATES_AND_TIMES;
      case TIME -> Holds.TIMES_OF_DAY;
      case TEXT -> table.hasRows() ? byText(table.cells(column)) : byName(table.spec(), column);
      case NUMBER, INTEGER, FLAG -> Holds.OTHER;
    };
  }

  private static Holds byText(List<DataCell> cells) {
    List<String> texts = cells.stream().map(cell -> ColumnRole.text(cell).strip()).toList();
    if (texts.isEmpty()) {
      return Holds.OTHER;
    } else if (texts.stream().allMatch(TIME_OF_DAY.asMatchPredicate())) {
      return Holds.TIMES_OF_DAY;
    } else if (!TimeSettings.readsAsTime(texts)) {
      return Holds.OTHER;
    }
    return texts.stream().anyMatch(text -> text.contains(":"))
        ? Holds.DATES_AND_TIMES
        : Holds.DATES;
  }

  /** Until the rows are there. The guess is made again when they are. */
  private static Holds byName(DataTableSpec table, DataColumnSpec column) {
    ColumnName name = new ColumnName(column);
    if (name.isClock() && table.stream().anyMatch(other -> new ColumnName(other).isDate())) {
      return Holds.TIMES_OF_DAY;
    }
    return name.isDate() ? Holds.DATES : Holds.OTHER;
  }
}
