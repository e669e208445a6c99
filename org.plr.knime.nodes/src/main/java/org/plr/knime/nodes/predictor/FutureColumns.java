package org.plr.knime.nodes.predictor;

import java.util.Optional;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Tables;

/** The columns of a table that hold a model's future inputs. */
final class FutureColumns {
  private final int[] inputs;
  private final Optional<Integer> group;

  /** Refuses a table that lacks one of the model's inputs, or its group column. */
  FutureColumns(TableSettings model, DataTableSpec table) {
    inputs = ColumnRole.NUMBER.indicesIn(table, model.model().inputs());
    group = model.group().map(name -> ColumnRole.GROUP.indexIn(table, name));
  }

  FutureInputs read(BufferedDataTable table, ExecutionMonitor monitor)
      throws CanceledExecutionException {
    FutureInputs future = new FutureInputs();
    Tables.read(
        table,
        monitor,
        row ->
            future.add(
                group.map(row::getCell).map(ColumnRole::text).orElse(""),
                ColumnRole.numbers(row, inputs)));
    return future;
  }
}
