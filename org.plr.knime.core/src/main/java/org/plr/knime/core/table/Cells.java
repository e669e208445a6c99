package org.plr.knime.core.table;

/**
 * One row of results, by column index. A cell is absent or holds a value of its column's {@link
 * Column.Type}; it is never NaN or infinite. The object may be reused for the next row.
 */
public interface Cells {
  /** False where the cell is absent. The other methods may be called only where this is true. */
  boolean has(int column);

  /** The value of a cell of any type. */
  Object value(int column);

  /** The value of a {@code NUMBER} cell. */
  default double number(int column) {
    return (Double) value(column);
  }

  /** The value of a {@code FLAG} cell. */
  default boolean flag(int column) {
    return (Boolean) value(column);
  }
}
