package org.plr.knime.core.model.internal.row;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Bank;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.bank.Coefficients;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.FrozenBank;
import org.plr.knime.core.model.internal.bank.Recipe;
import org.plr.knime.core.model.internal.bank.RowPredictor;
import org.plr.knime.core.model.internal.guard.Census;
import org.plr.knime.core.model.internal.guard.ColumnHistory;
import org.plr.knime.core.model.internal.guard.GapGrowth;
import org.plr.knime.core.model.internal.guard.InputLine;
import org.plr.knime.core.model.internal.guard.WarmUp;
import org.plr.knime.core.model.internal.guard.WildGuard;
import org.plr.knime.core.model.internal.signal.Noise;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Quantile;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Takes rows in the user's units through a {@link Bank}: scaling, missing values, wild values and
 * flat stretches on the way in; intervals, scores and flags on the way out.
 */
public final class Stepper {
  /** After this many rows with no news, learning pauses so that the model is not forgotten. */
  private static final int LEAST_QUIET_ROWS = 400;

  /** The raw equations have no warm-up, but a score needs a few errors to stand on. */
  private static final int LEAST_ROWS_TO_FLAG = 6;

  private static final double FIRST_SEASON_ERROR = 10;

  private final Settings settings;
  private final List<Recipe> recipes;
  private final Scales scales;
  private final Census census;
  private final Bank bank;
  private final InputLine inputs;
  private final Noise noise;
  private final GapGrowth gapGrowth;
  private final Quantile quantile;
  private final WildGuard[] guards;
  private final ColumnHistory[] histories;
  private final Tally[] tallies;
  private final long warmUpRows;
  private final long mostQuietRows;

  private final double[] signals;
  private final double[] values;
  private final double[] predictions;
  private final double[] errors;
  private final double[] noiseErrors;

  private long rows;
  private long quietRows;
  private boolean learning = true;
  private @Nullable FrozenBank frozen;

  public Stepper(Blueprint blueprint, Scales scales, Census census) {
    settings = blueprint.settings();
    recipes = blueprint.recipes();
    int columns = settings.columns().size();
    this.scales = scales;
    this.census = census;
    bank =
        new Bank(settings, recipes, recipe -> Coefficients.startFilter(settings, recipe, scales));
    inputs = new InputLine(settings);
    noise = new Noise(columns, settings.raw());
    gapGrowth = new GapGrowth(columns);
    quantile = new Quantile(settings.confidence());
    guards = new WildGuard[columns];
    histories = new ColumnHistory[columns];
    tallies = new Tally[columns];
    Arrays.setAll(guards, column -> new WildGuard());
    Arrays.setAll(histories, column -> new ColumnHistory());
    Arrays.setAll(tallies, column -> new Tally());
    warmUpRows = warmUpRows(settings, recipes);
    mostQuietRows = Math.max(LEAST_QUIET_ROWS, 2L * settings.season());
    signals = new double[Signals.count(settings)];
    values = new double[columns];
    predictions = new double[columns];
    errors = new double[columns];
    noiseErrors = new double[columns];
  }

  /** Given poles warm up for a row a state; the automatic model leans on its small orders. */
  public static int warmUpRows(Settings settings, List<Recipe> recipes) {
    int order = settings.poles().isAutomatic() ? 0 : recipes.get(0).order();
    return settings.raw() ? 0 : Math.max(WarmUp.ROWS, order);
  }

  /** From the next row on, nothing more is learnt. */
  public void stopLearning() {
    learning = false;
  }

  public void next(double[] row, Outcome outcome) {
    boolean quiet = !inputs.next(row, scales, signals);
    boolean paused = quiet && quietRows >= mostQuietRows && learning && !settings.raw();
    outcome.warmUp = rows < warmUpRows;
    outcome.restarted = false;
    if (!paused) {
      predict(outcome);
    }
    for (int column = 0; column < histories.length; column++) {
      quiet &= report(column, row[column], paused, outcome);
    }
    if (paused && quiet) {
      bank.skip();
    } else {
      if (paused) {
        predict(outcome);
      }
      learn(row);
    }
    for (int column = 0; column < histories.length; column++) {
      if (Double.isFinite(row[column])) {
        histories[column].observe(values[column]);
      } else {
        histories[column].miss(values[column]);
      }
    }
    quietRows = quiet ? quietRows + 1 : 0;
    rows++;
  }

  private RowPredictor predictor() {
    return frozen != null ? frozen : bank;
  }

