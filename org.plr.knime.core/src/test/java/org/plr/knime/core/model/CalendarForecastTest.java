package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forecasts follow the local clock and the calendar, not the row count. The noise is 1. */
class CalendarForecastTest {
  private static final Duration DAY = Duration.ofDays(1);

  private static void assertFollows(Dated series, int rows, double limit) {
    double miss = series.worstMiss(series.fit(1, rows));
    assertTrue(miss < limit, "The forecast is off by " + miss);
  }

  @ParameterizedTest
  @CsvSource({
    // The clocks change just before the last row, and then just after it, in spring and autumn.
    "2026-02-02T00:00, 1360",
    "2026-02-02T00:00, 1300",
    "2026-08-31T00:00, 1360",
    "2026-08-31T00:00, 1300"
  })
  void workingHoursKeepToTheClockWhenItChanges(String start, int rows) {
    assertFollows(new Dated(Dated.hours(start, rows + 168), Dated::office, time -> 1), rows, 2);
  }

  @Test
  void sunshineThatIgnoredOneClockChangeIgnoresTheNext() {
    ZoneId zone = ZoneId.of("Europe/Berlin");
    Dated sun =
        new Dated(
            Dated.hours("2026-02-02T00:00", 6500),
            time -> 50 + 40 * Math.sin(2 * Math.PI * time.atZone(zone).toEpochSecond() / 86_400.0),
            time -> 1);
    SeriesModel model = sun.fit(1, 6340);
    // The hour that the clocks show twice has no one true mean.
    double later = model.forecast(48).get(0).steps().get(47).value();
    assertEquals(sun.mean().applyAsDouble(sun.times().get(6387)), later, 0.5);
  }

  @Test
  void openingTimeIsSharpInAWeekOfFiveMinuteRows() {
    List<LocalDateTime> times =
        Dated.clock("2026-04-06T00:00", Duration.ofMinutes(5), 6 * 2016, time -> true);
    assertFollows(new Dated(times, Dated::office, time -> 1), 5 * 2016, 3);
  }

  @Test
  void rowsThatAreAbsentDoNotMoveTheSeason() {
    List<LocalDateTime> times =
        Dated.clock(
            "2026-05-04T00:00",
            Duration.ofHours(1),
            1200,
            time -> time.getDayOfYear() != 160 || time.getHour() > 10);
    assertFollows(new Dated(times, Dated::office, time -> 1), 1000, 2.5);
  }

  @Test
  void openingHoursMakeAShorterDayAndWeek() {
    List<LocalDateTime> times =
        Dated.clock("2026-03-02T00:00", Duration.ofHours(1), 500, time -> Dated.office(time) > 20);
    Dated shop =
        new Dated(
            times,
            time -> 30 + (time.getHour() == 12 ? 15 : 0) + 4 * time.getDayOfWeek().ordinal(),
            time -> 1);
    SeriesModel model = new SeriesModel(Series.settings().build());
    shop.run(model, 1, 430);

    assertEquals(List.of(9.0, 45.0), model.seasons().stream().map(Season::rows).toList());
    assertTrue(shop.worstMiss(model) < 2);
  }

  @Test
  void theLastWorkingDayOfAMonthIsKnownWhateverItsDate() {
    List<LocalDateTime> times = Dated.clock("2023-01-02T00:00", DAY, 600, Dated::isWeekday);
    assertFollows(new Dated(times, time -> isLastWorkingDay(time) ? 80 : 50, time -> 1), 500, 2);
  }

  private static boolean isLastWorkingDay(LocalDateTime time) {
    return Stream.iterate(time.plusDays(1), day -> day.plusDays(1))
            .filter(Dated::isWeekday)
            .findFirst()
            .orElseThrow()
            .getMonth()
        != time.getMonth();
  }

  @Test
  void paydayAndTheMonthsEndAreKnownInFebruaryToo() {
    List<LocalDateTime> times = Dated.clock("2026-01-01T00:00", DAY, 830, time -> true);
    Dated payments =
        new Dated(
            times,
            time -> {
              LocalDate date = time.toLocalDate();
              return date.getDayOfMonth() == date.lengthOfMonth()
                  ? 90
                  : date.getDayOfMonth() == 15 ? 70 : 50;
            },
            time -> 1);
    assertFollows(payments, 740, 2);
  }

  @Test
  void aFeastKeepsItsDateAcrossALeapDay() {
    List<LocalDateTime> times = Dated.clock("2021-01-01T00:00", DAY, 1400, time -> true);
    Dated sales =
        new Dated(times, time -> MonthDay.from(time).equals(MonthDay.of(5, 1)) ? 150 : 50, t -> 1);
    assertFollows(sales, 1150, 4);
  }

  @Test
  void aWeekWhoseSizeFollowsTheYearMakesNoFurtherSeason() {
    Dated shop =
        new Dated(
            Dated.clock("2022-01-03T00:00", DAY, 1200, time -> true),
            time ->
                time.getDayOfWeek() == DayOfWeek.SUNDAY
                    ? 0
                    : 200 + 80 * Math.sin(2 * Math.PI * time.getDayOfYear() / 365.25),
            time -> time.getDayOfWeek() == DayOfWeek.SUNDAY ? 0 : 5);
    assertEquals(
        List.of("7 rows", "365.24 rows"),
        shop.fit(1, 1200).seasons().stream().map(Season::length).toList());
  }

  @Test
  void noiseHasNoMonthOrYear() {
    Dated flat = new Dated(Dated.clock("2021-01-01T00:00", DAY, 900, t -> true), t -> 50, t -> 1);
    for (long seed = 1; seed <= 5; seed++) {
      assertEquals(List.of(), flat.fit(1000 * seed, 900).seasons());
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 15, 24", "3, 10, 36"})
  void partsOfMonthsMakeAWholeYear(int parts, int days, int year) {
    LocalDateTime start = LocalDateTime.parse("2018-01-01T00:00");
    List<LocalDateTime> times =
        IntStream.range(0, 7 * year)
            .mapToObj(row -> start.plusMonths(row / parts).plusDays(row % parts * days))
            .toList();
    Dated series =
        new Dated(
            times, time -> 100 + 5 * (time.getMonthValue() * time.getDayOfMonth() % 7), time -> 1);
    assertFollows(series, 6 * year, 2);
  }

  @Test
  void aYearHasThirteenPeriodsOfFourWeeks() {
    List<LocalDateTime> times =
        Dated.clock("2018-01-01T00:00", Duration.ofDays(28), 91, time -> true);
    Dated series =
        new Dated(
            times,
            time -> 100 + 30 * Math.cos(2 * Math.PI * time.getDayOfYear() / 365.25),
            time -> 1);
    assertFollows(series, 78, 2);
  }

  @Test
  void februaryAloneDoesNotMakeMonthsFourWeeksLong() {
    SeriesModel model = new SeriesModel(Series.settings().build());
    LocalDateTime start = LocalDateTime.parse("2018-01-01T00:00");
    for (int row = 0; row < 63; row++) {
      model.next(row < 61 ? null : start.plusMonths(row), new double[] {row % 12 == 11 ? 9 : 5});
    }
    model.expectSeasons(List.of(12.0));
    assertEquals(List.of(new Season("value", 12)), model.seasons());
  }
}
