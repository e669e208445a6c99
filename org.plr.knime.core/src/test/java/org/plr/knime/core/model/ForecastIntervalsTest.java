package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Futures.DAILY;
import static org.plr.knime.core.model.Futures.WEEK;
import static org.plr.knime.core.model.Futures.ends;
import static org.plr.knime.core.model.Futures.fit;
import static org.plr.knime.core.model.Futures.noisy;
import static org.plr.knime.core.model.Futures.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;

/** A forecast's intervals, and the backtest that checks them. */
class ForecastIntervalsTest {
  @ParameterizedTest
  @CsvSource({"0,100,0.95", "0.8,100,0.95", "1,60,0.95", "1,12,0.95", "1,100,0.8"})
  void intervalsCoverWhatTheyPromise(double persistence, int rows, double confidence) {
    int series = 200;
    int horizon = 8;
    double covered = 0;
    for (int seed = 0; seed < series; seed++) {
      double[] values = Series.arma(seed * 7919L, rows + horizon, persistence, 0);
      SeriesModel model =
          Series.fit(Series.settings().allowNegative(true), Arrays.copyOf(values, rows));
      List<Estimate> steps = model.forecast(horizon, List.of(), confidence).get(0).steps();
      for (int step = 0; step < horizon; step++) {
        Estimate.Interval ends = ends(steps.get(step));
        covered +=
            ends.lower() <= values[rows + step] && values[rows + step] <= ends.upper() ? 1 : 0;
      }
    }
    assertEquals(confidence, covered / series / horizon, confidence > 0.9 ? 0.035 : 0.06);
  }

  @Test
  void intervalsAreSkewedWhereTheSeriesIs() {
    double[] prices =
        Arrays.stream(Series.arma(1, 300, 1, 0)).map(x -> Math.exp(0.15 * x)).toArray();
    Estimate step = steps(fit(List.of(), prices), 10).get(9);
    assertTrue(ends(step).upper() - step.value() > 1.5 * (step.value() - ends(step).lower()));
  }

  @Test
  void shiftsThatKeepComingWidenTheInterval() {
    double[] setPoint =
        IntStream.range(0, 200).mapToDouble(row -> 20 + 5 * (row * row / 7000 % 2)).toArray();
    Estimate.Interval ends = ends(steps(fit(List.of(), setPoint), 40).get(39));
    assertTrue(ends.lower() <= 20 && ends.upper() >= 25, ends.toString());
  }

  @Test
  void aJumpInTheLastRowMayBeANewLevel() {
    double[] values = noisy(2, 100, row -> row < 99 ? 50 : 68);
    Estimate.Interval ends = ends(steps(fit(List.of(), values), 1).get(0));
    assertTrue(ends.lower() < 50 && ends.upper() > 68, ends.toString());
  }

  @Test
  void oneRowGivesItsValueAndNoInterval() {
    Estimate step = steps(fit(List.of(), new double[] {4}), 3).get(2);
    assertEquals(4, step.value());
    assertTrue(step.interval().isEmpty());
  }

  @Test
  void aLevelMustBeAShare() {
    SeriesModel model = fit(List.of(), noisy(3, 30, row -> 0));
    assertThrows(InvalidInputException.class, () -> model.forecast(1, List.of(), 80));
  }

