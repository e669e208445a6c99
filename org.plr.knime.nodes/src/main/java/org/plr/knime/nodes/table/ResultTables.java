package org.plr.knime.nodes.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.DataContainerSettings;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableSettings;

/** Writes core's result tables as KNIME's. */
public final class ResultTables {
  private ResultTables() {}

  /** A table that is being written. */
  private static final class Sheet {
    private final ResultColumns columns;
    private final Iterator<Iterator<Cells>> series;
    private final BufferedDataContainer container;
    private long rows;

    Sheet(Table table, List<GroupColumn> keys, ExecutionContext context) {
      columns = new ResultColumns(table.columns(), keys);
      series = table.byGroup();
      container =
          context.createDataContainer(
              columns.spec(),
              DataContainerSettings.builder().withCheckDuplicateRowKeys(false).build());
    }

    void writeNextSeries(ExecutionContext context) throws CanceledExecutionException {
      Iterator<Cells> cells = series.hasNext() ? series.next() : Collections.emptyIterator();
      while (cells.hasNext()) {
        context.checkCanceled();
        container.addRowToTable(
            new DefaultRow(RowKey.createRowKey(rows++), columns.cells(cells.next())));
      }
    }
  }

  /** The spec of one of the tables of a model with these settings. */
  public static DataTableSpec spec(List<Column> columns, TableSettings settings) {
    return new ResultColumns(columns, settings.groups()).spec();
  }

  /** The spec of a table that belongs to no model. */
  public static DataTableSpec spec(List<Column> columns) {
    return new ResultColumns(columns, List.of()).spec();
  }

  /** Writes the tables side by side, so that each of their series is worked out once. */
  public static List<BufferedDataTable> write(
      List<Table> tables, List<GroupColumn> keys, int series, ExecutionContext context)
      throws CanceledExecutionException {
    List<Sheet> sheets = new ArrayList<>();
    try {
      tables.forEach(table -> sheets.add(new Sheet(table, keys, context)));
      for (int done = 0; sheets.stream().anyMatch(sheet -> sheet.series.hasNext()); done++) {
        context.checkCanceled();
        context.setProgress(
            Math.min(1, (double) done / series),
            series == 1
                ? "Working out the results"
                : "Results of series %s of %s; %s rows written"
                    .formatted(
                        RowProgress.count(done + 1L),
                        RowProgress.count(series),
                        RowProgress.count(sheets.stream().mapToLong(sheet -> sheet.rows).sum())));
        for (Sheet sheet : sheets) {
          sheet.writeNextSeries(context);
        }
      }
    } finally {
      sheets.forEach(sheet -> sheet.container.close());
    }
    return sheets.stream().map(sheet -> sheet.container.getTable()).toList();
  }
}
