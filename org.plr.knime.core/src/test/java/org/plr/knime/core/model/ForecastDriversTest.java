package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Futures.WEEK;
import static org.plr.knime.core.model.Futures.ends;
import static org.plr.knime.core.model.Futures.noisy;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.InvalidInputException;

/** Forecasts with drivers whose true effect is known. */
class ForecastDriversTest {
  private static final LocalDateTime START = LocalDateTime.parse("2021-01-04T00:00");
  private static final Duration DAY = Duration.ofDays(1);

  /** A column and its one driver, of which the model has seen the first rows. */
  private static final class Case {
    final SeriesModel model = new SeriesModel(Series.settings().inputs(List.of("x")).build());
    final List<double[]> future;
    private final IntToDoubleFunction mean;
    private final int rows;

    Case(Duration step, int rows, double[] driver, IntToDoubleFunction mean, double[] values) {
      this.mean = mean;
      this.rows = rows;
      for (int row = 0; row < rows; row++) {
        model.add(START.plus(step.multipliedBy(row)), new double[] {values[row], driver[row]});
      }
      future = Arrays.stream(driver).skip(rows).mapToObj(x -> new double[] {x}).toList();
    }

    /** With noise of this deviation. */
    Case(Duration step, int rows, double[] driver, IntToDoubleFunction mean, double noise) {
      this(
          step,
          rows,
          driver,
          mean,
          Plants.times(noisy(1, rows, row -> mean.applyAsDouble(row) / noise), noise, 0));
    }

    /** With noise of this share of the mean. */
    static Case relative(
        Duration step, int rows, double[] driver, IntToDoubleFunction mean, double share) {
      double[] values = noisy(2, rows, row -> 0);
      Arrays.setAll(values, row -> mean.applyAsDouble(row) * Math.exp(share * values[row]));
      return new Case(step, rows, driver, mean, values);
    }

    double worstMiss() {
      List<Estimate> steps = model.forecast(future.size(), future).get(0).steps();
      return IntStream.range(0, steps.size())
          .mapToDouble(step -> Math.abs(steps.get(step).value() - mean.applyAsDouble(rows + step)))
          .max()
          .orElseThrow();
    }

    void assertSays(String pattern) {
      String sentence = model.driverEffects().get(0).sentence();
      assertTrue(sentence.matches(pattern), sentence);
    }
  }

  private static double[] column(int rows, IntToDoubleFunction values) {
    return IntStream.range(0, rows).mapToDouble(values).toArray();
  }

  @Test
  void anEffectThatRisesOnBothSidesIsACurve() {
    double[] degrees = Plants.times(Series.arma(3, 630, 0.8, 0), 5, 16);
    IntToDoubleFunction mean =
        row -> 400 + 10 * Math.max(0, 12 - degrees[row]) + 20 * Math.max(0, degrees[row] - 21);
    Case load = new Case(DAY, 600, degrees, mean, 5);
    assertTrue(load.worstMiss() < 10, "off by " + load.worstMiss());
    assertEquals(List.of(), load.model.warnings());
    load.assertSays(
        ".* a curve: .* lowers \"value\" by (9\\.\\d+|10.*) below .* raises it by (19|20).*");
  }

  @Test
  void aPriceHasAnElasticityWhileTheLevelGrows() {
    double[] prices = new Random(4).doubles(140).map(x -> x < 0.7 ? 5 : 1 + 4 * x * x).toArray();
    prices[135] = 3;
    IntToDoubleFunction mean = row -> (50 + row) * Math.pow(prices[row] / 5, -1.5);
    Case units = Case.relative(Duration.ofDays(7), 130, prices, mean, 0.02);
    assertTrue(units.worstMiss() < 0.04 * mean.applyAsDouble(135), "off by " + units.worstMiss());
    units.assertSays(".*elasticity of -1\\.[45].*");
    assertFalse(Series.warningKinds(units.model).contains(Warning.Kind.PLANT_CHANGED));
  }

  @Test
  void aPromotionMultipliesTheWeekAndItsParts() {
    double[] offers = column(414, row -> row % 45 < 6 ? 1 : 0);
    IntToDoubleFunction mean = row -> (100 + 10 * WEEK[row % 7]) * (1 + 0.8 * offers[row]);
    Case sales = Case.relative(DAY, 400, offers, mean, 0.03);
    assertTrue(sales.worstMiss() < 6, "off by " + sales.worstMiss());
    sales.assertSays("\"x\" at 1 raises \"value\" by (7[89]|8[01])[.\\d]*%\\.");

    List<Split.Part> parts = sales.model.split(14, sales.future).get(0).parts();
    assertEquals(1.8, parts.get(2).factors().get(405) / parts.get(2).factors().get(404), 0.03);
    double product = parts.get(0).values().get(405);
    for (Split.Part part : parts.subList(1, parts.size())) {
      product *= part.factors().get(405);
    }
    assertEquals(
        sales.model.forecast(14, sales.future).get(0).steps().get(5).value(), product, 1e-9);
    assertTrue(sales.model.backtest(7).get(0).steps().get(6).mae() < 4);
  }

