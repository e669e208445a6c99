package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictions one row ahead use the same calendar as forecasts, and so does their variance. */
class CalendarPredictionTest {
  private static final int WEEK = 168;

  private static SeriesModel model() {
    return new SeriesModel(Series.settings().build());
  }

  private static double rms(List<Prediction> rows, int from, int to) {
    return Math.sqrt(
        rows.subList(from, to).stream()
            .mapToDouble(row -> row.innovation(0) * row.innovation(0))
            .average()
            .orElseThrow());
  }

  private static double coverage(List<Prediction> rows, int from, IntPredicate counted) {
    return IntStream.range(from, rows.size())
        .filter(counted)
        .mapToObj(rows::get)
        .mapToDouble(row -> Math.abs(row.innovation(0)) <= row.upper(0) - row.predicted(0) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double daily(LocalDateTime time) {
    return 100 * Math.exp(1.2 * Math.sin(2 * Math.PI * (time.getHour() - 8) / 24));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-02-02T00:00", "2026-08-29T13:00"})
  void afterFourWeeksErrorsAreWithinAFifthOfTheForecastsFirstStep(String start) {
    Dated office = new Dated(Dated.hours(start, 10 * WEEK), Dated::office, time -> 1);
    List<Prediction> rows = office.run(model(), 1, 10 * WEEK);

    SeriesModel growing = model();
    double forecastSquares = 0;
    double rowSquares = 0;
    for (int row = 4 * WEEK; row < 6 * WEEK; row += 5) {
      office.run(growing, 1, row);
      forecastSquares +=
          Math.pow(growing.forecast(1).get(0).steps().get(0).value() - office.value(1, row), 2);
      rowSquares += Math.pow(rows.get(row).innovation(0), 2);
    }
    double ratio = Math.sqrt(rowSquares / forecastSquares);
    assertTrue(ratio < 1.2, "The ratio is " + ratio);
    // The clocks change at the end of the eighth week.
    double afterChange = rms(rows, 8 * WEEK, 10 * WEEK);
    assertTrue(afterChange < 1.2, "The errors are " + afterChange);
  }

  @Test
  void aSeasonOfAnyLengthIsFoundWithoutTimes() {
    double[] values = Futures.noisy(1, 3000, row -> row % 73 < 20 ? 30 : 0);
    double errors = Series.rmsOfLast(Series.run(Series.settings(), values), 2000);
    assertTrue(errors < 1.1, "The errors are " + errors);
  }

  @Test
  void aMonthsEndIsPredicted() {
    List<LocalDateTime> days = Dated.clock("2022-01-01T00:00", Duration.ofDays(1), 900, t -> true);
    Dated payments = new Dated(days, t -> t.plusDays(1).getDayOfMonth() == 1 ? 90 : 50, t -> 1);
    double errors = rms(payments.run(model(), 1, 900), 300, 900);
    assertTrue(errors < 1.2, "The errors are " + errors);
  }

  @Test
  void intervalsHoldAtNightAndAtNoonWhereNoiseGrowsWithTheLevel() {
    List<LocalDateTime> times = Dated.hours("2026-04-06T00:00", 20 * WEEK);
    Dated traffic = new Dated(times, CalendarPredictionTest::daily, time -> 0.05 * daily(time));
    List<Prediction> rows = traffic.run(model(), 1, times.size());

    assertEquals(0.95, coverage(rows, 2 * WEEK, row -> daily(times.get(row)) < 45), 0.025);
    assertEquals(0.95, coverage(rows, 2 * WEEK, row -> daily(times.get(row)) > 220), 0.025);
  }

  @Test
  void intervalsHoldWhereOnlySomeHoursAreNoisy() {
    List<LocalDateTime> times = Dated.hours("2026-04-06T00:00", 20 * WEEK);
    IntPredicate noisy = row -> times.get(row).getHour() / 6 == 3;
    Dated series = new Dated(times, t -> daily(t) - 150, t -> t.getHour() / 6 == 3 ? 8 : 2);
    List<Prediction> rows = series.run(model(), 1, times.size());

    assertEquals(0.95, coverage(rows, 4 * WEEK, noisy), 0.025);
    assertEquals(0.95, coverage(rows, 4 * WEEK, noisy.negate()), 0.025);
  }

  @Test
  void aDriversEffectIsPredictedBesideTheSeasons() {
    Dated office = new Dated(Dated.hours("2026-04-06T00:00", 10 * WEEK), Dated::office, t -> 1);
    SeriesModel model = new SeriesModel(Series.settings().inputs(List.of("x")).build());
    Random random = new Random(1);
    double squares = 0;
    for (int row = 0; row < 10 * WEEK; row++) {
      double input = random.nextGaussian();
      double[] values = {office.value(1, row) + 4 * input, input};
      double error = model.next(office.times().get(row), values).innovation(0);
      squares += row >= 6 * WEEK ? error * error / (4 * WEEK) : 0;
    }
    assertTrue(Math.sqrt(squares) < 1.3, "The errors are " + Math.sqrt(squares));
  }

  @Test
  void aScorerFindsItsPlaceByTheClock() {
    Dated office = new Dated(Dated.hours("2026-02-02T00:00", 12 * WEEK), Dated::office, t -> 1);
    Scorer scorer = office.fit(1, 6 * WEEK).scorer();
    List<Prediction> rows =
        IntStream.range(9 * WEEK + 5, 12 * WEEK)
            .mapToObj(
                row ->
                    scorer
                        .next(office.times().get(row), new double[] {office.value(1, row)})
                        .copy())
            .toList();
    assertTrue(rms(rows, 0, rows.size()) < 1.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 253, 513, 700})
  void aCopyGoesOnWithTheSameNumbers(int split) {
    Dated office = new Dated(Dated.hours("2026-03-02T00:00", 1200), Dated::office, time -> 1);
    SeriesModel model = model();
    office.run(model, 1, split);
    SeriesModel copy = model.copy();
    assertEquals(
        office.run(model, 1, 1200).stream().map(Series.Step::of).toList(),
        office.run(copy, 1, 1200).stream().map(Series.Step::of).toList());
  }
}
