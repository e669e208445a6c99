package org.plr.knime.tests.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowIterator;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;

/** An input table, given column by column. Its rows are made as they are read. */
public final class TestTable implements DataTable {
  private final List<DataColumnSpec> specs = new ArrayList<>();
  private final List<IntFunction<DataCell>> columns = new ArrayList<>();
  private int rows;

  /** Adds a column of doubles, in which NaN stands for a missing cell. */
  public TestTable doubles(String name, double... values) {
    return column(
        name,
        DoubleCell.TYPE,
        values.length,
        row -> Double.isNaN(values[row]) ? DataType.getMissingCell() : new DoubleCell(values[row]));
  }

  /** Adds a column of text, in which null stands for a missing cell. */
  public TestTable strings(String name, @Nullable String... values) {
    return column(
        name,
        StringCell.TYPE,
        values.length,
        row -> values[row] == null ? DataType.getMissingCell() : new StringCell(values[row]));
  }

  /** Adds a column of any type. */
  public TestTable column(String name, DataType type, int length, IntFunction<DataCell> cellAt) {
    if (!columns.isEmpty() && length != rows) {
      throw new IllegalArgumentException(name + " has " + length + " rows, not " + rows);
    }
    rows = length;
    specs.add(new DataColumnSpecCreator(name, type).createSpec());
    columns.add(cellAt);
    return this;
  }

  @Override
  public DataTableSpec getDataTableSpec() {
    return new DataTableSpec(specs.toArray(DataColumnSpec[]::new));
  }

  @Override
  public RowIterator iterator() {
    return new RowIterator() {
      private int row;

      @Override
      public boolean hasNext() {
        return row < rows;
      }

      @Override
      public DataRow next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        DataCell[] cells = new DataCell[columns.size()];
        Arrays.setAll(cells, column -> columns.get(column).apply(row));
        return new DefaultRow(RowKey.createRowKey((long) row++), cells);
      }
    };
  }
}
