package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataCell;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestWorkflow;

/** Time as analysts' files have it. Each table goes into a new node with nothing set. */
class TimeShapesTest {
  private static final LocalDate MONDAY = LocalDate.of(2022, 1, 3);
  private static final double[] WEEK = {140, 105, 100, 110, 130, 170, 60};

  private final Random random = new Random(5);
  @AutoClose private final TestWorkflow workflow = TestWorkflow.create();

  TimeShapesTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsNewestFirstOrShuffledGiveTheSortedResultsInTheirOwnPlaces(boolean shuffled)
      throws Exception {
    List<String> rows =
        IntStream.range(0, 120).mapToObj(day -> row(MONDAY.plusDays(day), 100 + day)).toList();
    List<String> disordered = new ArrayList<>(rows);
    Collections.reverse(disordered);
    if (shuffled) {
      Collections.shuffle(disordered, random);
    }
    TestNode sorted = identify("date,y", rows.stream()).execute();
    TestNode node = identify("date,y", disordered.stream()).execute();

    List<DataCell> expected = sorted.table(1).cells("y_predicted");
    assertEquals(
        disordered.stream().map(row -> expected.get(rows.indexOf(row))).toList(),
        node.table(1).cells("y_predicted"));
    assertEquals(220, forecast(node, 1).doubles("forecast")[0], 4);
  }

  @Test
  void absentDaysDoNotShiftTheWeek() throws Exception {
    TestNode node =
        identify("date,y", days(280).filter(day -> random.nextDouble() > 0.04).map(this::weekly));

    assertFollowsTheWeek(forecast(node, 14));
  }

  @Test
  void businessDaysWithHolidaysKeepTheirWeek() throws Exception {
    Stream<LocalDate> open =
        days(420).filter(day -> day.getDayOfWeek().getValue() <= 5 && random.nextDouble() > 0.04);

    TableContent forecast = forecast(identify("date,y", open.map(this::weekly)), 10);

    assertFollowsTheWeek(forecast);
    assertTrue(
        forecast.strings("date").stream()
            .allMatch(day -> LocalDate.parse(day).getDayOfWeek().getValue() <= 5));
  }

  @Test
  void forecastsStayInsideTheOpeningHours() throws Exception {
    Stream<String> rows =
        hours(30 * 24)
            .filter(time -> time.getHour() >= 7 && time.getHour() <= 16)
            .map(time -> row(time, 100 - 10 * Math.abs(time.getHour() - 12)));

    TableContent forecast = forecast(identify("date,y", rows), 20);

    double[] values = forecast.doubles("forecast");
    for (int step = 0; step < 20; step++) {
      int hour = 7 + step % 10;
      assertEquals(hour, LocalDateTime.parse(forecast.strings("date").get(step)).getHour());
      assertEquals(100 - 10 * Math.abs(hour - 12), values[step], 4);
    }
  }

  @Test
  void dateAndTimeMayStandInTwoColumns() throws Exception {
    TestNode node =
        identify(
            "Date,Time,y",
            hours(240).map(time -> row(time.toLocalDate() + "," + time.toLocalTime() + ":00", 50)));

    assertContains("2022-01-13T00:00", firstStamp(node).replace(' ', 'T'));
  }

  @Test
  void yearAndMonthMayStandInTwoColumns() throws Exception {
    TestNode node =
        identify(
                "year,month,y",
                IntStream.range(0, 36).mapToObj(n -> row((2020 + n / 12) + "," + (1 + n % 12), 50)))
            .set("rows/timeColumn", "year")
            .set("rows/moreTimeColumns", new String[] {"month"});

    assertContains("2023-01", firstStamp(node));
  }

  @Test
  void aRangeCountsFromItsStart() throws Exception {
    DateTimeFormatter german = DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm", Locale.ROOT);
    Stream<String> rows =
        hours(240)
            .map(time -> row(time.format(german) + " - " + time.plusHours(1).format(german), 50));

    assertTrue(firstStamp(identify("period,y", rows)).startsWith("13.01.2022 00:00"));
  }

  private String firstStamp(TestNode identifier) throws Exception {
    return forecast(identifier, 1).rows().get(0).get(1).toString();
  }

  private static void assertFollowsTheWeek(TableContent forecast) {
    assertArrayEquals(
        forecast.strings("date").stream()
            .map(LocalDate::parse)
            .mapToDouble(TimeShapesTest::mean)
            .toArray(),
        forecast.doubles("forecast"),
        4);
  }

  private TestNode identify(String header, Stream<String> rows) throws Exception {
    return CsvTables.identify(workflow, header, rows);
  }

  private TableContent forecast(TestNode identifier, int horizon) throws Exception {
    return CsvTables.forecast(workflow, identifier, horizon);
  }

  private static Stream<LocalDate> days(int count) {
    return MONDAY.datesUntil(MONDAY.plusDays(count));
  }

  private static Stream<LocalDateTime> hours(int count) {
    return IntStream.range(0, count).mapToObj(MONDAY.atStartOfDay()::plusHours);
  }

  private static double mean(LocalDate day) {
    return WEEK[day.getDayOfWeek().getValue() - 1];
  }

  private String weekly(LocalDate day) {
    return row(day, mean(day));
  }

  private String row(Object time, double mean) {
    return time + "," + (mean + random.nextGaussian());
  }
}
