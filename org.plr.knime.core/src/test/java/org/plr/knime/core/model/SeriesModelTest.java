package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.arma;
import static org.plr.knime.core.model.Series.fit;
import static org.plr.knime.core.model.Series.poles;
import static org.plr.knime.core.model.Series.rmsOfLast;
import static org.plr.knime.core.model.Series.run;
import static org.plr.knime.core.model.Series.settings;
import static org.plr.knime.core.model.Series.warningKinds;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Series.Step;
import org.plr.knime.core.model.Warning.Kind;
import org.plr.knime.core.model.internal.signal.Signals;

/** What holds for every kind of model, and what the automatic one finds. */
class SeriesModelTest {
  static Stream<Settings> models() {
    Settings.Builder joint = Settings.forColumns(List.of("a", "b")).inputs(List.of("x"));
    return Stream.of(
        settings().build(),
        settings().season(5).forgetting(0.97).build(),
        settings().seasons(List.of(7.0, 10.4)).engine(Engine.DENSE).build(),
        settings().poles(poles("", "0,0.5", "")).baseline(Baseline.LINE).build(),
        Settings.forColumns(List.of("a", "b")).build(),
        joint.build(),
        joint.inputDelay(3).poles(poles("0.5", "0,0.3+0.4i", "0x2")).build(),
        joint.inputDelay(0).raw(true).engine(Engine.DENSE).build(),
        settings().poles(poles("0.6,0.8", "", "")).engine(Engine.PUBLISHED).build(),
        settings().poles(poles("", "0x3", "")).engine(Engine.LMS).baseline(Baseline.TREND).build());
  }

  /** Noise with a flat start, scattered gaps and a wild value. */
  private static double[][] awkward(Settings settings, int rows) {
    Random random = new Random(0);
    double[][] signals = new double[Signals.count(settings)][];
    Arrays.setAll(signals, signal -> arma(signal, rows, 0.7, 0.3));
    for (double[] signal : signals) {
      Arrays.fill(signal, 0, 4, 0);
      random.ints(rows / 15, 0, rows - 1).forEach(t -> signal[t] = Double.NaN);
    }
    signals[0][60] = 40;
    return signals;
  }

  @ParameterizedTest
  @MethodSource("models")
  void goesOnExactlyFromASavedStateAtEveryRow(Settings settings) {
    double[][] signals = awkward(settings, 120);
    SeriesModel whole = new SeriesModel(settings);
    List<Step> expected = run(whole, signals);
    SeriesModel resumed = new SeriesModel(settings);
    for (int t = 0; t < expected.size(); t++) {
      resumed = resumed.copy();
      assertEquals(expected.get(t), Step.of(resumed.next(Series.row(signals, t))), "row " + t);
    }
    assertEquals(whole.diagnostics(), resumed.diagnostics());
    assertEquals(whole.forecast(5, List.of()), resumed.forecast(5, List.of()));
  }

