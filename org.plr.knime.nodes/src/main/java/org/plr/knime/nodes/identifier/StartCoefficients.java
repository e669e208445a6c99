package org.plr.knime.nodes.identifier;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.table.CoefficientReader;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Tables;

/** Reads a table that is laid out like the Coefficients output. */
final class StartCoefficients {
  private final DataTableSpec spec;
  private final CoefficientReader reader;

  /** Refuses a table that lacks one of the columns. */
  StartCoefficients(DataTableSpec spec) {
    this.spec = spec;
    reader = new CoefficientReader(List.of(spec.getColumnNames()));
  }

  List<Coefficient> read(BufferedDataTable table, ExecutionMonitor monitor)
      throws CanceledExecutionException {
    Tables.read(table, monitor, row -> reader.add(name -> text(row, name), Tables.place(row)));
    return reader.coefficients();
  }

  private @Nullable String text(DataRow row, String column) {
    DataCell cell = row.getCell(spec.findColumnIndex(column));
    return cell.isMissing() ? null : ColumnRole.text(cell);
  }
}
