package org.plr.knime.nodes.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.node.CanceledExecutionException;
import org.plr.knime.core.table.Rows;

/** A KNIME table as core reads it. Subclasses say where the rows come from and where they go. */
abstract class KnimeRows implements Rows<DataRow, CanceledExecutionException> {
  private static final int BYTES_PER_CELL = 64;

  final RowLayout layout;
  private final RowProgress progress;

  /** The rows read since the top of the table. */
  long read;

  KnimeRows(RowLayout layout, RowProgress progress) {
    this.layout = layout;
    this.progress = progress;
  }

  /** The next row, or null after the last. */
  abstract @Nullable DataRow fetch() throws CanceledExecutionException;

  @Override
  public final @Nullable DataRow next() throws CanceledExecutionException {
    DataRow row = fetch();
    read += row == null ? 0 : 1;
    return row;
  }

  @Override
  public final double value(DataRow row, int index) {
    return layout.value(row, index);
  }

  @Override
  public final String group(DataRow row) {
    return layout.group(row);
  }

  @Override
  public final @Nullable Object time(DataRow row) {
    return layout.time(row);
  }

  @Override
  public final String text(DataRow row, String column) {
    return layout.text(row, column);
  }

  @Override
  public final List<String> otherColumns() {
    return layout.otherColumns();
  }

  @Override
  public final String place(DataRow row) {
    return Tables.place(row);
  }

  @Override
  public final void progressOfSeries(long rowsWritten, int done, int of)
      throws CanceledExecutionException {
    progress.series(rowsWritten, done, of);
  }

  @Override
  public final void progress(long rowsWritten) throws CanceledExecutionException {
    progress.rows(read, rowsWritten);
  }

  @Override
  public final long heapBytes(DataRow row) {
    return BYTES_PER_CELL * (row.getNumCells() + 2L);
  }
}
