package org.plr.knime.nodes.table;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.container.DataContainerSettings;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.plr.knime.core.table.Cells;

/** A stored table. Only the new columns are written; KNIME joins them to it without a copy. */
public final class BufferedRows extends KnimeRows implements AutoCloseable {
  private static final double JOIN_SHARE = 0.1;

  private final BufferedDataTable table;
  private final ExecutionContext context;
  private CloseableRowIterator rows;
  private BufferedDataContainer results;

  public BufferedRows(BufferedDataTable table, RowLayout layout, ExecutionContext context) {
    super(
        layout,
        new RowProgress(context.createSubProgress(1 - JOIN_SHARE), OptionalLong.of(table.size())));
    this.context = context;
    this.table = table;
    results = newResults();
    rows = fromTheTop();
  }

  @Override
  @Nullable DataRow fetch() {
    return rows.hasNext() ? rows.next() : null;
  }

  @Override
  public void write(DataRow row, Cells appended) {
    results.addRowToTable(new DefaultRow(row.getKey(), layout.appended().cells(appended)));
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() {
    close();
    read = 0;
    context.clearTable(results.getTable());
    results = newResults();
    rows = fromTheTop();
  }

  /** The table with the results appended, once all rows are written. */
  public BufferedDataTable joined() throws CanceledExecutionException {
    results.close();
    return context.createJoinedTable(
        table, results.getTable(), context.createSubProgress(JOIN_SHARE));
  }

  @Override
  public void close() {
    rows.close();
    results.close();
  }

  private CloseableRowIterator fromTheTop() {
    return table.filter(TableFilter.materializeCols(layout.used())).iterator();
  }

  private BufferedDataContainer newResults() {
    // The keys are the input's, so they are unique already.
    return context.createDataContainer(
        layout.appended().spec(),
        DataContainerSettings.builder().withCheckDuplicateRowKeys(false).build());
  }
}
