package org.plr.knime.core.model.internal.row;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Bank;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.Format2Migration;
import org.plr.knime.core.model.internal.bank.FrozenBank;
import org.plr.knime.core.model.internal.bank.Recipe;
import org.plr.knime.core.model.internal.bank.RowPredictor;
import org.plr.knime.core.model.internal.signal.Bounds;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Noise;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Takes a row through a {@link Bank}: predict, compare, learn. What happens to each column on the
 * way is up to its {@link ColumnPath}.
 */
public final class Stepper {

  private final Settings settings;
  private final Quantile quantile;
  private final List<Recipe> recipes;
  private final Scales scales;
  private final SignalCheck signalCheck;
  private final Bank bank;
  private final InputDelayLine inputs;
  private final Noise noise;
  private final GapGrowth gapGrowth;
  private final RowCounter counter;
  private final ColumnPath[] paths;
  private final @Nullable SeriesSeasons seasons;

  private final double[] signals;
  private final double[] predictions;
  private final double[] errors;

  private boolean learning = true;
  private @Nullable FrozenBank frozen;

  Stepper(Blueprint blueprint, Scales scales, SignalCheck signalCheck, Bounds bounds) {
    settings = blueprint.settings();
    recipes = blueprint.recipes();
    quantile = blueprint.quantile();
    int columns = settings.columns().size();
    this.scales = scales;
    this.signalCheck = signalCheck;
    bank = new Bank(blueprint, scales);
    inputs = new InputDelayLine(settings);
    noise = new Noise(columns, settings.raw());
    gapGrowth = new GapGrowth(columns);
    counter = new RowCounter(settings, warmUpRows(settings, recipes));
    seasons = blueprint.followsCalendar() ? new SeriesSeasons(settings, scales, bank) : null;
    ColumnPath.Shared shared =
        new ColumnPath.Shared(
            blueprint, scales, bounds, noise, gapGrowth, inputs, counter, seasons);
    paths = new ColumnPath[columns];
    Arrays.setAll(paths, column -> new ColumnPath(column, shared));
    signals = new double[Signals.count(settings)];
    predictions = new double[columns];
    errors = new double[columns];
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

  /** The coming row begins another run of the plant. */
  void startRun(double[] row) {
    counter.startRun();
    if (!settings.raw()) {
      inputs.startRun(row, scales);
    }
  }

  /** Takes a row, with its time in seconds on the local clock or NaN. */
  public void next(double[] row, double time, Outcome outcome) {
    if (seasons != null) {
      seasons.advance(time);
      for (int column = 0; column < paths.length; column++) {
        seasons.multiply(column, paths[column].levelShift());
      }
    }
    boolean inputsMoved = inputs.next(row, scales, signals);
    boolean paused = !inputsMoved && learning && counter.isPaused();
    outcome.warmUp = counter.isWarmingUp();

    outcome.restarted = false;
    if (!paused) {
      predict(outcome);
    }
    boolean news = compare(row, paused, outcome) || inputsMoved;
    if (paused && !news) {
      bank.skip();
    } else {
      if (paused) {
        predict(outcome);
      }
      learn();
    }
    for (ColumnPath path : paths) {
      path.remember();
    }
    counter.advance(news);
  }

  /** Lets the calendar look at the kept rows, which must end with the last row. */
  void review(History history) {
    if (seasons != null && seasons.isDue()) {
      seasons.review(history, column -> paths[column].levelShift());
    }
  }

  private void predict(Outcome outcome) {
    outcome.restarted = predictor().announce(signals);
    if (!learning && frozen == null) {
      frozen = freezeBank();
    }
    predictor().predict(predictions);
    for (int column = 0; column < paths.length; column++) {
      paths[column].expect(predictions[column], learning);
      if (paths[column].missingRows() > 0 && gapGrowth.isStale(counter.rows())) {
        gapGrowth.refresh(counter.rows(), frozen != null ? frozen : freezeBank(), noise);
      }
    }
  }

  /** Returns whether any column has changed. */
  private boolean compare(double[] row, boolean paused, Outcome outcome) {
    boolean news = false;
    for (int column = 0; column < paths.length; column++) {
      news |= paths[column].compare(row[column], paused, outcome);
    }
    return news;
  }

  private void learn() {
    for (int column = 0; column < paths.length; column++) {
      errors[column] = paths[column].admit(learning);
      signals[column] = paths[column].predicted() + errors[column];
    }
    predictor().observe(signals, errors);
    if (learning) {
      noise.endRow();
    }
  }

  private RowPredictor predictor() {
    return frozen != null ? frozen : bank;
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
        s ->
            settings.raw() ? s : scales.unit(s) > 0 ? signalCheck.original(s) : FrozenBank.NOTHING);
    return bank.freeze(noise, standIns);
  }

  public Bank bank() {
    return bank;
  }

  public Tally tally(int column) {
    return paths[column].tally();
  }

  public long missingRows(int column) {
    return paths[column].missingRows();
  }

  /** Whether the last prediction lay beyond what the scaled numbers can hold. */
  public boolean overflowed(int column) {
    return Math.abs(paths[column].predicted()) >= Scales.LARGEST;
  }

  void exchange(StateExchange state) {
    counter.exchange(state);
    inputs.exchange(state.part("inputs"));
    noise.exchange(state.part("noise"));
    gapGrowth.exchange(state.part("gapGrowth"));
    for (int column = 0; column < paths.length; column++) {
      paths[column].exchange(state.part("column" + column));
    }
    if (seasons != null && state.has("calendar.row")) {
      seasons.exchange(state.part("calendar"));
    } else if (seasons != null) {
      Format2Migration.apply(bank.blueprint(), state.part("bank"));
    }
    bank.exchange(state.part("bank"));
  }
}
