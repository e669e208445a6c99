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
import static org.plr.knime.core.model.Futures.wave;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.model.Warning.Kind;

/** Seasons that are given, suggested by the calendar, or found in the values. */
class ForecastSeasonsTest {
  private static List<Double> lengths(SeriesModel model) {
    return model.seasons().stream().map(Season::rows).toList();
  }

  @Test
  void theWeekAndTheYearAreFollowedForAYear() {
    IntToDoubleFunction mean = row -> 50 + 8 * wave(row, 365.2425) + WEEK[row % 7];
    SeriesModel model = fit(DAILY, noisy(1, 1100, mean));
    assertEquals(DAILY, lengths(model));
    assertFollows(mean, model, 365, 0.5);
  }

  @Test
  void twoYearsOfWeeksShowTheirYear() {
    IntToDoubleFunction mean = row -> 30 + 5 * wave(row, 52.1775);
    assertFollows(mean, fit(List.of(52.1775), noisy(2, 104, mean)), 52, 0.75);
  }

  @Test
  void aGivenDayOfHoursAlsoTriesTheWeek() {
    IntToDoubleFunction mean = row -> 40 + (row % 168 < 120 ? 10 : 3) * wave(row, 24);
    SeriesModel model = Series.fit(Series.settings().season(24), noisy(3, 1000, mean));
    assertEquals(List.of(24.0, 168.0), lengths(model));
    assertFollows(mean, model, 168, 0.75);
  }

  @Test
  void aLengthThatIsNotWholeIsFoundInTheValues() {
    IntToDoubleFunction mean = row -> 4 * wave(row, 10.3);
    SeriesModel model = fit(List.of(), noisy(4, 300, mean));
    assertEquals(1, lengths(model).size());
    assertEquals(10.3, lengths(model).get(0), 0.02);
    assertFollows(mean, model, 60, 0.5);
  }

  @Test
  void narrowPeaksAreASeasonAndNotWildValues() {
    IntToDoubleFunction mean = row -> row % 30 == 4 ? 40 : 20;
    SeriesModel model = fit(List.of(), noisy(5, 400, mean));
    assertEquals(List.of(30.0), lengths(model));
    assertFollows(mean, model, 60, 0.6);
  }

  @Test
  void randomWalksSeldomGetASeason() {
    int seasonal = 0;
    for (int seed = 0; seed < 60; seed++) {
      seasonal += fit(List.of(52.1775), Series.arma(seed, 120, 1, 0)).seasons().size();
    }
    assertTrue(seasonal <= 12, seasonal + " of 60");
  }

  @Test
  void aSeasonGrowsWithTheLevelUnlessThatIsRuledOut() {
    IntToDoubleFunction mean = row -> (100 + 5.0 * row) * (1 + 0.4 * wave(row, 12));
    double[] values = noisy(6, 72, mean);
    Settings.Builder monthly = Series.settings().season(12);
    assertFollows(mean, Series.fit(monthly, values), 12, 15);
    assertFollows(mean, Series.fit(monthly.growth(Growth.MULTIPLICATIVE), values), 12, 30);
  }

  @Test
  void additiveGrowthKeepsTheShapeWhenTheLevelIsMoved() {
    double[] values = noisy(6, 72, row -> (100 + 5.0 * row) * (1 + 0.4 * wave(row, 12)));
    Settings.Builder additive = Series.settings().season(12).growth(Growth.ADDITIVE);
    List<Estimate> plain = steps(Series.fit(additive, values), 12);
    List<Estimate> moved =
        steps(Series.fit(additive, Arrays.stream(values).map(x -> x + 5000).toArray()), 12);
    for (int step = 0; step < 12; step++) {
      assertEquals(plain.get(step).value() + 5000, moved.get(step).value(), 1e-3);
    }
  }

  @Test
  void aDayThatIsAlwaysClosedIsForecastAsExactlyZero() {
    double[] values = noisy(7, 140, row -> 50 + 0.1 * row + WEEK[row % 7]);
    IntStream.range(0, 20).forEach(week -> values[7 * week] = 0);
    SeriesModel model = fit(DAILY, values);
    assertEquals(new Estimate.Interval(0, 0), ends(steps(model, 14).get(7)));
    assertFollows(row -> row % 7 == 0 ? 0 : 50 + 0.1 * row + WEEK[row % 7], model, 14, 0.75);
  }

  @Test
  void aPaymentEveryThirtyRowsComesAgain() {
    IntToDoubleFunction payments = row -> row % 30 == 1 ? 100 : 0;
    assertFollows(
        payments,
        fit(List.of(), IntStream.range(0, 299).mapToDouble(payments).toArray()),
        60,
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({"15,at least 18 rows", "200,do not show"})
  void aGivenSeasonWithoutEffectIsWarnedOf(int rows, String reason) {
    SeriesModel model = Series.fit(Series.settings().season(12), noisy(8, rows, row -> 10));
    assertTrue(
        model.warnings().stream()
            .anyMatch(
                each -> each.kind() == Kind.SEASON_NOT_USED && each.message().contains(reason)));
  }

  @Test
  void aSeasonThatIsUsedIsNotWarnedOf() {
    double[] values = noisy(9, 100, row -> 20 + WEEK[row % 7]);
    Settings.Builder weekly = Series.settings().season(7);
    assertFalse(Series.warningKinds(Series.fit(weekly, values)).contains(Kind.SEASON_NOT_USED));
    weekly.poles(Series.poles("", "0x2", ""));
    assertTrue(Series.warningKinds(Series.fit(weekly, values)).contains(Kind.SEASON_NOT_USED));
    weekly.baseline(Baseline.SEASON);
    assertFalse(Series.warningKinds(Series.fit(weekly, values)).contains(Kind.SEASON_NOT_USED));
  }
}
