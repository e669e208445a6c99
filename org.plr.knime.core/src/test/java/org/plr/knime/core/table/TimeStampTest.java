package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;

/** Reading stamps, and continuing them in a forecast. */
class TimeStampTest {
  private static RunResult run(TableSettings settings, List<?> stamps) {
    return TableRun.learn(settings).run(new ListRows(ListRows.at(stamps)));
  }

  private static void assertContinues(TableSettings settings, List<?> stamps, List<?> future)
      throws IOException {
    RunResult result = run(settings, stamps);
    assertEquals(List.of(), TimeFaultTest.aboutTime(result));
    TableModel reloaded = ListRows.loaded(ListRows.saved(result.model()));
    assertEquals(
        future, ListRows.column(reloaded.forecast(future.size(), new FutureInputs()), "when"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1968|1969|1970>1971|1972",
        "-18|-9|0>9|18",
        "0.1|0.2|0.3>0.4|0.5",
        "1959,25|1959,50|1959,75>1960,00|1960,25",
        "1959.667|1959.750|1959.833|1959.917>1960.000|1960.083",
        "1949|1949.08333333333|1949.16666666667>1949.25000000000|1949.33333333333",
        "1.3e3|1.3003e3>1300.6",
        "1e-10|2e-10|3e-10>0.0000000004",
        "1700000000000000001|1700000000000000002>1700000000000000003",
        "199999|200000|200001>200002",
        "200011|200012|200013>200014",
        "202010|202011|202012>202101|202102",
        "20200227|20200228>20200229|20200301",
        "20200131T2200|20200131T2300>20200201T0000",
        "20200131235800|20200131235900>20200201000000",
        "2020-02-26|2020-02-27|2020-02-28>2020-02-29|2020-03-01",
        "2020/1/29|2020/1/30|2020/1/31>2020/2/1",
        "2021-01-04|2021-02-01|2021-03-01|2021-03-29|2021-04-26>2021-05-24",
        "2019-11-30|2019-12-31|2020-01-31>2020-02-29|2020-03-31",
        "2020-12-30|2021-01-30|2021-02-28>2021-03-30",
        "2023-12-01|2023-12-15|2024-01-01|2024-01-15>2024-02-01|2024-02-15|2024-03-01|2024-03-15",
        "2023-11-30|2023-12-15|2023-12-31|2024-01-15>2024-01-31|2024-02-15|2024-02-29|2024-03-15",
        "2023-01-16|2023-02-01|2023-02-16|2023-03-01>2023-03-16|2023-04-01",
        "2023-01-18|2023-02-01|2023-02-15|2023-03-01|2023-03-15>2023-03-29|2023-04-12",
        "2021-01-29|2021-02-26|2021-03-31|2021-04-30>2021-05-31|2021-06-30|2021-07-30",
        "2021-03-01|2021-04-01|2021-05-03|2021-06-01>2021-07-01|2021-08-02",
        "2019-09-30|2019-12-31|2020-03-31>2020-06-30|2020-09-30|2020-12-31",
        "2018-01-01|2019-01-01|2020-01-01>2021-01-01|2022-01-01",
        "2024-01-04|2024-01-05|2024-01-08|2024-01-09|2024-01-10|2024-01-11>2024-01-12|2024-01-15",
        "2024-01-05|2024-01-08|2024-01-09>2024-01-10",
        "2024-01-05|2024-01-06|2024-01-08|2024-01-09|2024-01-10|2024-01-11>2024-01-12|2024-01-13|2024-01-15",
        "1749-11|1749-12>1750-01|1750-02",
        "2020M11|2020M12>2021M01",
        "11/2020|12/2020>01/2021",
        "Nov 2020|Dec 2020>Jan 2021",
        "April 2020|May 2020>June 2020",
        "NOV-99|DEC-99|JAN-00>FEB-00",
        "2020 Nov|2020 Dec>2021 Jan",
        "2020Q3|2020Q4>2021Q1",
        "2020-q3|2020-q4>2021-q1",
        "Q3 2020|Q4 2020>Q1 2021",
        "2020-W51|2020-W52>2020-W53|2021-W01",
        "11/03/2020|12/03/2020|13/03/2020>14/03/2020",
        "3/11/20|3/12/20|3/13/20>3/14/20",
        "1/1/2018|1/1/2019>1/1/2020",
        "01.02.2020|02.02.2020>03.02.2020",
        "30 Jan 2020|31 Jan 2020>01 Feb 2020",
        "30-Jan-20|31-Jan-20>01-Feb-20",
        "Monday, March 9th, 2020|Tuesday, March 10th, 2020>Wednesday, March 11th, 2020",
        "Jan 8, 2020|Jan 9, 2020>Jan 10, 2020",
        "2020-01-31 23:00:00|2020-01-31 23:30:00>2020-02-01 00:00:00",
        "2020-01-31 23:00|2020-01-31 24:00>2020-02-01 01:00",
        "2020-01-31 23:00|2020-02-01>2020-02-01 01:00",
        "2020-01-31T23:59:59.500Z|2020-01-31T23:59:59.750Z>2020-02-01T00:00:00.000Z",
        "1/13/2020 9:00 PM|1/13/2020 10:00 PM>1/13/2020 11:00 PM|1/14/2020 12:00 AM|1/14/2020 1:00 AM",
        "2021-03-28T00:00+01:00|2021-03-28T01:00+01:00|2021-03-28T03:00+02:00>2021-03-28T04:00+02:00",
        "2021-03-28T00:00+01:00[Europe/Berlin]|2021-03-28T01:00+01:00[Europe/Berlin]>2021-03-28T03:00+02:00[Europe/Berlin]",
        "2021-03-28 00:00|2021-03-28 01:00|2021-03-28 03:00>2021-03-28 04:00",
        "2021-10-31 02:15|2021-10-31 02:30|2021-10-31 02:45|2021-10-31 02:00|2021-10-31 02:15>2021-10-31 02:30",
        "2021-11-07 00:00|2021-11-07 01:00|2021-11-07 01:00|2021-11-07 02:00>2021-11-07 03:00",
        "2020-W53-6|2020-W53-7>2021-W01-1",
        "2020W056|2020W057>2020W061",
        "2016-12-31 23:59:58|2016-12-31 23:59:59|2016-12-31 23:59:60|2017-01-01 00:00:00|2017-01-01 00:00:01>2017-01-01 00:00:02",
        "01.03.2023 22:00 - 01.03.2023 23:00|01.03.2023 23:00 - 02.03.2023 00:00>02.03.2023 00:00 - 02.03.2023 01:00",
        "2023-03-01 10:00 - 10:30|2023-03-01 10:30 - 11:00>2023-03-01 11:00 - 11:30",
        "2020-01-06/2020-01-12|2020-01-13/2020-01-19>2020-01-20/2020-01-26",
        "12/01/2019 to 12/31/2019|01/01/2020 to 01/31/2020>02/01/2020 to 02/29/2020",
        "23:50|23:55|00:00|00:05>00:10"
      })
  void textGoesOnInItsOwnSpelling(String example) throws IOException {
    String[] parts = example.split(">");
    assertContinues(
        ListRows.timed(Column.Type.TEXT),
        List.of(parts[0].split("\\|")),
        List.of(parts[1].split("\\|")));
  }

  @Test
  void typedStampsGoOnInTheirType() throws IOException {
    assertContinues(ListRows.timed(Column.Type.INTEGER), List.of(1969, 1970), List.of(1971L));
    assertContinues(
        ListRows.timed(Column.Type.INTEGER), List.of(20200130, 20200131), List.of(20200201L));
    assertContinues(ListRows.timed(Column.Type.NUMBER), List.of(0.1, 0.2), List.of(0.3, 0.4));
    assertContinues(
        ListRows.timed(Column.Type.TEXT),
        List.of(YearMonth.of(2020, 11), YearMonth.of(2020, 12)),
        List.of("2021-01"));
    LocalDate day = LocalDate.of(2020, 1, 1);
    assertContinues(
        ListRows.timed(Column.Type.DATE),
        List.of(day, day.plusWeeks(1)),
        List.of(day.plusWeeks(2)));
    LocalDateTime noon = day.atTime(12, 0);
    assertContinues(
        ListRows.timed(Column.Type.DATE_TIME),
        List.of(noon, noon.plusNanos(7)),
        List.of(noon.plusNanos(14)));
    assertContinues(
        ListRows.timed(Column.Type.TIME),
        List.of(LocalTime.of(22, 0), LocalTime.of(23, 0)),
        List.of(LocalTime.MIDNIGHT));
  }

  @ParameterizedTest
  @EnumSource(names = {"HOURS", "DAYS", "WEEKS", "MONTHS"})
  void zonedStampsPassBothClockChangesOfAYear(ChronoUnit unit) throws IOException {
    ZonedDateTime start = ZonedDateTime.of(2021, 1, 1, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));
    int rows = (int) unit.between(start, start.plusMonths(14));
    int ahead = (int) unit.between(start, start.plusMonths(2));
    List<ZonedDateTime> all =
        IntStream.range(0, rows + ahead).mapToObj(i -> start.plus(i, unit)).toList();
    assertContinues(
        ListRows.timed(Column.Type.ZONED_DATE_TIME),
        all.subList(0, rows),
        all.subList(rows, all.size()));
  }

