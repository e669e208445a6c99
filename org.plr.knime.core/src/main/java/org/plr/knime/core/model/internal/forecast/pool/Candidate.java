package org.plr.knime.core.model.internal.forecast.pool;

/** A way to forecast a column. */
interface Candidate {
  /** Fills a new table, each cell from the rows before its origin. */
  double[][] forecast(Grid grid);

  /** The forecasts by which it is judged. */
  default double[][] tried(Trials trials) {
    return forecast(trials.grid());
  }
}
