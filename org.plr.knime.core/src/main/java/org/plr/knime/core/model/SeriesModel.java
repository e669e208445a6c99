package org.plr.knime.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.Coefficients;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.Recipe;
import org.plr.knime.core.model.internal.forecast.Forecaster;
import org.plr.knime.core.model.internal.guard.Census;
import org.plr.knime.core.model.internal.guard.WarmUp;
import org.plr.knime.core.model.internal.response.FrequencyResponses;
import org.plr.knime.core.model.internal.response.TimeResponses;
import org.plr.knime.core.model.internal.row.Stepper;
import org.plr.knime.core.model.internal.series.Assessment;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Quantile;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/** The model of one series, which learns row by row in constant memory. Not thread-safe. */
public final class SeriesModel {
  private final Settings settings;
  private final Census census;
  private final WarmUp warmUp;
  private final Scales scales;
  private final Quantile quantile;
  private final Outcome outcome;
  private final Prediction prediction;
  private @Nullable Stepper stepper;
  private long rows;

  /** Worked out on demand, and good until the next row. */
  private @Nullable Assessment assessment;

  public SeriesModel(Settings settings) {
    this.settings = settings;
    census = new Census(settings);
    warmUp = new WarmUp(Signals.count(settings));
    scales = new Scales(Signals.count(settings), settings.raw());
    quantile = new Quantile(settings.confidence());
    outcome = new Outcome(settings.columns().size());
    prediction = new Prediction(outcome);
    stepper = settings.raw() ? new Stepper(settings, settings.recipes(), scales, census) : null;
  }

  public Settings settings() {
    return settings;
  }

  /** A generous estimate of the heap that one model with these settings takes, in bytes. */
  public static long heapBytes(Settings settings) {
    long numbers = 600 + (long) settings.inputDelay() * settings.inputs().size();
    for (Recipe recipe : settings.recipes()) {
      long order = recipe.order();
      long channels = recipe.feeds().size();
      long perState =
          11 + 3L * recipe.targets() + (channels > 1 ? 8 * channels * (channels + 1) : 0);
      numbers += 150 + (long) recipe.season() * Signals.count(settings) + order * perState;
      numbers += settings.engine() == Engine.DENSE ? 2 * order * order : 0;
    }
    return Double.BYTES * numbers;
  }

  /**
   * Predicts a row from the earlier ones, then learns from it.
   *
   * @param row the columns and then the inputs, in the settings' order. A value that is not finite
   *     is missing: a column is predicted through, and an input keeps its last value.
   */
  public Prediction next(double... row) {
    checkLength(row);
    rows++;
    assessment = null;
    census.observe(row);
    if (stepper != null) {
      stepper.next(row, outcome);
    } else {
      warmUp.next(row, outcome, quantile);
      if (warmUp.isComplete()) {
        started();
      }
    }
    return prediction;
  }

  /** The number of rows given so far. */
  public long rows() {
    return rows;
  }

  /** An independent copy that goes on learning. */
  public SeriesModel copy() {
    SeriesModel copy = new SeriesModel(settings);
    StateExchange.restore(StateExchange.save(this::exchange), copy::exchange);
    return copy;
  }

  /** A copy that predicts and scores the rows that follow, and learns nothing from them. */
  public Scorer scorer() {
    Stepper unchanging = copy().started();
    unchanging.stopLearning();
    Outcome scored = new Outcome(settings.columns().size());
    Prediction view = new Prediction(scored);
    return row -> {
      checkLength(row);
      unchanging.next(row, scored);
      return view;
    };
  }

  /**
   * Forecasts each column that has had a value.
   *
   * @param futureInputs the inputs of the coming rows. Where a row is absent or a value is not
   *     finite, the input keeps its last value.
   */
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs) {
    return Forecaster.forecast(fit(), copy().started(), Limit.HORIZON.check(horizon), futureInputs);
  }

  /** Lags 0 to {@code lags} for each source (columns, then inputs) and each target. */
  public List<Response> impulseResponses(int lags) {
    return TimeResponses.of(fit(), ClosedLoop.PULSE, Limit.LAGS.check(lags));
  }

  /** The running sums of the impulse responses. */
  public List<Response> stepResponses(int lags) {
    return TimeResponses.of(fit(), ClosedLoop.STEP, Limit.LAGS.check(lags));
  }

  /** The responses at {@code points} evenly spaced frequencies, up to half a cycle a row. */
  public List<FrequencyResponse> frequencyResponses(int points) {
    return FrequencyResponses.of(fit(), Math.max(1, Limit.FREQUENCIES.check(points)));
  }

  /** What predicts each column now, heaviest first. */
  public List<Component> components() {
    return Coefficients.components(settings, (stepper != null ? stepper : copy().started()).bank());
  }

  public List<Coefficient> coefficients() {
    Stepper spent = copy().started();
    Fit fit = spent.freeze();
    return Coefficients.of(settings, spent.bank(), fit.scales());
  }

  public List<Diagnostics> diagnostics() {
    return assessment().diagnostics();
  }

  public List<Warning> warnings() {
    return assessment().warnings();
  }

  /**
   * Saves the whole state, or restores it into a new model, exactly. For this library's own use.
   */
  public void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    census.exchange(state.part("census"));
    if (state.flag("started", stepper != null)) {
      scales.exchange(state.part("scales"));
      stepper =
          stepper != null ? stepper : new Stepper(settings, settings.recipes(), scales, census);
      stepper.exchange(state);
    } else {
      warmUp.exchange(state.part("warmUp"));
    }
  }

  private void checkLength(double[] row) {
    if (row.length != Signals.count(settings)) {
      throw new InvalidInputException(
          "A row has "
              + row.length
              + " values; give "
              + Signals.count(settings)
              + ", the columns and then the inputs.");
    }
  }

  /** Ends the warm-up if it is still on: fixes the units and learns from the rows that it held. */
  private Stepper started() {
    if (stepper == null) {
      for (int signal = 0; signal < Signals.count(settings); signal++) {
        scales.setUnit(signal, warmUp.typicalChange(signal));
      }
      Stepper fresh = new Stepper(settings, settings.recipes(), scales, census);
      Outcome unused = new Outcome(settings.columns().size());
      warmUp.rows().forEach(row -> fresh.next(row, unused));
      warmUp.rows().clear();
      stepper = fresh;
    }
    return stepper;
  }

  private Fit fit() {
    return copy().started().freeze();
  }

  private Assessment assessment() {
    if (assessment == null) {
      Stepper spent = copy().started();
      assessment = Assessment.of(spent.freeze(), spent, census);
    }
    return assessment;
  }
}
