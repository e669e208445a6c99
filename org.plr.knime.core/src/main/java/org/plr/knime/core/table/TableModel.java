package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.output.BacktestTable;
import org.plr.knime.core.table.internal.output.EffectWords;
import org.plr.knime.core.table.internal.output.ForecastTable;
import org.plr.knime.core.table.internal.output.PlantTables;
import org.plr.knime.core.table.internal.output.PooledDiagnostics;
import org.plr.knime.core.table.internal.output.ResponseTables;
import org.plr.knime.core.table.internal.output.ResponseWords;
import org.plr.knime.core.table.internal.output.SeasonNames;
import org.plr.knime.core.table.internal.output.SummaryTables;
import org.plr.knime.core.table.internal.output.TimeSteps;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.support.Workers;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;

/** The models of a table's series, with their place in time. Immutable and thread-safe. */
public final class TableModel {
  /** The length of a response unless the user says otherwise. */
  public static final int DEFAULT_LAGS = 50;

  /** The length of a forecast unless the user says otherwise. */
  public static final int DEFAULT_HORIZON = 20;

  /** The number of frequencies unless the user says otherwise. */
  public static final int DEFAULT_FREQUENCIES = 256;

  private final SeriesSet all;

  TableModel(SeriesSet all) {
    this.all = all;
  }

  public TableSettings settings() {
    return all.settings();
  }

  /** The same model, whose tables are worked out on so many threads; 0 is all cores. */
  public TableModel threads(int count) {
    return new TableModel(
        all.onThreads(Limit.THREADS.check(count) == 0 ? Workers.allCores() : count));
  }

  /**
   * The same model with another confidence, false-alarm rate or the like. Refuses settings that
   * would change what it has learnt: see {@link Settings#learnsLike}.
   */
  public TableModel withSettings(Settings changed) {
    if (changed.equals(settings().model())) {
      return this;
    }
    settings().withModel(changed).requireCompatibleWith(settings());
    return new TableModel(all.withModel(changed));
  }

  /** In order of first appearance. "" is the missing group, and the only one without groups. */
  public List<String> groups() {
    return all.groups();
  }

  /** The rows that all series have seen. */
  public long rows() {
    return all.rows();
  }

  /** A copy of a group's model. Refuses an unknown group. */
  public SeriesModel series(String group) {
    return all.find(group).read(SeriesModel::copy);
  }

  /** What a group's {@link #futurePositions} measure. */
  public Trace.Axis axis(String group) {
    return all.find(group).clock().map(clock -> clock.last().axis()).orElse(Trace.Axis.ROW);
  }

  /** Where a group's coming rows lie on the axis of its {@link Trace}. */
  public double[] futurePositions(String group, int horizon) {
    Series series = all.find(group);
    double[] positions = new double[Limit.HORIZON.check(horizon)];
    Optional<Stamp> last = series.clock().map(Clock::last);
    List<Stamp> future = series.clock().map(clock -> clock.future(horizon)).orElse(List.of());
    double position = last.map(Stamp::position).orElse((double) series.rows());
    // Where the step is unknown, a plot still needs somewhere to draw.
    double fallbackStep = last.filter(Stamp::hasDate).isPresent() ? 1000.0 * Stamp.DAY : 1;
    for (int step = 0; step < horizon; step++) {
      position = step < future.size() ? future.get(step).position() : position + fallbackStep;
      positions[step] = position;
    }
    return positions;
  }

  /** {@link Output#IMPULSE_RESPONSE}, for lags 0 to {@code lags}. */
  public Table impulseResponse(int lags) {
    return ResponseTables.overLags(
        all, Output.IMPULSE_RESPONSE, lags, model -> model.impulseResponses(lags));
  }

  /** {@link Output#STEP_RESPONSE}, for lags 0 to {@code lags}. */
  public Table stepResponse(int lags) {
    return ResponseTables.overLags(
        all, Output.STEP_RESPONSE, lags, model -> model.stepResponses(lags));
  }

