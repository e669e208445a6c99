package org.plr.knime.core.table.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.table.Cells;

/** A row made cell by cell, from left to right. A number that is not finite becomes absent. */
public final class ListedCells implements Cells {
  private final List<@Nullable Object> cells = new ArrayList<>(12);

  public ListedCells add(@Nullable Object value) {
    cells.add(value instanceof Double number && !Double.isFinite(number) ? null : value);
    return this;
  }

  public ListedCells integer(long value) {
    return add(value);
  }

  public ListedCells optional(OptionalDouble value) {
    return add(value.orElse(Double.NaN));
  }

  /** Adds three cells: the value and the two ends of its interval. */
  public ListedCells estimate(Estimate estimate) {
    return add(estimate.value())
        .add(estimate.interval().map(Estimate.Interval::lower).orElse(null))
        .add(estimate.interval().map(Estimate.Interval::upper).orElse(null));
  }

  @Override
  public boolean has(int column) {
    return cells.get(column) != null;
  }

  @Override
  public Object value(int column) {
    Object value = cells.get(column);
    if (value == null) {
      throw new NoSuchElementException("Cell " + column + " is absent.");
    }
    return value;
  }
}