  /** A series this long is stored as its filters' state, and not learnt again from its rows. */
  @ParameterizedTest
  @MethodSource("models")
  void goesOnExactlyFromTheSavedStateOfALongSeries(Settings settings) {
    double[][] signals = awkward(settings, 700);
    List<Step> expected = run(new SeriesModel(settings), signals);
    SeriesModel resumed = new SeriesModel(settings);
    for (int t = 0; t < expected.size(); t++) {
      resumed = t > 520 && t % 17 == 0 ? resumed.copy() : resumed;
      assertEquals(expected.get(t), Step.of(resumed.next(Series.row(signals, t))), "row " + t);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {400.4, 400.6})
  void aSeasonThatIsNotWholeStaysInStep(double season) {
    double[] values = arma(13, 30 * 400, 0, 0);
    Arrays.setAll(values, t -> values[t] + 40 * Math.sin(2 * Math.PI * t / season));
    Settings.Builder given = settings().poles(poles("", "0x2", "")).baseline(Baseline.SEASON);
    List<Estimate> steps =
        fit(given.seasons(List.of(season)), values).forecast(6_000, List.of()).get(0).steps();
    for (int step = 5_600; step < 6_000; step++) {
      double change = steps.get(step).value() - steps.get(step - 100).value();
      double phase = 2 * Math.PI * (values.length + step) / season;
      double expected = 40 * (Math.sin(phase) - Math.sin(phase - 2 * Math.PI * 100 / season));
      assertEquals(expected, change, 3, "step " + step);
    }
  }

  @Test
  void allGivenSeasonsServeOneComponent() {
    double[] values = arma(14, 4_000, 0, 0);
    double[] year = arma(16, 365, 0, 0);
    Arrays.setAll(values, t -> values[t] + (t % 7 == 0 ? 4 : 0) + 3 * year[t % 365]);
    SeriesModel model = new SeriesModel(settings().seasons(List.of(7.0, 365.0)).build());
    assertEquals(1, Series.rmsOfLast(Series.run(model, values), 1_000), 0.1);
    assertEquals(Baseline.SEASON, model.components().get(0).baseline());
  }

  @Test
  void aLongDeadTimeIsFoundFromAllTheRows() {
    double[] input = arma(17, 220, 0, 0);
    double[] other = arma(18, 220, 0, 0);
    double[] values = arma(19, 220, 0, 0);
    Arrays.setAll(values, t -> 0.05 * values[t] + (t < 24 ? 0 : input[t - 24]));
    List<Step> steps = run(settings().inputs(List.of("x", "z")), values, input, other);
    assertTrue(rmsOfLast(steps, 60) < 0.15, () -> "error " + rmsOfLast(steps, 60));
  }

  @Test
  void onlyCoefficientsThatCarryWeightAreListed() {
    SeriesModel model = fit(settings(), arma(15, 104, 0.8, 0));
    List<String> heavy =
        model.components().stream().filter(c -> c.weight() > 0.05).map(Component::name).toList();
    List<Coefficient> listed = model.coefficients();
    assertTrue(listed.size() < 30, listed.size() + " coefficients");
    assertTrue(listed.stream().allMatch(coefficient -> heavy.contains(coefficient.component())));
    assertTrue(listed.stream().anyMatch(c -> c.component().equals(heavy.get(0))));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aPredictionIgnoresItsOwnRowAndWithGivenPolesStartsTheForecast(Settings settings) {
    double[][] signals = awkward(settings, 100);
    SeriesModel model = new SeriesModel(settings);
    for (int t = 0; t < 100; t++) {
      double[] row = Series.row(signals, t);
      if (t > 30 && Double.isFinite(signals[0][t - 1])) {
        double[] other = row.clone();
        Arrays.fill(other, 0, settings.columns().size(), 99);
        double predicted = model.copy().next(other).predicted(0);
        double[] inputs = Arrays.copyOfRange(row, settings.columns().size(), row.length);
        assertEquals(predicted, model.scorer().next(row).predicted(0), 1e-9);
        // The automatic model forecasts with models of its own.
        if (!settings.poles().isAutomatic()) {
          double forecast = model.forecast(1, List.of(inputs)).get(0).steps().get(0).value();
          assertEquals(predicted, forecast, 1e-9);
        }
        assertEquals(predicted, model.next(row).predicted(0));
      } else {
        model.next(row);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void answersBeforeAnyRow(Settings settings) {
    SeriesModel model = new SeriesModel(settings);
    assertEquals(1, model.impulseResponses(2).get(0).lags().get(0).value());
    assertEquals(4, model.frequencyResponses(4).get(0).points().size());
    assertTrue(warningKinds(model).contains(Kind.NO_VALUES));
    assertFalse(model.components().isEmpty());
  }

  @Test
  void scorerLearnsNothingAndLeavesTheModelAlone() {
    SeriesModel model = fit(settings(), arma(1, 1_000, 0.8, 0));
    List<Forecast> before = model.forecast(3, List.of());
    double[] reversed = arma(2, 1_000, -0.8, 0);
    Scorer scorer = model.scorer();
    List<Step> scored = Arrays.stream(reversed).mapToObj(v -> Step.of(scorer.next(v))).toList();
    assertEquals(before, model.forecast(3, List.of()));
    // Only the row after an outlier has a wider interval.
    double narrowest = scored.stream().skip(900).mapToDouble(Step::width).min().orElseThrow();
    assertEquals(scored.get(0).width(), narrowest, 1e-12);
    assertTrue(rmsOfLast(scored, 200) > 2);
    assertTrue(rmsOfLast(run(model, reversed), 200) < 1.3);
  }

  @Test
  void forecastFollowsTrendAndSeason() {
    double[] values = arma(3, 6 * 37, 0, 0);
    Arrays.setAll(values, t -> 0.1 * values[t] + truth(t));
    List<Estimate> steps =
        fit(settings().season(37), values).forecast(74, List.of()).get(0).steps();
    for (int step = 0; step < steps.size(); step++) {
      assertEquals(truth(values.length + step), steps.get(step).value(), 1, "step " + step);
    }
  }

  private static double truth(int t) {
    return 100 + 0.05 * t + (t % 37 < 9 ? 5 : 0);
  }

  @Test
  void forecastUsesFutureInputsAndThenForecastsThem() {
    double[] input = arma(4, 600, 0, 0);
    double[] values = arma(5, 600, 0, 0);
    Arrays.setAll(values, t -> 0.01 * values[t] + (t < 2 ? 0 : 3 * input[t - 2]));
    SeriesModel model = fit(settings().inputs(List.of("x")).inputDelay(2), values, input);
    List<Estimate> steps =
        model.forecast(5, List.of(new double[] {1}, new double[] {-2})).get(0).steps();
    double[] expected = {3 * input[598], 3 * input[599], 3, -6};
    for (int step = 0; step < expected.length; step++) {
      assertEquals(expected[step], steps.get(step).value(), 0.1);
    }
    assertEquals(0, steps.get(4).value(), 0.5);
    assertEquals(3 * 1.96, reach(steps.get(4)), 0.7);
  }

  @Test
  void intervalsCoverAndWidenLikeARandomWalks() {
    SeriesModel model = new SeriesModel(settings().build());
    List<Step> steps = run(model, arma(6, 4_000, 1, 0));
    assertEquals(
        0.95,
        steps.stream().filter(s -> Math.abs(s.innovation()) <= s.width() / 2).count() / 4e3,
        0.015);
    List<Estimate> forecast = model.forecast(16, List.of()).get(0).steps();
    assertEquals(4, reach(forecast.get(15)) / reach(forecast.get(0)), 0.5);
  }

  private static double reach(Estimate estimate) {
    return estimate.interval().orElseThrow().upper() - estimate.value();
  }

  @Test
  void heaviestComponentCanBeGivenAsPoles() {
    double[] values = arma(7, 1_000, 0.6, 0.5);
    SeriesModel automatic = fit(settings(), values);
    assertEquals(1, automatic.components().stream().mapToDouble(Component::weight).sum(), 1e-12);
    Component best = automatic.components().get(0);
    Settings.Builder fixed =
        settings().poles(best.poles()).baseline(best.baseline()).forgetting(best.forgetting());
    assertEquals(rmsOfLast(run(settings(), values), 500), rmsOfLast(run(fixed, values), 500), 0.02);
  }

  @Test
  void coefficientsAreInTheUsersUnitsAndCanStartAModel() {
    double[] input = Arrays.stream(arma(8, 2_000, 0, 0)).map(x -> 1e3 * x).toArray();
    double[] values = arma(9, 2_000, 0, 0);
    Arrays.setAll(values, t -> 0.1 * values[t] + 2e-3 * input[t]);
    Settings.Builder settings =
        settings().inputs(List.of("x")).poles(poles("", "", "0x2")).prior(100);
    List<Coefficient> learnt = fit(settings.prior(1), values, input).coefficients();
    assertEquals(2e-3, learnt.get(0).real(), 2e-5);
    SeriesModel started =
        fit(settings.prior(1e4).initialCoefficients(learnt), Arrays.copyOf(values, 20), input);
    assertEquals(learnt.get(0).real(), started.coefficients().get(0).real(), 1e-8);
  }

  @Test
  void diagnosticsMatchTheRows() {
    double[] values = arma(10, 2_000, 0.5, 0);
    SeriesModel model = new SeriesModel(settings().build());
    List<Step> steps = run(model, values);
    int scored = (int) steps.stream().filter(step -> !step.warmUp()).count();
    Diagnostics found = model.diagnostics().get(0);
    assertEquals(scored, found.scoredRows());
    assertEquals(rmsOfLast(steps, scored), found.rmse().orElseThrow(), 1e-12);
    assertEquals(1 - Math.sqrt(0.75), found.skill().orElseThrow(), 0.03);
    assertTrue(found.ljungBoxPValue().orElseThrow() > 0.01);
    assertTrue(found.stable() && found.invertible());
  }

  @Test
  void poorFitsAndUnstableModelsAreSaid() {
    SeriesModel poor = fit(settings().poles(poles("0", "", "")), arma(11, 500, 1, 0));
    assertEquals(List.of(Kind.POOR_FIT), warningKinds(poor));
    assertTrue(poor.diagnostics().get(0).ljungBoxPValue().orElseThrow() < 1e-6);

    SeriesModel explosive =
        fit(settings().raw(true).poles(poles("", "0", "")), arma(12, 200, 1.05, 0));
    assertTrue(warningKinds(explosive).contains(Kind.UNSTABLE));
    assertFalse(explosive.diagnostics().get(0).stable());
    assertTrue(explosive.forecast(20_000, List.of()).get(0).steps().size() < 20_000);
  }

  @Test
  void resultsAreLookedUpByNameAndAPredictionCanBeKept() {
    SeriesModel model = new SeriesModel(settings().inputs(List.of("x")).build());
    double[] input = arma(1, 200, 0, 0);
    Series.run(model, Futures.noisy(2, 200, t -> 30 * input[t]), input);
    Prediction live = model.next(30, 1);
    Prediction kept = live.copy();
    Prediction.Column column = live.column("value");
    model.next(-30, -1);

    assertEquals(30, column.predicted(), 1);
    assertEquals(column, kept.column("value"));
    assertEquals(30, model.stepResponse("x", "value", 5).lags().get(5).value(), 0.5);
    assertEquals(0, model.impulseResponse("x", "value", 5).lags().get(5).value(), 0.5);
    assertEquals("x", model.responseSummary("x", "value").source());
    assertEquals(
        60, model.forecast("value", 1, List.of(new double[] {2})).steps().get(0).value(), 1);
    assertThrows(InvalidInputException.class, () -> kept.column("x"));
    assertThrows(InvalidInputException.class, () -> model.responseSummary("z", "value"));
  }
}