  @Test
  void randomRegularSeriesHaveNoFaultsAndGoOn() throws IOException {
    Random random = new Random(3);
    List<String> patterns =
        List.of(
            "uuuu-MM-dd'T'HH:mm:ss", "dd.MM.uuuu HH:mm", "dd MMM uuuu HH:mm", "uuuu/MM/dd hh:mm a");
    List<ChronoUnit> units =
        List.of(ChronoUnit.MINUTES, ChronoUnit.WEEKS, ChronoUnit.MONTHS, ChronoUnit.YEARS);
    for (int trial = 0; trial < 150; trial++) {
      DateTimeFormatter format =
          DateTimeFormatter.ofPattern(patterns.get(random.nextInt(4)), Locale.US);
      ChronoUnit unit = units.get(random.nextInt(4));
      long step = 1 + random.nextInt(6);
      LocalDateTime start =
          LocalDate.of(1900 + random.nextInt(150), 1 + random.nextInt(12), 1 + random.nextInt(27))
              .atTime(random.nextInt(24), 0);
      List<String> all =
          IntStream.range(0, 45).mapToObj(i -> format.format(start.plus(i * step, unit))).toList();
      assertContinues(ListRows.timed(Column.Type.TEXT), all.subList(0, 30), all.subList(30, 45));
    }
  }

