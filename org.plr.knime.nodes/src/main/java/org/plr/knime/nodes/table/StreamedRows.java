package org.plr.knime.nodes.table;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.append.AppendedColumnRow;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.streamable.RowOutput;
import org.plr.knime.core.table.Cells;

/** Rows that arrive and leave one by one, under KNIME's streaming executor. */
public final class StreamedRows extends KnimeRows {
  private final RowStream stream;
  private boolean wanted = true;

  public StreamedRows(RowStream stream, RowLayout layout, ExecutionContext context) {
    super(layout, new RowProgress(context, OptionalLong.empty()));
    this.stream = stream;
  }

  @Override
  @Nullable DataRow fetch() throws CanceledExecutionException {
    try {
      return stream.input().poll();
    } catch (InterruptedException e) {
      throw canceled();
    }
  }

  @Override
  public void write(DataRow row, Cells appended) throws CanceledExecutionException {
    try {
      if (wanted) {
        stream.output().push(new AppendedColumnRow(row, layout.appended().cells(appended)));
      }
    } catch (RowOutput.OutputClosedException e) {
      // The nodes after this one have seen enough, but the model must still learn from every row.
      wanted = false;
    } catch (InterruptedException e) {
      throw canceled();
    }
  }

  private static CanceledExecutionException canceled() {
    Thread.currentThread().interrupt();
    return new CanceledExecutionException();
  }
}
