package org.plr.knime.nodes.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableSettings;

/** Turns core's columns, cells and tables into KNIME's. */
public final class Tables {
  private Tables() {}

  public static DataTableSpec spec(List<Column> columns) {
    return new DataTableSpec(
        columns.stream()
            .map(column -> new DataColumnSpecCreator(column.name(), type(column)).createSpec())
            .toArray(DataColumnSpec[]::new));
  }

  /** The spec of a table after a run, whose columns it must have. */
  public static DataTableSpec withResults(DataTableSpec input, TableSettings settings) {
    return new DataTableSpec(input, spec(new RowLayout(input, settings).appended()));
  }

  /** Reads a whole table, with progress and cancellation. */
  public static void read(
      BufferedDataTable table, ExecutionMonitor monitor, Consumer<DataRow> reader)
      throws CanceledExecutionException {
    try (CloseableRowIterator rows = table.iterator()) {
      for (long done = 0; rows.hasNext(); done++) {
        monitor.checkCanceled();
        monitor.setProgress((double) done / table.size());
        reader.accept(rows.next());
      }
    }
  }

  /** Where a row is, for messages. */
  public static String place(DataRow row) {
    return "row \"" + row.getKey() + "\"";
  }

  public static BufferedDataTable write(Table table, ExecutionContext context)
      throws CanceledExecutionException {
    List<Column> columns = table.columns();
    BufferedDataContainer container = context.createDataContainer(spec(columns));
    try {
      long row = 0;
      for (Cells cells : table) {
        context.checkCanceled();
        container.addRowToTable(new DefaultRow(RowKey.createRowKey(row++), cells(columns, cells)));
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }

  static DataCell[] cells(List<Column> columns, Cells cells) {
    DataCell[] converted = new DataCell[columns.size()];
    for (int i = 0; i < converted.length; i++) {
      converted[i] = cells.has(i) ? cell(columns.get(i), cells, i) : DataType.getMissingCell();
    }
    return converted;
  }

  private static DataCell cell(Column column, Cells cells, int index) {
    return switch (column.type()) {
      case NUMBER -> new DoubleCell(cells.number(index));
      case FLAG -> BooleanCell.BooleanCellFactory.create(cells.flag(index));
      case TEXT -> new StringCell((String) cells.value(index));
      case INTEGER -> new LongCell((Long) cells.value(index));
      case DATE -> LocalDateCellFactory.create((LocalDate) cells.value(index));
      case TIME -> LocalTimeCellFactory.create((LocalTime) cells.value(index));
      case DATE_TIME -> LocalDateTimeCellFactory.create((LocalDateTime) cells.value(index));
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.create((ZonedDateTime) cells.value(index));
    };
  }

  private static DataType type(Column column) {
    return switch (column.type()) {
      case NUMBER -> DoubleCell.TYPE;
      case FLAG -> BooleanCell.TYPE;
      case TEXT -> StringCell.TYPE;
      case INTEGER -> LongCell.TYPE;
      case DATE -> LocalDateCellFactory.TYPE;
      case TIME -> LocalTimeCellFactory.TYPE;
      case DATE_TIME -> LocalDateTimeCellFactory.TYPE;
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.TYPE;
    };
  }
}
