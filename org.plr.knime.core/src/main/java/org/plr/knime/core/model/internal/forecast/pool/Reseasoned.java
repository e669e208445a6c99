package org.plr.knime.core.model.internal.forecast.pool;

import org.plr.knime.core.model.internal.calendar.Decomposition;

/** A candidate for the values without their seasons, with the seasons put back. */
record Reseasoned(Candidate adjusted, Decomposition parts) implements Candidate {
  @Override
  public double[][] forecast(Grid grid) {
    double[][] table = adjusted.forecast(grid);
    for (int step = 0; step < table.length; step++) {
      for (int origin = 0; origin < grid.origins.length; origin++) {
        table[step][origin] += parts.seasonal(grid.target(step, origin));
      }
    }
    return table;
  }

  /**
   * The profiles have seen the outcomes, so the errors are enlarged to what new rows would give.
   */
  @Override
  public double[][] tried(Trials trials) {
    Grid grid = trials.grid();
    double[][] table = adjusted.tried(trials);
    double optimism = parts.optimism();
    double[] aligned = parts.aligned();
    double[] rest = parts.adjusted();
    for (int rung = 0; rung < table.length; rung++) {
      boolean[] known = trials.known(rung);
      double[] forecasts = table[rung];
      for (int origin = 0; origin < known.length; origin++) {
        if (known[origin]) {
          int row = grid.target(rung, origin);
          forecasts[origin] = aligned[row] + optimism * (forecasts[origin] - rest[row]);
        }
      }
    }
    return table;
  }
}
