package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.forecast.pool.Range;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.row.Learner;
import org.plr.knime.core.model.internal.signal.Estimates;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/** The forecast of given poles, and of all models of format 1: the filters run on by themselves. */
final class FilterForecaster extends Forecasts {
  /** Each origin takes a copy of the whole model. */
  private static final int MOST_ORIGINS = 24;

  private final Settings settings;

  FilterForecaster(Evidence evidence) {
    super(evidence);
    settings = evidence.settings();
  }

  @Override
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs, double confidence) {
    return ClosedLoopPaths.forecast(
            evidence.fit(),
            evidence.learner().spareStepper(),
            horizon,
            checked(futureInputs, horizon),
            confidence)
        .stream()
        .map(each -> limited(each, evidence))
        .toList();
  }

  @Override
  public List<Forecast> totals(int horizon, List<double[]> futureInputs) {
    return forecast(horizon, futureInputs, settings.confidence()).stream()
        .map(FilterForecaster::summed)
        .toList();
  }

  /**
   * The growth of the intervals gives the sizes of the impulse response, through which each
   * surprise reaches the later steps. Taking them all as positive errs on the wide side.
   */
  private static Forecast summed(Forecast forecast) {
    List<Estimate> totals = new ArrayList<>();
    double total = 0;
    double width = 0;
    double response = 0;
    double squares = 0;
    for (Estimate step : forecast.steps()) {
      double own =
          step.interval()
              .map(ends -> Math.max(ends.upper() - step.value(), step.value() - ends.lower()))
              .orElse(Double.NaN);
      response += Math.sqrt(Math.max(0, own * own - width * width));
      width = Math.max(width, own);
      squares += response * response;
      total += step.value();
      if (!Double.isFinite(total)) {
        break;
      }
      totals.add(Estimates.within(total, Math.sqrt(squares)));
    }
    return new Forecast(forecast.column(), List.copyOf(totals));
  }

  @Override
  void replay(int[] origins, int steps, Scorecard[] byColumn) {
    History history = evidence.history();
    Learner learner = evidence.upTo(0).learner();
    Outcome unused = new Outcome(byColumn.length);
    double[] row = new double[Signals.count(settings)];
    int count = Math.min(MOST_ORIGINS, origins.length);
    for (int taken = 0, learnt = 0; taken < count; taken++) {
      int origin = origins[taken * origins.length / count];
      for (; learnt < origin; learnt++) {
        learner.next(history.row(learnt, row), Double.NaN, history.startsRun(learnt), unused);
      }
      int end = Math.min(history.size(), origin + steps);
      Evidence earlier = evidence.upTo(origin);
      for (Forecast forecast :
          ClosedLoopPaths.forecast(
              learner.spareStepper().freeze(),
              learner.spareStepper(),
              end - origin,
              Backtests.inputs(evidence, origin, end),
              settings.confidence())) {
        Scorecard card = byColumn[settings.columns().indexOf(forecast.column())];
        if (card.followsValue(origin)) {
          card.add(origin, limited(forecast, earlier).steps());
        }
      }
    }
  }

  @Override
  public List<Season> seasons() {
    boolean seasonal = settings.poles().isAutomatic() || settings.baseline() == Baseline.SEASON;
    return seasonal && !settings.raw() && settings.season() > 0
        ? settings.columns().stream().map(column -> new Season(column, settings.season())).toList()
        : List.of();
  }

  private Forecast limited(Forecast forecast, Evidence known) {
    Range range = Limits.of(known, settings.columns().indexOf(forecast.column()));
    return new Forecast(forecast.column(), Limits.clamp(forecast.steps(), range));
  }
}
