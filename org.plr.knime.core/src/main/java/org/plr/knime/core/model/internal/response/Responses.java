package org.plr.knime.core.model.internal.response;

import java.util.List;
import org.plr.knime.core.model.FrequencyResponse;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.row.Evidence;

/** The responses of a series at its last row. Good until the next row. */
public final class Responses {
  private final Evidence evidence;

  public Responses(Evidence evidence) {
    this.evidence = evidence;
  }

  public List<Response> impulse(int lags) {
    return TimeResponses.of(evidence.fit(), ClosedLoop.PULSE, lags);
  }

  public List<Response> step(int lags) {
    return TimeResponses.of(evidence.fit(), ClosedLoop.STEP, lags);
  }

  public List<FrequencyResponse> frequency(int points) {
    return FrequencyResponses.of(evidence.fit(), points);
  }
}