  @Test
  void aSwitchActsBeforeItIsOnEvenAcrossTheLastRow() {
    double[] fairs = column(612, row -> row % 75 == 1 ? 1 : 0);
    IntToDoubleFunction mean =
        row -> 200 + 5 * WEEK[row % 7] + (row % 75 >= 73 ? 40 : row % 75 <= 2 ? 70 : 0);
    Case visitors = new Case(DAY, 600, fairs, mean, 3);
    assertTrue(visitors.worstMiss() < 5, "off by " + visitors.worstMiss());
    visitors.assertSays(".*from 3 days before to 1 day later.*");
    assertEquals(
        visitors.model.forecast(12, visitors.future).get(0).steps().subList(0, 1),
        visitors.model.forecast(1, visitors.future).get(0).steps());
  }

  @Test
  void anEffectMayDifferByHour() {
    double[] sun = Series.arma(5, 1224, 0.7, 0);
    IntToDoubleFunction mean =
        row -> 10 * Futures.wave(row, 24) + sun[row] * (5 - 5 * Math.cos(Math.PI * row / 12));
    Case room = new Case(Duration.ofHours(1), 1200, sun, mean, 1);
    assertTrue(room.worstMiss() < 1, "off by " + room.worstMiss());
    room.assertSays(".*differs by time of day.*");
  }

  @Test
  void aDriverThatOnlyWandersAlongHasNoEffect() {
    int fooled = 0;
    Random seeds = new Random(10);
    for (int trial = 0; trial < 80; trial++) {
      double[] walk = Series.arma(seeds.nextLong(), 200, 1, 0);
      double[] values = Series.arma(seeds.nextLong(), 200, 1, 0);
      Arrays.setAll(values, row -> values[row] + WEEK[row % 7]);
      List<DriverEffect> found = new Case(DAY, 200, walk, row -> 0, values).model.driverEffects();
      fooled += found.stream().anyMatch(each -> !each.sentence().contains("no clear")) ? 1 : 0;
    }
    assertTrue(fooled <= 12, fooled + " of 80");
  }

  @Test
  void rareDemandKeepsItsMeanRateUnderAPromotion() {
    double[] offers = column(1020, row -> row % 20 < 5 ? 1 : 0);
    IntToDoubleFunction mean = row -> 0.2 + 0.4 * offers[row];
    Random random = new Random(6);
    double[] sales = column(1000, row -> 2 * random.nextDouble() < mean.applyAsDouble(row) ? 2 : 0);
    assertTrue(new Case(DAY, 1000, offers, mean, sales).worstMiss() < 0.15);
  }

  @Test
  void absentDriversAreForecastAndWidenTheIntervalFromWhereTheyAct() {
    double[] orders = Plants.times(Series.arma(7, 308, 0, 0), 10, 100);
    IntToDoubleFunction mean = row -> 2 * orders[Math.max(0, row - 3)];
    SeriesModel model = new Case(Duration.ofDays(7), 300, orders, mean, 1).model;
    List<Estimate> steps = model.forecast(8).get(0).steps();
    for (int step = 0; step < 8; step++) {
      double width = ends(steps.get(step)).upper() - steps.get(step).value();
      assertEquals(
          step < 3 ? mean.applyAsDouble(300 + step) : 200,
          steps.get(step).value(),
          step < 3 ? 1 : 6);
      assertEquals(step < 3 ? 2.2 : 40, width, step < 3 ? 0.6 : 7);
    }
  }

  @Test
  void holidaysNeedNoFutureTableAndEachHasItsOwnEffect() {
    Set<LocalDate> goodFridays =
        Set.of(
            LocalDate.of(2021, 4, 2),
            LocalDate.of(2022, 4, 15),
            LocalDate.of(2023, 4, 7),
            LocalDate.of(2024, 3, 29));
    Dated shop =
        new Dated(
            Dated.clock("2021-01-01T00:00", DAY, 1230, time -> true),
            time ->
                goodFridays.contains(time.toLocalDate())
                    ? 30
                    : goodFridays.contains(time.toLocalDate().plusDays(1))
                        ? 150
                        : MonthDay.from(time).equals(MonthDay.of(5, 1)) ? 60 : 100,
            time -> 2);
    SeriesModel model = new SeriesModel(Series.settings().holidays("de_by").build());
    shop.run(model, 8, 1170);
    assertTrue(shop.worstMiss(model) < 6, "off by " + shop.worstMiss(model));
    assertEquals("Holidays", model.driverEffects().get(0).source());
  }

