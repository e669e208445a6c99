package org.plr.knime.nodes.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;

/** The columns of a table, with its first rows if the node before has been executed. */
public final class TableSample {
  private static final int ROWS = 100;

  private final DataTableSpec spec;
  private final List<DataRow> rows = new ArrayList<>();

  public TableSample(DataTableSpec spec, Optional<BufferedDataTable> table) {
    this.spec = spec;
    // In a loop, the table at hand may still be that of the iteration before.
    table.filter(data -> data.getSpec().equalStructure(spec)).ifPresent(this::read);
  }

  public DataTableSpec spec() {
    return spec;
  }

  /** A column's first cells that are not missing; none while they are not known. */
  List<DataCell> cells(DataColumnSpec column) {
    int index = spec.findColumnIndex(column.getName());
    return rows.stream().map(row -> row.getCell(index)).filter(cell -> !cell.isMissing()).toList();
  }

  boolean hasRows() {
    return !rows.isEmpty();
  }

  private void read(BufferedDataTable table) {
    try (CloseableRowIterator all = table.iterator()) {
      while (rows.size() < ROWS && all.hasNext()) {
        rows.add(all.next());
      }
    }
  }
}
