package org.plr.knime.core.plot;

import org.plr.knime.core.Limit;
import org.plr.knime.core.table.FutureInputs;

/**
 * The forecast that a page is to show.
 *
 * @param horizon the rows to forecast, or 0 for none
 * @param totals whether its running sum is shown too
 */
record ForecastRequest(int horizon, FutureInputs inputs, boolean totals) {
  ForecastRequest {
    Limit.HORIZON.check(horizon);
  }

  static ForecastRequest none() {
    return new ForecastRequest(0, new FutureInputs(), false);
  }
}