  @Test
  void theBacktestHasTheErrorsThatTheoryGives() {
    SeriesModel model = fit(DAILY, noisy(4, 900, row -> 50 + WEEK[row % 7]));
    List<Backtest.Step> steps = model.backtest(7).get(0).steps();
    double ofNoise = Math.sqrt(2 / Math.PI);
    assertEquals(7, steps.size());
    for (Backtest.Step step : steps) {
      assertEquals(ofNoise, step.mae(), 0.12);
      assertEquals(1, step.rmse(), 0.15);
      assertEquals(0.95, step.coverage().orElseThrow(), 0.05);
      assertEquals(Math.sqrt(2) * ofNoise, step.seasonalNaiveMae().orElseThrow(), 0.17);
    }
    assertTrue(steps.get(0).naiveMae() > 4);
    assertEquals(steps.get(6).seasonalNaiveMae().orElseThrow(), steps.get(6).naiveMae(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0x2"})
  void theBacktestDoesNotKnowLaterRows(String pastPoles) {
    Settings.Builder settings = Series.settings().season(7).poles(Series.poles("", pastPoles, ""));
    double[] values = noisy(5, 60, row -> 500 + WEEK[row % 7]);
    // The last row is the outcome of one forecast at each step, and may change nothing else.
    values[59] = 1000;
    List<Backtest.Step> before = Series.fit(settings, values).backtest(5).get(0).steps();
    values[59] = 1300;
    List<Backtest.Step> after = Series.fit(settings, values).backtest(5).get(0).steps();
    for (int step = 0; step < 5; step++) {
      assertEquals(
          300, (after.get(step).mae() - before.get(step).mae()) * after.get(step).origins(), 1e-6);
      assertEquals(before.get(step).coverage(), after.get(step).coverage());
    }
  }

  @Test
  void afterALevelShiftTheBacktestAgreesWithForecastsFromCutCopies() {
    double[] values = noisy(7, 450, row -> row < 303 ? 50 : 44);
    SeriesModel growing = fit(List.of(), Arrays.copyOf(values, 300));
    double real = 0;
    for (int row = 300; row < 450; row++) {
      real += Math.abs(steps(growing, 1).get(0).value() - values[row]) / 150;
      growing.next(values[row]);
    }
    Backtest backtest = growing.backtest(1).get(0);
    assertEquals(real, backtest.steps().get(0).mae(), 0.06 * real);
    assertFalse(backtest.coversTooLittle());
  }

  @Test
  void noiseThatKeepsGrowingIsFoundToBeCoveredTooLittle() {
    double[] values = noisy(8, 600, row -> 0);
    Arrays.setAll(values, row -> values[row] * Math.exp(Math.max(0, row - 400) / 40.0));
    assertTrue(fit(List.of(), values).backtest(5).get(0).coversTooLittle());
  }

  @Test
  void salesThatComeAndGoGetABoundOfTheSizeOfTheLargest() {
    Random random = new Random(9);
    double[] sales = new double[110];
    Arrays.setAll(
        sales, row -> row / 11 % 3 == 0 ? 900 * Math.exp(0.3 * random.nextGaussian()) : 1);
    double largest = Arrays.stream(sales).max().orElseThrow();
    for (Estimate step : steps(fit(List.of(), sales), 40)) {
      assertTrue(ends(step).upper() < 3 * largest, step.toString());
    }
  }

  @Test
  void salesThatComeAndGoAtRandomGetSuchABoundToo() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed * 7919L);
      double[] sales = new double[120];
      boolean selling = true;
      for (int row = sales.length - 1; row >= 0; row--) {
        selling ^= row < sales.length - 4 && random.nextInt(16) == 0;
        sales[row] = (selling ? 2000 : 5) * Math.exp(0.4 * random.nextGaussian());
      }
      double largest = Arrays.stream(sales).max().orElseThrow();
      for (Estimate step : steps(fit(List.of(), sales), 30)) {
        assertTrue(ends(step).upper() < 5 * largest, "seed " + seed + ": " + step);
      }
    }
  }

  @Test
  void aFewRowsInLogarithmsGetNoAbsurdBound() {
    for (double[] sales :
        new double[][] {{12, 30, 21}, {100, 180, 150, 320}, {5, 9, 4, 12, 20, 11}}) {
      for (Estimate step :
          steps(Series.fit(Series.settings().growth(Growth.MULTIPLICATIVE), sales), 20)) {
        assertTrue(ends(step).upper() > 2 * step.value(), step.toString());
        assertTrue(ends(step).upper() < 200 * step.value(), step.toString());
      }
    }
  }

  @Test
  void rareSpikesDoNotWidenTheCentralInterval() {
    Random random = new Random(10);
    double[] prices =
        noisy(11, 1500, row -> 20 + (random.nextInt(30) == 0 ? 60 * random.nextDouble() : 0));
    for (Estimate step : fit(List.of(), prices).forecast(24, List.of(), 0.8).get(0).steps()) {
      // The noise alone would give 2.6.
      assertEquals(3, ends(step).upper() - ends(step).lower(), 1);
    }
  }

  @Test
  void theFirstOriginOfTheBacktestIsTheForecastThatAUserWouldHaveGot() {
    double[] values = noisy(6, 60, row -> 30 + 0.2 * row + WEEK[row % 7]);
    Backtest.Step furthest = fit(DAILY, values).backtest(30).get(0).steps().get(29);
    double forecast = steps(fit(DAILY, Arrays.copyOf(values, 30)), 30).get(29).value();
    assertEquals(1, furthest.origins());
    assertEquals(Math.abs(values[59] - forecast), furthest.mae(), 1e-9);
  }
}
