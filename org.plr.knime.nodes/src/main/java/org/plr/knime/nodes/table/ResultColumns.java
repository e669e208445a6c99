package org.plr.knime.nodes.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;

/** Some of core's columns, with the types and cells that they have in KNIME. */
final class ResultColumns {
  private final List<Column> columns;
  private final List<GroupColumn> keys;

  /**
   * Takes the columns of one table.
   *
   * @param keys the group columns that they start with
   */
  ResultColumns(List<Column> columns, List<GroupColumn> keys) {
    this.columns = columns;
    this.keys = keys;
  }

  DataTableSpec spec() {
    return new DataTableSpec(
        IntStream.range(0, columns.size())
            .mapToObj(i -> new DataColumnSpecCreator(columns.get(i).name(), type(i)).createSpec())
            .toArray(DataColumnSpec[]::new));
  }

  DataCell[] cells(Cells cells) {
    DataCell[] converted = new DataCell[columns.size()];
    for (int i = 0; i < converted.length; i++) {
      converted[i] = cells.has(i) ? cell(cells, i) : DataType.getMissingCell();
    }
    return converted;
  }

  private DataCell cell(Cells cells, int index) {
    return switch (columns.get(index).type()) {
      case NUMBER -> new DoubleCell(cells.number(index));
      case FLAG -> BooleanCell.BooleanCellFactory.create(cells.flag(index));
      case TEXT -> new StringCell((String) cells.value(index));
      case INTEGER ->
          isInt32(index)
              ? intCell((Long) cells.value(index))
              : new LongCell((Long) cells.value(index));
      case DATE -> LocalDateCellFactory.create((LocalDate) cells.value(index));
      case TIME -> LocalTimeCellFactory.create((LocalTime) cells.value(index));
      case DATE_TIME -> LocalDateTimeCellFactory.create((LocalDateTime) cells.value(index));
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.create((ZonedDateTime) cells.value(index));
    };
  }

  private DataType type(int index) {
    return switch (columns.get(index).type()) {
      case NUMBER -> DoubleCell.TYPE;
      case FLAG -> BooleanCell.TYPE;
      case TEXT -> StringCell.TYPE;
      case INTEGER -> isInt32(index) ? IntCell.TYPE : LongCell.TYPE;
      case DATE -> LocalDateCellFactory.TYPE;
      case TIME -> LocalTimeCellFactory.TYPE;
      case DATE_TIME -> LocalDateTimeCellFactory.TYPE;
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.TYPE;
    };
  }

  private static IntCell intCell(long group) {
    if (group != (int) group) {
      throw new InvalidInputException(
          "The group " + group + " is too large for the type Integer; give that column as Long.");
    }
    return new IntCell((int) group);
  }

  private boolean isInt32(int index) {
    return index < keys.size() && keys.get(index).int32();
  }
}
