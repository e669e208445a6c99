package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.support.Heap;

/** The inputs of the rows to be forecast, by group. */
public final class FutureInputs {
  private final Map<String, List<double[]>> rows = new HashMap<>();
  private final List<String> warnings;
  private double bytes;
  private int steps;

  /** None yet. */
  public FutureInputs() {
    this(List.of());
  }

  FutureInputs(List<String> warnings) {
    this.warnings = warnings;
  }

  /** What a {@link FutureReader} found amiss, one line each. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Adds a group's next row.
   *
   * @param group "" for a table without groups
   * @param inputs in the settings' order; NaN where missing
   */
  public void add(String group, double... inputs) {
    bytes +=
        32.0
            + Double.BYTES * inputs.length
            + (rows.containsKey(group) ? 0 : 200 + 2.0 * group.length());
    Heap.requireForResult(bytes, "The future inputs", "give fewer rows");
    List<double[]> own = rows.computeIfAbsent(group, name -> new ArrayList<>());
    steps = Math.max(steps, Limit.HORIZON.check(own.size() + 1L));
    own.add(inputs.clone());
  }

  /** A group's rows, as {@link SeriesModel#forecast} takes them. */
  public List<double[]> of(String group) {
    return Collections.unmodifiableList(rows.getOrDefault(group, List.of()));
  }

  /** The most rows that any group has: the horizon that these inputs cover. */
  public int steps() {
    return steps;
  }

  /** The groups that have rows. */
  public Set<String> groups() {
    return Collections.unmodifiableSet(rows.keySet());
  }
}