  /** {@link Output#FREQUENCY_RESPONSE}. */
  public Table frequencyResponse(int frequencies) {
    return ResponseTables.overFrequencies(all, frequencies);
  }

  /** {@link Output#RESPONSE_SUMMARY}. */
  public Table responseSummary() {
    return PlantTables.summary(all);
  }

  /** {@link Output#REDUCED_MODEL}. */
  public Table reducedModel() {
    return PlantTables.reduced(all);
  }

  /** {@link Output#CURVES}: only the inputs whose gain varies, or that have play. */
  public Table curves() {
    return PlantTables.curves(all);
  }

  /** {@link Output#STRUCTURES}. */
  public Table structures() {
    return PlantTables.structures(all);
  }

  /** A group's step response to each input, in words. */
  public List<String> responseSentences(String group) {
    return afterLevels(ResponseWords.ofInputs(settings(), all.find(group)));
  }

  /**
   * The effects that a group's forecast found, for the holidays and for each column that its inputs
   * multiply or move at once. The step responses say more of the other columns.
   */
  public List<DriverEffect> driverEffects(String group) {
    return EffectWords.effects(settings(), all.find(group));
  }

  /** The {@link #driverEffects} in words, and the step responses where there are none. */
  public List<String> driverSentences(String group) {
    return afterLevels(EffectWords.sentences(settings(), all.find(group)));
  }

  private List<String> afterLevels(List<String> findings) {
    List<String> sentences = new ArrayList<>();
    for (TextInput input : settings().textInputs()) {
      String base = input.base().isEmpty() ? "an empty cell" : Words.quote(input.base());
      sentences.add(
          "The levels of " + Words.quote(input.column()) + " are compared with " + base + ".");
    }
    sentences.addAll(findings);
    return List.copyOf(sentences);
  }

  /**
   * A length that shows the responses to the inputs settle, and at least {@link #DEFAULT_LAGS}. Of
   * more than eight groups it goes by the first eight, and is at most 200.
   */
  public int settlingLags() {
    return PlantTables.settlingLags(all);
  }

  /** Empty without a time column, or where a group's stamps show no step. */
  public Optional<TimeStep> timeStep(String group) {
    return TimeSteps.of(settings(), all.find(group));
  }

  /** {@link Output#FORECAST}. Where future inputs are absent it forecasts them, and warns. */
  public Table forecast(int horizon, FutureInputs inputs) {
    return forecast(horizon, inputs, List.of());
  }

  /** The same with an interval at each of these further levels: {@link Output#forecastColumns}. */
  public Table forecast(int horizon, FutureInputs inputs, List<Double> levels) {
    return forecast(horizon, inputs, levels, false);
  }

  /** The same, with the sum up to each step and its interval if {@code totals} is set. */
  public Table forecast(int horizon, FutureInputs inputs, List<Double> levels, boolean totals) {
    return ForecastTable.of(all, horizon, inputs, levels, totals);
  }

  /** {@link Output#BACKTEST}, as {@link SeriesModel#backtest} has it. */
  public Table backtest(int horizon) {
    return BacktestTable.of(all, horizon);
  }

  /** The seasons that a column's forecast follows, such as "a week (7 rows)"; empty if none. */
  public String seasonNames(String group, String column) {
    return SeasonNames.of(all.find(group), column);
  }

  /** {@link Output#COEFFICIENTS}. */
  public Table coefficients() {
    return SummaryTables.coefficients(all);
  }

  /** {@link Output#COMPONENTS}. */
  public Table components() {
    return SummaryTables.components(all);
  }

  /** {@link Output#DIAGNOSTICS}. */
  public Table diagnostics() {
    return SummaryTables.diagnostics(all);
  }

  /**
   * The diagnostics over all groups by name, such as {@code rmse}, for flow variables. With several
   * columns the names are like {@code sales_rmse}. Each value is a Long, a finite Double or a
   * Boolean; one that is undefined is left out.
   */
  public Map<String, Object> diagnosticValues() {
    return PooledDiagnostics.of(all);
  }

  SeriesSet all() {
    return all;
  }
}
