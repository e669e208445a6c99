package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Futures.assertFollows;
import static org.plr.knime.core.model.Futures.ends;
import static org.plr.knime.core.model.Futures.noisy;
import static org.plr.knime.core.model.Futures.steps;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;

/** Bounds, totals, and learning across series. */
class ForecastOptionsTest {
  private static final int MONTHS = 48;

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aForecastApproachesABound(double sign) {
    double[] logits = noisy(1, 80, row -> 2 * (row - 50));
    double[] values = Arrays.stream(logits).map(x -> sign * 40 / (1 + Math.exp(-x / 30))).toArray();
    Settings.Builder settings =
        Series.settings()
            .minimum(OptionalDouble.of(Math.min(0, sign * 40)))
            .maximum(OptionalDouble.of(Math.max(0, sign * 40)));
    SeriesModel model = Series.fit(settings, values);
    assertFollows(row -> sign * 40 / (1 + Math.exp((50 - row) / 15.0)), model, 60, 0.3);
    for (Estimate step : steps(model, 60)) {
      assertTrue(Math.max(-ends(step).lower(), ends(step).upper()) < 40, step.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0x2"})
  void valuesBeyondABoundAreNamedAndTheForecastKeepsToIt(String pastPoles) {
    Settings.Builder settings =
        Series.settings().poles(Series.poles("", pastPoles, "")).maximum(OptionalDouble.of(50));
    SeriesModel model = Series.fit(settings, noisy(2, 60, row -> row));
    Plants.assertWarns(model, Warning.Kind.BEYOND_BOUND, "maximum of 50", "above");
    assertTrue(steps(model, 30).stream().allMatch(step -> ends(step).upper() <= 50));
    assertThrows(InvalidInputException.class, settings.minimum(OptionalDouble.of(60))::build);
  }

  @ParameterizedTest
  @CsvSource({"0,''", "0.7,''", "1,''", "0.7,0x2"})
  void totalsAllowForCorrelatedErrors(double persistence, String pastPoles) {
    int series = 100;
    int horizon = 14;
    double variance = 0;
    for (int step = 1; step <= horizon; step++) {
      variance +=
          Math.pow(
              persistence == 1 ? step : (1 - Math.pow(persistence, step)) / (1 - persistence), 2);
    }
    Settings.Builder settings =
        Series.settings().allowNegative(true).poles(Series.poles("", pastPoles, ""));
    int covered = 0;
    double widths = 0;
    for (int seed = 0; seed < series; seed++) {
      double[] values = Series.arma(seed * 7919L, 300 + horizon, persistence, 0);
      SeriesModel model = Series.fit(settings, Arrays.copyOf(values, 300));
      List<Estimate> totals = model.totals(horizon, List.of()).get(0).steps();
      Estimate last = totals.get(horizon - 1);
      assertEquals(
          steps(model, horizon).stream().mapToDouble(Estimate::value).sum(), last.value(), 1e-9);
      assertEquals(ends(steps(model, 1).get(0)).upper(), ends(totals.get(0)).upper(), 1e-9);
      double outcome = Arrays.stream(values).skip(300).sum();
      covered += ends(last).lower() <= outcome && outcome <= ends(last).upper() ? 1 : 0;
      widths += (ends(last).upper() - ends(last).lower()) / 2 / series;
    }
    assertTrue(covered >= 89, covered + " of 100");
    assertEquals(1.1, widths / (1.96 * Math.sqrt(variance)), 0.2);
  }

  private static double year(int month) {
    return Math.exp(0.6 * Futures.wave(month, 12) + (month % 12 == 11 ? 0.4 : 0));
  }

  /** Monthly sales from some month on, with 3% noise and offers that add 50%. */
  private static SeriesModel product(
      long seed, int first, IntToDoubleFunction mean, double offers) {
    Random random = new Random(seed * 7919);
    SeriesModel model = new SeriesModel(Series.settings().inputs(List.of("offer")).build());
    for (int month = first; month < MONTHS; month++) {
      double offer = random.nextDouble() < offers ? 1 : 0;
      double sales =
          mean.applyAsDouble(month) * (1 + 0.5 * offer) * (1 + 0.03 * random.nextGaussian());
      model.add(LocalDateTime.of(2020, 1, 1, 0, 0).plusMonths(month), new double[] {sales, offer});
    }
    return model;
  }

  private static Siblings siblings() {
    Siblings all = Siblings.NONE;
    for (int seed = 1; seed <= 8; seed++) {
      double size = 50 * seed;
      all = all.plus(product(seed, seed, month -> size * year(month), 0.25).asSibling());
    }
    return all;
  }

  private static List<Estimate> withOneOffer(SeriesModel model) {
    double[][] future = new double[12][1];
    future[3][0] = 1;
    return model.forecast(12, List.of(future)).get(0).steps();
  }

  @Test
  void aNewProductBorrowsTheYearAndTheEffectOfAnOffer() {
    SeriesModel young = product(20, MONTHS - 5, month -> 70 * year(month), 0);
    young.learnFrom(siblings());
    List<Estimate> steps = withOneOffer(young);
    for (int step = 0; step < 12; step++) {
      double truth = 70 * year(MONTHS + step) * (step == 3 ? 1.5 : 1);
      assertEquals(1, steps.get(step).value() / truth, 0.1);
    }
    assertEquals(List.of(new Season("value", 12)), young.seasons());
    assertTrue(young.driverEffects().get(0).sentence().contains("other series"));
  }

  @Test
  void theBacktestDoesNotKnowTheSiblingsLaterRows() {
    SeriesModel young = product(20, MONTHS - 15, month -> 70 * year(month), 0);
    List<Backtest> alone = young.backtest(3);
    young.learnFrom(siblings());
    assertEquals(alone, young.backtest(3));
  }

  @Test
  void aLongSeriesBorrowsNothingAndOneWithoutTheSeasonHardlyAny() {
    Siblings siblings = siblings();
    SeriesModel old = product(21, 0, month -> 90 / year(month), 0.25);
    List<Estimate> alone = withOneOffer(old);
    old.learnFrom(siblings);
    assertEquals(alone, withOneOffer(old));

    SeriesModel flat = product(22, MONTHS - 14, month -> 90, 0);
    flat.learnFrom(siblings);
    assertEquals(90, withOneOffer(flat).get(6).value(), 6);
  }

  @Test
  void aYearOfFlatDaysDeclinesTheOthersSeason() {
    Siblings siblings = Siblings.NONE;
    for (int seed = 1; seed <= 3; seed++) {
      siblings = siblings.plus(daily(seed, 0, 0.5).asSibling());
    }
    SeriesModel flat = daily(4, 400, 0);
    flat.learnFrom(siblings);
    for (Estimate step : flat.forecast(180).get(0).steps()) {
      assertEquals(100, step.value(), 10);
    }
  }

  /** Up to day 800, with 5% noise and a year of this amplitude in the logarithm. */
  private static SeriesModel daily(long seed, int first, double amplitude) {
    Random random = new Random(seed * 7919);
    SeriesModel model = new SeriesModel(Series.settings().build());
    for (int day = first; day < 800; day++) {
      double logarithm = amplitude * Futures.wave(day, 365.25) + 0.05 * random.nextGaussian();
      model.add(
          LocalDateTime.of(2020, 1, 1, 0, 0).plusDays(day),
          new double[] {100 * Math.exp(logarithm)});
    }
    return model;
  }
}
