package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.run.feed.FutureRows;

/**
 * Reads a table of future inputs. If it has the model's time column, its rows are matched to the
 * forecast's by their stamps; otherwise each group's rows are taken in order.
 */
public final class FutureReader {
  private final FutureRows rows;

  /**
   * Starts on a table.
   *
   * @param hasColumn whether the table has a column of this name
   */
  public FutureReader(TableSettings settings, Predicate<String> hasColumn) {
    rows = new FutureRows(settings, hasColumn);
  }

  /** The columns that are read: the inputs, the group columns and any time columns. */
  public List<String> columns() {
    return rows.columns();
  }

  /**
   * Adds a row.
   *
   * @param cells by column: a {@link Number} for an input of numbers, a stamp as {@link Rows#time}
   *     gives it, and text otherwise; null where missing
   * @param place such as "line 12"
   */
  public void add(Function<String, @Nullable Object> cells, String place) {
    rows.add(cells, place);
  }

  /** The inputs of the rows that follow the model's. Refuses a stamp that is none of those. */
  public FutureInputs matchedTo(TableModel model) {
    List<String> warnings = new ArrayList<>();
    FutureInputs inputs = new FutureInputs(warnings);
    rows.match(model.all(), inputs::add, warnings);
    return inputs;
  }
}