  @Test
  void anEffectThatHasChangedIsTakenAtItsPresentSize() {
    double[] adverts = Series.arma(11, 514, 0, 0);
    IntToDoubleFunction mean = row -> WEEK[row % 7] + (row < 370 ? 3 : 8) * adverts[row];
    Case sales = new Case(DAY, 500, adverts, mean, 1);
    assertTrue(sales.worstMiss() < 1, "off by " + sales.worstMiss());
    sales.assertSays(".* by (7\\.[7-9]|8).* different in earlier rows.*");
  }

  @Test
  void aSlowResponseBesideADailySeasonIsLeftToThePlant() {
    double[] heat = Plants.switching(12, 848, 10);
    double[] warmth = Plants.answer(Plants.lag(5, 8, 3), heat, new double[848]);
    IntToDoubleFunction mean = row -> 20 + 3 * Futures.wave(row, 24) + warmth[row];
    Case room = new Case(Duration.ofHours(1), 800, heat, mean, 0.2);
    assertTrue(room.worstMiss() < 0.2, "off by " + room.worstMiss());
    assertEquals(List.of(), room.model.driverEffects());
  }

  @Test
  void theRushBeforeAClosedDayIsFound() {
    double[] closed = column(510, row -> row % 46 == 45 ? 1 : 0);
    IntToDoubleFunction mean =
        row -> (1 - closed[row]) * (100 + 5 * WEEK[row % 7]) * (row % 46 == 44 ? 1.5 : 1);
    Case shop = Case.relative(DAY, 500, closed, mean, 0.03);
    assertTrue(shop.worstMiss() < 5, "off by " + shop.worstMiss());
    shop.assertSays(
        ".* is 0 on the rows that \"x\" closes.* by (4[6-9]|5[0-3]).*%, 1 day before\\.");
  }

  @Test
  void unknownPlacesAndRowsWithoutDatesAreNamed() {
    for (String code : List.of("XQ", "DE-XQ", "DE-", "../de")) {
      String message =
          assertThrows(InvalidInputException.class, Series.settings().holidays(code)::build)
              .getMessage();
      assertTrue(message.contains(code.toUpperCase(java.util.Locale.ROOT)), message);
    }
    SeriesModel undated = Series.fit(Series.settings().holidays("US"), noisy(9, 50, row -> 9));
    Plants.assertWarns(undated, Warning.Kind.HOLIDAYS_NOT_USED, "time column");
  }

  @Test
  void holidaysThatSeveralExperimentsCannotUseAreNamed() {
    SeriesModel model =
        new SeriesModel(Series.settings().inputs(List.of("x")).holidays("US").build());
    double[] input = noisy(14, 120, row -> 0);
    double[] values = noisy(15, 120, row -> 50 + 5 * input[row]);
    for (int row = 0; row < 120; row++) {
      if (row == 60) {
        model.startExperiment();
      }
      model.add(
          LocalDateTime.of(2024, 1, 1, 0, 0).plusDays(row), new double[] {values[row], input[row]});
    }
    Plants.assertWarns(model, Warning.Kind.HOLIDAYS_NOT_USED, "several experiments");
  }

  @Test
  void aSmallChanceOfClosingDoesNotCloseEveryRow() {
    Random random = new Random(13);
    double[] closed = column(500, row -> row < 495 && random.nextInt(12) == 0 ? 1 : 0);
    Case shop = Case.relative(DAY, 500, closed, row -> 100 * (1 - closed[row]), 0.03);
    for (Estimate step : shop.model.forecast(7).get(0).steps()) {
      assertEquals(100, step.value(), 3);
      assertTrue(ends(step).lower() < 70, step.toString());
    }
  }

  @Test
  void aDriverFarFromItsMeanDoesNotWidenTheNextStep() {
    Random seeds = new Random(14);
    for (int trial = 0; trial < 6; trial++) {
      double[] walk = Series.arma(seeds.nextLong(), 121, 1, 0);
      double[] values = Series.arma(seeds.nextLong(), 121, 1, 0);
      Case unrelated = new Case(Duration.ofDays(7), 120, walk, row -> 0, values);
      Estimate next = unrelated.model.forecast(1, unrelated.future).get(0).steps().get(0);
      assertEquals(2.3, ends(next).upper() - next.value(), 0.8);
    }
  }

  @Test
  void anInputThatOnlyCountsTheRowsLeavesTheIntervalUseful() {
    for (int rows : new int[] {7, 16, 40}) {
      Case flat = new Case(DAY, rows, column(rows + 8, row -> row), row -> 20, 1);
      Estimate last = flat.model.forecast(8, flat.future).get(0).steps().get(7);
      assertTrue(ends(last).upper() < 60, last.toString());
    }
  }
}
