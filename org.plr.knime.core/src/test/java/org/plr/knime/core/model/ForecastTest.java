package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Futures.DAILY;
import static org.plr.knime.core.model.Futures.WEEK;
import static org.plr.knime.core.model.Futures.assertFollows;
import static org.plr.knime.core.model.Futures.ends;
import static org.plr.knime.core.model.Futures.fit;
import static org.plr.knime.core.model.Futures.noisy;
import static org.plr.knime.core.model.Futures.steps;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.model.Warning.Kind;

/** Forecasts of series whose future is known. */
class ForecastTest {
  @Test
  void aShortLineGoesOn() {
    IntToDoubleFunction mean = row -> 100 + 10.0 * row;
    assertFollows(mean, fit(List.of(), noisy(1, 14, mean)), 6, 3);
  }

  @Test
  void aShortNoisyLineIsHardlyDamped() {
    double errors = 0;
    for (int seed = 0; seed < 40; seed++) {
      IntToDoubleFunction mean = row -> 20 + 0.3 * row;
      List<Estimate> steps = steps(fit(List.of(), noisy(seed * 7919L, 40, mean)), 60);
      errors += Math.abs(steps.get(59).value() - mean.applyAsDouble(99)) / 40;
    }
    // The least-squares line errs by 0.88 there, and a flat forecast by 18.
    assertTrue(errors < 1.5, "The mean error is " + errors);
  }

  @Test
  void growthThatRareDemandCannotHaveIsWarnedOf() {
    Settings.Builder growing = Series.settings().growth(Growth.MULTIPLICATIVE);
    double[] rare = new Random(1).doubles(120).map(draw -> draw < 0.3 ? 2 : 0).toArray();

    Plants.assertWarns(Series.fit(growing, rare), Kind.GROWTH_NOT_USED, "0 on too many rows");
    Plants.assertWarns(
        Series.fit(growing, noisy(1, 120, row -> 0)), Kind.GROWTH_NOT_USED, "negative");
    assertEquals(List.of(), Series.fit(growing, noisy(1, 120, row -> 50)).warnings());
  }

  @Test
  void aDeclineStaysAboveZeroUnlessNegativesAreAllowed() {
    IntToDoubleFunction fading = row -> 900 * Math.pow(0.94, row);
    assertFollows(fading, fit(List.of(), noisy(2, 36, fading)), 36, 5);

    double[] falling = noisy(2, 40, row -> 210 - 5.0 * row);
    for (Settings.Builder settings :
        List.of(
            Series.settings(),
            Series.settings().poles(Series.poles("", "0", "")).baseline(Baseline.TREND))) {
      assertTrue(
          steps(Series.fit(settings, falling), 20).stream()
              .allMatch(step -> step.value() >= 0 && ends(step).lower() >= 0));
      assertEquals(
          -85, steps(Series.fit(settings.allowNegative(true), falling), 20).get(19).value(), 15);
    }
  }

  @Test
  void rareDemandGetsItsMeanRate() {
    Random random = new Random(3);
    double[] sales = random.doubles(400).map(x -> x < 0.12 ? 1 + random.nextInt(7) : 0).toArray();
    SeriesModel model = fit(DAILY, sales);
    assertFollows(row -> 0.48, model, 28, 0.12);
    assertEquals(0, ends(steps(model, 1).get(0)).lower());
  }

  @Test
  void theZerosBeforeALaunchAreNoRareDemand() {
    IntToDoubleFunction mean = row -> 40 + 0.5 * row;
    double[] sales = noisy(4, 120, mean);
    Arrays.fill(sales, 0, 70, 0);
    assertFollows(mean, fit(List.of(), sales), 12, 1.5);
  }

  @Test
  void aCycleIsFollowedUntilItFades() {
    Random random = new Random(5);
    double[] cycle = new double[1030];
    for (int row = 2; row < cycle.length; row++) {
      cycle[row] =
          1.5 * cycle[row - 1] - 0.85 * cycle[row - 2] + (row < 1000 ? random.nextGaussian() : 0);
    }
    assertFollows(row -> cycle[row], fit(List.of(), Arrays.copyOf(cycle, 1000)), 30, 0.75);
  }

