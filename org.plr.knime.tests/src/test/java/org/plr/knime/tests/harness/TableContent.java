package org.plr.knime.tests.harness;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;

/** A table read into memory. Two are equal if their columns' names, row keys and cells are. */
public record TableContent(List<String> names, List<String> keys, List<List<DataCell>> rows) {
  /** Reads the whole table. */
  public static TableContent of(DataTable table) {
    DataTableSpec spec = table.getDataTableSpec();
    List<String> keys = new ArrayList<>();
    List<List<DataCell>> rows = new ArrayList<>();
    for (DataRow row : table) {
      keys.add(row.getKey().getString());
      rows.add(row.stream().toList());
    }
    return new TableContent(List.of(spec.getColumnNames()), keys, rows);
  }

  /** The cells of one column. */
  public List<DataCell> cells(String name) {
    int column = names.indexOf(name);
    if (column < 0) {
      throw new AssertionError("No column " + name + " among " + names);
    }
    return rows.stream().map(row -> row.get(column)).toList();
  }

  /** A numeric or Boolean column, with NaN for a missing cell. */
  public double[] doubles(String name) {
    return cells(name).stream()
        .mapToDouble(cell -> cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue())
        .toArray();
  }

  /** A column as text, with "?" for a missing cell. */
  public List<String> strings(String name) {
    return cells(name).stream().map(DataCell::toString).toList();
  }
}