  private void predict(Outcome outcome) {
    outcome.restarted = predictor().announce(signals);
    if (!learning && frozen == null) {
      frozen = freezeBank();
    }
    predictor().predict(predictions);
    for (int column = 0; column < histories.length; column++) {
      double predicted = Double.isNaN(predictions[column]) ? Scales.LARGEST : predictions[column];
      predictions[column] = scales.unit(column) > 0 ? Scales.clamp(predicted, Scales.LARGEST) : 0;
      if (histories[column].missingRows() > 0) {
        bridgeGap(column);
      }
    }
  }

  private void bridgeGap(int column) {
    if (learning) {
      double offset = guards[column].offset();
      predictions[column] = histories[column].tether(predictions[column] + offset) - offset;
    }
    if (gapGrowth.isStale(rows)) {
      gapGrowth.refresh(rows, frozen != null ? frozen : freezeBank(), noise);
    }
  }

  /** Fills in a column of the prediction and scales its value. Returns whether that is no news. */
  private boolean report(int column, double value, boolean paused, Outcome outcome) {
    ColumnHistory history = histories[column];
    double expected = paused ? history.latest() : predictions[column] + guards[column].offset();
    double deviation = noise.deviation(column) * gapGrowth.factor(column, history.missingRows());
    boolean known = scales.hasOrigin(column);
    outcome.expect(
        column,
        known ? scales.unscale(column, expected) : Double.NaN,
        scales.unit(column) * deviation * quantile.forRows(noise.rows(column)));
    if (!Double.isFinite(value)) {
      outcome.compare(column, value, Double.NaN, false);
      values[column] = expected;
      return true;
    }
    double scaled = scales.scale(column, value);
    values[column] = scaled;
    if (!known) {
      // A column's first value has nothing before it, and only places the origin.
      outcome.compare(column, Double.NaN, Double.NaN, false);
      history.observe(scaled);
      return false;
    }
    double error = scales.unit(column) > 0 ? scaled - expected : 0;
    double score = deviation > 0 ? error / deviation : 0;
    boolean anomaly =
        !outcome.warmUp
            && (!settings.raw() || noise.rows(column) >= LEAST_ROWS_TO_FLAG)
            && Math.abs(score) > settings.anomalyThreshold();
    outcome.compare(column, value, score, anomaly);
    if (!outcome.warmUp) {
      tallies[column].add(error, scaled - history.lastValue(), score, anomaly);
    }
    return scaled == history.lastValue();
  }

  private void learn(double[] row) {
    for (int column = 0; column < histories.length; column++) {
      ColumnHistory history = histories[column];
      errors[column] = 0;
      noiseErrors[column] = Double.NaN;
      if (Double.isFinite(row[column])) {
        double growth = gapGrowth.factor(column, history.missingRows());
        double value = values[column];
        errors[column] =
            settings.raw() || inputs.isNovel()
                ? value - guards[column].offset() - predictions[column]
                : guards[column].admit(value, predictions[column], ordinaryError(column) * growth);
        noiseErrors[column] = scales.unit(column) > 0 ? errors[column] / growth : Double.NaN;
      }
      signals[column] = predictions[column] + errors[column];
    }
    predictor().observe(signals, errors);
    if (learning) {
      noise.observe(noiseErrors);
    }
  }

  /** Until a whole season has been seen, its own ups and downs are still surprises. */
  private double ordinaryError(int column) {
    return Math.max(
        noise.largerDeviation(column), rows <= settings.season() ? FIRST_SEASON_ERROR : 0);
  }

  /** The model as a linear system. The last row is learnt first, so no row may follow. */
  public Fit freeze() {
    bank.announce(signals);
    return new Fit(settings, recipes, freezeBank(), scales, noise, quantile);
  }

  private FrozenBank freezeBank() {
    int[] standIns = new int[signals.length];
    Arrays.setAll(
        standIns,
        s -> settings.raw() ? s : scales.unit(s) > 0 ? census.original(s) : FrozenBank.NOTHING);
    return bank.freeze(noise, standIns);
  }

  public Bank bank() {
    return bank;
  }

  public Tally tally(int column) {
    return tallies[column];
  }

  public long missingRows(int column) {
    return histories[column].missingRows();
  }

  /** Whether the last prediction lay beyond what the scaled numbers can hold. */
  public boolean overflowed(int column) {
    return Math.abs(predictions[column]) >= Scales.LARGEST;
  }

  public void exchange(StateExchange state) {
    rows = state.count("steps", rows);
    quietRows = state.count("quietRows", quietRows);
    inputs.exchange(state.part("inputs"));
    noise.exchange(state.part("noise"));
    gapGrowth.exchange(state.part("gapGrowth"));
    for (int column = 0; column < histories.length; column++) {
      StateExchange part = state.part("column" + column);
      histories[column].exchange(part.part("history"));
      guards[column].exchange(part.part("guard"));
      tallies[column].exchange(part.part("tally"));
    }
    bank.exchange(state.part("bank"));
  }
}
