package org.plr.knime.core.model.internal.forecast;

import java.util.List;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/** The forecasts of a series from its last row. Good until the next row. */
public final class Forecasts {
  private final Evidence evidence;

  public Forecasts(Evidence evidence, Responses responses) {
    this.evidence = evidence;
  }

  public List<Forecast> forecast(int horizon, List<double[]> futureInputs) {
    return Forecaster.forecast(
        evidence.fit(), evidence.learner().spareStepper(), horizon, futureInputs);
  }
}
