package org.plr.knime.core.table;

import java.util.List;
import org.plr.knime.core.model.SeriesModel;

/** The inputs of the rows to be forecast, by group. */
@SuppressWarnings("DoNotCallSuggester")
public final class FutureInputs {
  /** None yet. */
  public FutureInputs() {}

  /**
   * Adds a group's next row.
   *
   * @param group "" for a table without groups
   * @param inputs in the settings' order; NaN where missing
   */
  public void add(String group, double... inputs) {
    throw new UnsupportedOperationException();
  }

  /** A group's rows, as {@link SeriesModel#forecast} takes them. */
  public List<double[]> of(String group) {
    throw new UnsupportedOperationException();
  }

  /** The most rows that any group has: the horizon that these inputs cover. */
  public int steps() {
    throw new UnsupportedOperationException();
  }
}
