package org.plr.knime.core.model.internal.plant;

/** Works out the columns from the inputs alone, row by row. Not thread-safe. */
public interface FreeRunner {
  /**
   * Writes each column's simulated value, or NaN where there is none.
   *
   * @param row the columns and then the inputs, in the user's units
   */
  void next(double[] row, boolean firstOfRun, double[] simulated);
}
