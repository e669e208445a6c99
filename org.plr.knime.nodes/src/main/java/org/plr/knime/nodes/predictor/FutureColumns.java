package org.plr.knime.nodes.predictor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.FutureReader;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.MissingCodes;
import org.plr.knime.nodes.table.Stamps;
import org.plr.knime.nodes.table.Tables;

/** The columns of a table that hold the future values of a model's inputs. */
final class FutureColumns {
  private final FutureReader reader;
  private final Map<String, Function<DataRow, @Nullable Object>> cells = new HashMap<>();

  /** Refuses a table that lacks one of the model's inputs or group columns. */
  FutureColumns(TableSettings model, DataTableSpec table, MissingCodes missing) {
    reader = new FutureReader(model, table::containsName);
    List<String> times = model.time().map(TimeSettings::columnNames).orElse(List.of());
    for (String name : reader.columns()) {
      if (model.inputColumns().contains(name) && !model.isTextInput(name)) {
        int index = ColumnRole.NUMBER.indexIn(table, name);
        cells.put(name, row -> missing.number(row.getCell(index)));
      } else if (times.contains(name)) {
        Column.Type type = Stamps.column(table, name).type();
        int index = table.findColumnIndex(name);
        cells.put(name, row -> Stamps.read(row.getCell(index), type));
      } else {
        ColumnRole role = model.isTextInput(name) ? ColumnRole.DRIVER : ColumnRole.GROUP;
        int index = role.indexIn(table, name);
        cells.put(name, row -> ColumnRole.text(row.getCell(index)));
      }
    }
  }

  FutureInputs read(BufferedDataTable table, TableModel model, ExecutionMonitor monitor)
      throws CanceledExecutionException {
    if (table.size() == 0) {
      throw new InvalidInputException("The table of future drivers has no rows.");
    }
    Tables.read(
        table,
        monitor,
        row ->
            reader.add(
                name -> Objects.requireNonNull(cells.get(name)).apply(row), Tables.place(row)));
    return reader.matchedTo(model);
  }
}
