package org.plr.knime.core.model.internal.forecast;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Backtest;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Format;

/** The forecasts of a series from its last row. Good until the next row. */
public final class Forecasts {
  private final Evidence evidence;
  private final Forecaster forecaster;
  private final Map<Integer, List<Backtest>> backtests = new HashMap<>();

  public Forecasts(Evidence evidence, Responses responses, Shared shared) {
    this.evidence = evidence;
    boolean pooled = evidence.format() != Format.ONE && evidence.settings().poles().isAutomatic();
    forecaster =
        pooled ? new PoolForecaster(evidence, responses, shared) : new FilterForecaster(evidence);
  }

  /** Refuses a level of confidence that is no share. */
  private static void checkConfidence(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new InvalidInputException(
          "An interval's level is "
              + confidence
              + "; change it to a share between 0 and 1, such as 0.8.");
    }
  }

  public List<Forecast> forecast(int horizon, List<double[]> futureInputs, double confidence) {
    checkConfidence(confidence);
    return forecaster.forecast(horizon, checked(futureInputs, horizon), confidence);
  }

  public List<Forecast> totals(int horizon, List<double[]> futureInputs, double confidence) {
    checkConfidence(confidence);
    return forecaster.totals(horizon, checked(futureInputs, horizon), confidence);
  }

  public Shared lent() {
    return forecaster.lent();
  }

  public List<DriverEffect> driverEffects() {
    return forecaster.driverEffects();
  }

  /** Whether the forecasts rest on the responses to the inputs. */
  public boolean usesResponses() {
    return forecaster.usesResponses();
  }

  public List<Backtest> backtest(int horizon) {
    return backtests.computeIfAbsent(horizon, steps -> Backtests.of(evidence, forecaster, steps));
  }

  public List<Split> split(int horizon, List<double[]> futureInputs) {
    return forecaster.split(horizon, checked(futureInputs, horizon));
  }

  public List<Screened> screened(long firstRow) {
    return forecaster.screened(firstRow);
  }

  public List<Season> seasons() {
    return forecaster.seasons();
  }

  /** None for a model of format 1, which keeps no rows to judge by. */
  public List<Warning> warnings() {
    return evidence.format() == Format.ONE ? List.of() : ForecastWarnings.of(evidence, forecaster);
  }

  /** Rows beyond the horizon serve effects that come before their driver, as far as they fit. */
  private List<double[]> checked(List<double[]> futureInputs, int horizon) {
    List<String> inputs = evidence.settings().inputs();

    for (int step = 0; step < Math.min(horizon, futureInputs.size()); step++) {
      if (futureInputs.get(step).length != inputs.size()) {
        throw new InvalidInputException(
            "Future row "
                + (step + 1)
                + " has "
                + futureInputs.get(step).length
                + " values; give one for each of the inputs "
                + inputs
                + ".");
      }
    }
    return futureInputs.stream().takeWhile(row -> row.length == inputs.size()).toList();
  }
}