  @Test
  void anAmbiguousDateOrderNeedsTheOption() throws IOException {
    List<String> stamps = List.of("01/01/2020", "01/02/2020", "01/03/2020");
    ListRows.assertRefused(
        () -> run(ListRows.timed(Column.Type.TEXT), stamps), "01/02/2020", "line 2", "date order");
    assertContinues(ordered(DateOrder.DAY_FIRST), stamps, List.of("01/04/2020"));
    assertContinues(ordered(DateOrder.MONTH_FIRST), stamps, List.of("01/04/2020"));
    ListRows.assertRefused(
        () -> run(ordered(DateOrder.MONTH_FIRST), List.of("13/01/2020")),
        "month first",
        "date order");
  }

  @Test
  void aResumedModelRemembersTheDateOrder() throws IOException {
    TableModel model =
        run(ListRows.timed(Column.Type.TEXT), List.of("30/01/2020", "31/01/2020")).model();
    RunResult result =
        TableRun.resume(ListRows.loaded(ListRows.saved(model)), model.settings())
            .run(new ListRows(ListRows.at(List.of("01/02/2020", "02/02/2020"))));
    assertEquals(List.of(), TimeFaultTest.aboutTime(result));
  }

  @Test
  void aModelOfTextResumesOnTypedDates() {
    TableModel model = run(ListRows.timed(Column.Type.TEXT), List.of("2020-01", "2020-02")).model();
    RunResult result =
        TableRun.resume(model, ListRows.timed(Column.Type.DATE))
            .run(new ListRows(ListRows.at(List.of(LocalDate.of(2020, 3, 1)))));
    assertEquals(
        List.of(LocalDate.of(2020, 4, 1)),
        ListRows.column(result.model().forecast(1, new FutureInputs()), "when"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "soon",
        "2020-02-30",
        "2020-13",
        "2020-01-02 25:00",
        "Foo 2020",
        "2021-W53",
        "7",
        "2020-01-02T00:00Z",
        "1e999"
      })
  void anUnreadableOrUnlikeStampIsRefusedWithItsPlace(String stamp) {
    ListRows.assertRefused(
        () -> run(ListRows.timed(Column.Type.TEXT), List.of("2020-01-01", stamp)),
        stamp,
        "\"when\"",
        "line 2");
  }

  @Test
  void mangledStampsAreReadOrRefusedButNeverCrash() {
    Random random = new Random(5);
    List<String> seeds =
        List.of(
            "2020-01-31T23:59:59.5+01:00[Europe/Paris]",
            "Mon, 3 Feb 20 1:00 pm",
            "13/1/2020",
            "Q1 2020",
            "202001",
            "8999999999999999999",
            "-1.5e18",
            "23:59");
    String alphabet = "0123456789-+/.,: TQWMZe";
    int read = 0;
    for (int trial = 0; trial < 800; trial++) {
      String seed = seeds.get(random.nextInt(seeds.size()));
      StringBuilder text = new StringBuilder(seed);
      int at = random.nextInt(seed.length());
      text.replace(
          at, at + random.nextInt(2), "" + alphabet.charAt(random.nextInt(alphabet.length())));
      try {
        TableModel model =
            run(ListRows.timed(Column.Type.TEXT), List.of(text.toString(), seed)).model();
        assertEquals(2, ListRows.read(model.forecast(2, new FutureInputs())).size());
        read++;
      } catch (InvalidInputException refusal) {
        assertTrue(refusal.getMessage().contains("line "), refusal.getMessage());
      }
    }
    assertTrue(read > 50, "read " + read);
  }

  @Test
  void aSingleStampGivesAForecastWithoutStampsAndSaysSo() {
    Table forecast =
        run(ListRows.timed(Column.Type.TEXT), List.of("2020"))
            .model()
            .forecast(1, new FutureInputs());
    assertNull(ListRows.column(forecast, "when").get(0));
    ListRows.assertOneWarning(forecast.warnings(), "lacks time stamps");
  }

  private static TableSettings ordered(DateOrder order) {
    return ListRows.timed(
        new TimeSettings(
            new Column("when", Column.Type.TEXT), OnFault.KEEP, OnFault.KEEP, OnGap.IGNORE, order));
  }
}
