package org.plr.knime.core.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A model run on the inputs of the rows that it keeps, without a look at the columns.
 *
 * @param firstRow the number of the first of those rows in its series, from 1
 * @param inputs each input's values, in the settings' order; NaN where one is missing
 */
public record FreeRun(long firstRow, List<List<Double>> inputs, List<Column> columns) {
  /**
   * One column; NaN stands where a value is missing.
   *
   * @param fit 100 (1 − ‖measured − simulated‖/‖measured − their mean‖), if the column has moved
   */
  public record Column(List<Double> measured, List<Double> simulated, OptionalDouble fit) {}
}
