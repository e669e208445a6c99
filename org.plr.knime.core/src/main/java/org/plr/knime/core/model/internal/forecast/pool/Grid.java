package org.plr.knime.core.model.internal.forecast.pool;

/**
 * The forecasts that are wanted: each step ahead from each origin. An origin is the number of rows
 * known, so step 1 from it is the row of that number. Both lists ascend. Results are laid out as
 * [step's index][origin's index].
 */
public final class Grid {
  final int[] origins;
  final int[] steps;

  public Grid(int[] origins, int[] steps) {
    this.origins = origins;
    this.steps = steps;
  }

  /** The row that a cell forecasts. */
  int target(int step, int origin) {
    return origins[origin] + steps[step] - 1;
  }

  double[][] newTable() {
    double[][] table = new double[steps.length][];
    for (int step = 0; step < table.length; step++) {
      table[step] = new double[origins.length];
    }
    return table;
  }
}
