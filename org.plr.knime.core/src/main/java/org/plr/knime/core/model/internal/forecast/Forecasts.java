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
public abstract class Forecasts {
  final Evidence evidence;
  private final Map<Integer, List<Backtest>> backtests = new HashMap<>();

  Forecasts(Evidence evidence) {
    this.evidence = evidence;
  }

  public static Forecasts of(Evidence evidence, Responses responses, Shared shared) {
    return evidence.format() != Format.ONE && evidence.settings().poles().isAutomatic()
        ? new PoolForecaster(evidence, responses, shared)
        : new FilterForecaster(evidence);
  }

  /** Each column that has had a value. */
  public abstract List<Forecast> forecast(
      int horizon, List<double[]> futureInputs, double confidence);

  /** The sums of those forecasts up to each step. */
  public abstract List<Forecast> totals(int horizon, List<double[]> futureInputs);

  /** The seasons that the forecasts follow. */
  public abstract List<Season> seasons();

  /** Forecasts from each of these kept rows, in ascending order, from the rows before it alone. */
  abstract void replay(int[] origins, int steps, Scorecard[] byColumn);

  /** Empty if the forecasts have no parts. */
  public List<Split> split(int horizon, List<double[]> futureInputs) {
    return List.of();
  }

  /** Empty for the columns that follow the responses to their inputs. */
  public List<DriverEffect> driverEffects() {
    return List.of();
  }

  /** Whether any column does. */
  public boolean usesResponses() {
    return true;
  }

  /** What other series can learn from this one. */
  public Shared lent() {
    return Shared.NOTHING;
  }

  /** The outliers and level shifts, given the number of the oldest kept row. */
  public List<Screened> screened(long firstRow) {
    return List.of();
  }

  /** Whether a column could be forecast in proportion to its level. */
  boolean canGrow(String column) {
    return false;
  }

  public List<Backtest> backtest(int horizon) {
    return backtests.computeIfAbsent(horizon, steps -> Backtests.of(evidence, this, steps));
  }

  /** None for a model of format 1, which keeps no rows to judge by. */
  public List<Warning> warnings() {
    return evidence.format() == Format.ONE ? List.of() : ForecastWarnings.of(evidence, this);
  }

  /** Rows beyond the horizon serve effects that come before their driver, as far as they fit. */
  List<double[]> checked(List<double[]> futureInputs, int horizon) {
    List<String> inputs = evidence.settings().inputs();
    for (int step = 0; step < Math.min(horizon, futureInputs.size()); step++) {
      if (futureInputs.get(step).length != inputs.size()) {
        throw new InvalidInputException(
            "Future row %s has %s values; give one for each of the inputs %s."
                .formatted(step + 1, futureInputs.get(step).length, inputs));
      }
    }
    return futureInputs.stream().takeWhile(row -> row.length == inputs.size()).toList();
  }
}
