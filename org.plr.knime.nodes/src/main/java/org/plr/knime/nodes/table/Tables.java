package org.plr.knime.nodes.table;

import java.util.function.Consumer;
import org.knime.core.data.DataRow;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** Reads KNIME's tables. */
public final class Tables {
  private Tables() {}

  /** Reads a whole table, with progress and cancellation. */
  public static void read(
      BufferedDataTable table, ExecutionMonitor monitor, Consumer<DataRow> reader)
      throws CanceledExecutionException {
    try (CloseableRowIterator rows = table.iterator()) {
      for (long done = 0; rows.hasNext(); done++) {
        monitor.checkCanceled();
        long row = done + 1;
        monitor.setProgress(
            (double) done / table.size(),
            () ->
                "Reading row " + RowProgress.count(row) + " of " + RowProgress.count(table.size()));
        reader.accept(rows.next());
      }
    }
  }

  /** Where a row is, for messages. */
  public static String place(DataRow row) {
    return "row \"" + row.getKey() + "\"";
  }
}
