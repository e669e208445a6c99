package org.plr.knime.core.model.internal.forecast;

import java.util.List;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;

/** A way to forecast a series from its last row. */
interface Forecaster {
  /** Each column that has had a value. */
  List<Forecast> forecast(int horizon, List<double[]> futureInputs, double confidence);

  /** The sums of those forecasts up to each step. */
  List<Forecast> totals(int horizon, List<double[]> futureInputs, double confidence);

  /** Empty for the columns that follow the responses to their inputs. */
  List<DriverEffect> driverEffects();

  /** Whether any column does. */
  boolean usesResponses();

  /** What other series can learn from this one. */
  Shared lent();

  /** Forecasts from each of these kept rows, in ascending order, from the rows before it alone. */
  void replay(int[] origins, int steps, Scorecard[] byColumn);

  /** The seasons that the forecasts follow. */
  List<Season> seasons();

  /** The outliers and level shifts, given the number of the oldest kept row. */
  default List<Screened> screened(long firstRow) {
    return List.of();
  }

  /** Whether a column could be forecast in proportion to its level. */
  boolean canGrow(String column);

  /** Empty if the forecasts have no parts. */
  List<Split> split(int horizon, List<double[]> futureInputs);
}