  @Test
  void aColumnProfitsFromOneThatLeadsIt() {
    double[] leader = Series.arma(6, 400, 0.5, 0);
    double[] follower = noisy(7, 400, row -> row < 3 ? 0 : 10 * leader[row - 3]);
    SeriesModel model = Series.fit(Settings.forColumns(List.of("a", "b")), follower, leader);
    assertFollows(row -> 10 * leader[row - 3], model, 3, 0.75);
  }

  @Test
  void oneStepAheadItIsAsGoodAsThePrediction() {
    double[] values = Series.arma(8, 400, 0.7, 0.5);
    SeriesModel model = Series.fit(Series.settings(), Arrays.copyOf(values, 300));
    double forecast = 0;
    double predicted = 0;
    for (int row = 300; row < 400; row++) {
      forecast += Math.pow(steps(model, 1).get(0).value() - values[row], 2);
      predicted += Math.pow(model.next(values[row]).predicted(0) - values[row], 2);
    }
    assertTrue(Math.sqrt(forecast / predicted) < 1.05, forecast + " against " + predicted);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 80, 197, 199})
  void aWildValueLeavesNoTrace(int row) {
    IntToDoubleFunction mean = each -> 50 + WEEK[each % 7];
    double[] values = noisy(9, 200, mean);
    values[row] = 1e6;
    SeriesModel model = fit(DAILY, values);
    assertFollows(mean, model, 14, 0.6);
    assertTrue(ends(steps(model, 14).get(13)).upper() < 60);
  }

  @Test
  void aLevelShiftIsNoTrend() {
    IntToDoubleFunction mean = row -> WEEK[row % 7] + (row < 190 ? 50 : 90);
    assertFollows(mean, fit(DAILY, noisy(10, 200, mean)), 50, 1);
  }

  @Test
  void burstsThatDieAwayAreNoLevelShifts() {
    double[] values = noisy(17, 400, row -> 50);
    for (int start : new int[] {100, 147, 290}) {
      for (int row = start; row < 400; row++) {
        values[row] += 40 * Math.pow(0.9, row - start);
      }
    }
    assertFollows(row -> 50, fit(List.of(), values), 100, 3);
  }

  @Test
  void earlierRunsAreNoPartOfTheLastOne() {
    SeriesModel model = new SeriesModel(Series.settings().build());
    for (int run = 0; run < 3; run++) {
      model.startExperiment();
      for (double value : noisy(run, 120, row -> 0)) {
        model.next(value + 100 * run);
      }
    }
    assertFollows(row -> 200, model, 50, 0.5);
    assertTrue(model.backtest(100).get(0).steps().stream().allMatch(step -> step.mae() < 4));
  }

  @Test
  void missingRowsKeepTheSeasonInStep() {
    IntToDoubleFunction mean = row -> 50 + WEEK[row % 7];
    Random random = new Random(11);
    double[] values =
        noisy(
            11,
            300,
            row -> row > 289 || random.nextDouble() < 0.3 ? Double.NaN : mean.applyAsDouble(row));
    assertFollows(mean, fit(DAILY, values), 14, 0.6);
  }

  @Test
  void inputsAddTheirShareAndAClosedDayIsZero() {
    Random random = new Random(12);
    double[] offers = random.doubles(307).map(x -> x < 0.2 ? 1 : 0).toArray();
    double[] holidays = IntStream.range(0, 307).mapToDouble(row -> row % 43 == 2 ? 1 : 0).toArray();
    IntToDoubleFunction mean =
        row -> (1 - holidays[row]) * (60 + 2 * WEEK[row % 7] + 15 * offers[row]);
    double[] sales = noisy(13, 300, mean);
    Arrays.setAll(sales, row -> holidays[row] == 1 ? 0 : sales[row]);
    SeriesModel model =
        Series.fit(Series.settings().inputs(List.of("offer", "holiday")), sales, offers, holidays);
    model.expectSeasons(DAILY);
    offers[301] = 1;
    List<double[]> future =
        IntStream.range(300, 307)
            .mapToObj(row -> new double[] {offers[row], holidays[row]})
            .toList();
    List<Estimate> steps = model.forecast(7, future).get(0).steps();
    assertEquals(0, steps.get(3).value());
    for (int step = 0; step < 7; step++) {
      assertEquals(mean.applyAsDouble(300 + step), steps.get(step).value(), 1.5);
    }

    Split split = model.split(7, future).get(0);
    assertEquals(
        List.of("Level", "Season of 7 rows", "offer", "holiday", "Rest"),
        split.parts().stream().map(Split.Part::name).toList());
    for (int row = 0; row < 307; row++) {
      int at = row;
      double sum = split.parts().stream().mapToDouble(part -> part.values().get(at)).sum();
      assertEquals(row < 300 ? sales[row] : steps.get(row - 300).value(), sum, 1e-9);
    }
    List<Double> week = split.parts().get(1).values();
    assertEquals(24, week.get(299) - week.get(300), 1.5);
    assertTrue(split.parts().get(3).values().get(303) < -50);
  }

  @Test
  void aLongerHorizonChangesNoEarlierStep() {
    SeriesModel model = fit(DAILY, noisy(14, 150, row -> 10 + 0.2 * row + WEEK[row % 7]));
    List<Estimate> far = steps(model, 500);
    for (int horizon : new int[] {1, 5, 30}) {
      assertEquals(far.subList(0, horizon), steps(model, horizon));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void unitsDoNotMatter(double unit) {
    double[] values = noisy(15, 80, row -> 20 + 0.3 * row + WEEK[row % 7]);
    Estimate plain = steps(fit(DAILY, values), 9).get(8);
    Estimate scaled =
        steps(fit(DAILY, Arrays.stream(values).map(x -> x * unit).toArray()), 9).get(8);
    assertEquals(plain.value(), scaled.value() / unit, 1e-6);
    assertEquals(ends(plain).upper(), ends(scaled).upper() / unit, 1e-6);
  }

  @Test
  void onlyExplosiveGrowthIsCalledUnstable() {
    SeriesModel steady = fit(List.of(), noisy(16, 80, row -> 100 * Math.pow(1.05, row)));
    assertFalse(Series.warningKinds(steady).contains(Kind.UNSTABLE));
    SeriesModel explosive = fit(List.of(), noisy(16, 40, row -> 100 * Math.pow(1.5, row)));
    assertTrue(Series.warningKinds(explosive).contains(Kind.UNSTABLE));
  }

  @Test
  void anySeriesGetsFiniteOrderedAndBoundedResults() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 7919L);
      double[][] signals = {odd(random, 1 + random.nextInt(seed % 2 == 0 ? 12 : 150)), {}};
      signals[1] = odd(random, signals[0].length);
      List<String> columns = List.of("a", "b").subList(0, seed % 5 == 0 ? 2 : 1);
      Settings.Builder settings =
          Settings.forColumns(columns)
              .growth(Growth.values()[random.nextInt(3)])
              .seasons(random.nextBoolean() ? List.of() : List.of(2 + random.nextInt(24) / 2.0));
      SeriesModel model = Series.fit(settings, Arrays.copyOf(signals, columns.size()));
      for (Forecast forecast : model.forecast(200, List.of())) {
        double[] values = signals[columns.indexOf(forecast.column())];
        double largest =
            Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
        assertEquals(200, forecast.steps().size(), "seed " + seed);
        for (Estimate step : forecast.steps()) {
          Estimate.Interval ends =
              step.interval().orElse(new Estimate.Interval(step.value(), step.value()));
          assertTrue(ends.lower() <= step.value() && step.value() <= ends.upper(), "seed " + seed);
          assertTrue(Math.abs(step.value()) <= 400 * largest, "seed " + seed + ": " + step);
        }
      }
      model.backtest(5).forEach(backtest -> assertTrue(backtest.steps().get(0).mae() >= 0));
      model
          .split(5, List.of())
          .forEach(
              split ->
                  assertTrue(split.parts().get(0).values().stream().allMatch(Double::isFinite)));
    }
  }

  @Test
  void anyDriversAndOptionsGiveFiniteOrderedResultsWithinTheBounds() {
    Siblings siblings = Siblings.NONE;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed * 104_729L);
      int rows = 1 + random.nextInt(seed % 3 == 0 ? 12 : 120);
      double[][] signals = {odd(random, rows), odd(random, rows + 9), odd(random, rows + 9)};
      double most = seed % 4 == 0 ? 8 : Double.POSITIVE_INFINITY;
      SeriesModel model =
          new SeriesModel(
              Series.settings()
                  .inputs(List.of("u", "v"))
                  .inputDelay(seed % 7 == 0 ? 2 : 0)
                  .growth(Growth.values()[random.nextInt(3)])
                  .holidays(random.nextBoolean() ? "US" : "")
                  .maximum(seed % 4 == 0 ? OptionalDouble.of(most) : OptionalDouble.empty())
                  .build());
      long hours = new long[] {6, 24, 168}[random.nextInt(3)];
      for (int row = 0; row < rows; row++) {
        model.add(
            LocalDateTime.of(2023, 11, 1, 0, 0).plusHours(hours * row), Series.row(signals, row));
      }
      siblings = siblings.plus(model.asSibling());
      model.learnFrom(random.nextBoolean() ? siblings : Siblings.NONE);
      List<double[]> future =
          IntStream.range(rows, rows + random.nextInt(10))
              .mapToObj(row -> new double[] {signals[1][row], signals[2][row]})
              .toList();
      for (Forecast forecast : model.forecast(9, future)) {
        assertEquals(9, forecast.steps().size(), "seed " + seed);
        for (Estimate step : forecast.steps()) {
          Estimate.Interval ends =
              step.interval().orElse(new Estimate.Interval(step.value(), step.value()));
          assertTrue(
              ends.lower() <= step.value() && step.value() <= ends.upper() && ends.upper() <= most,
              "seed " + seed);
        }
        assertEquals(9, model.totals(9, future).get(0).steps().size(), "seed " + seed);
        assertTrue(
            model.split(9, future).get(0).parts().get(0).values().stream()
                .allMatch(Double::isFinite),
            "seed " + seed);
      }
      for (DriverEffect effect : model.driverEffects()) {
        assertFalse(effect.sentence().matches(".*(NaN|Infinity).*"), seed + effect.sentence());
        assertTrue(
            effect.curve().stream().allMatch(point -> Double.isFinite(point.effect().value())),
            "seed " + seed);
      }
      model.backtest(3).forEach(backtest -> assertTrue(backtest.steps().get(0).mae() >= 0));
    }
  }

  /** Mixes walks, steps, counts, zeros, spikes and gaps. */
  private static double[] odd(Random random, int rows) {
    double missing = random.nextInt(3) * 0.4;
    int kind = random.nextInt(8);
    int period = 2 + random.nextInt(11);
    double[] values = new double[rows];
    double walk = 0;
    for (int row = 0; row < rows; row++) {
      walk += random.nextGaussian();
      double value =
          switch (kind) {
            case 0 -> walk;
            case 1 -> Math.exp(walk);
            case 2 -> Math.max(0, Math.rint(walk));
            case 3 -> row % 4 == 0 ? 0 : 5 + row;
            case 4 -> random.nextInt(30) == 0 ? 1e9 : 3;
            case 5 -> 1 / random.nextGaussian();
            case 6 -> row % period == 1 ? 9 + walk * walk : 0;
            default -> row > rows / 2 ? 0 : 7;
          };
      values[row] = random.nextDouble() < missing ? Double.NaN : value;
    }
    return values;
  }
}
