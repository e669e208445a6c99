package org.plr.knime.core.table.internal.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TimeSettings;

/** Absent rows are an alarm only where the series has always had rows. */
class SilenceTest {
  private static final String WEEKS =
      "org.plr.knime.core.table.internal.time.AutomaticGapsTest#weeks";
  private static final TimeSettings AUTOMATIC =
      TimeSettings.automatic(List.of(new Column("t", Column.Type.DATE_TIME)));

  /** Germany's national holidays on which some rows would fall, from 2021 to 2024. */
  private static final Set<LocalDate> HOLIDAYS =
      Stream.concat(
              Stream.of("2021-04-04", "2022-04-17", "2023-04-09", "2024-03-31")
                  .map(LocalDate::parse)
                  .flatMap(easter -> Stream.of(-2, 1, 39, 50).map(easter::plusDays)),
              Stream.of(2021, 2022, 2023, 2024)
                  .flatMap(
                      year ->
                          Stream.of("-01-01", "-05-01", "-10-03", "-12-25", "-12-26")
                              .map(day -> LocalDate.parse(year + day))))
          .collect(Collectors.toSet());

  private record Alarm(LocalDateTime at, long rows) {}

  private static List<Alarm> alarms(List<LocalDateTime> stamps, boolean savesEachDay) {
    TimeFaults faults = new TimeFaults(AUTOMATIC, List.of(), () -> "a row");
    Clock clock = Clock.startingAt(Stamp.of(stamps.get(0)));
    List<Alarm> alarms = new ArrayList<>();
    for (LocalDateTime stamp : stamps.subList(1, stamps.size())) {
      clock = savesEachDay && stamp.getHour() == 0 ? clock.copy() : clock;
      clock.advance(Stamp.of(stamp), faults);
      long rows = clock.takeSilentRows();
      if (rows > 0) {
        alarms.add(new Alarm(stamp, rows));
      }
    }
    return alarms;
  }

  private static List<LocalDateTime> every(int minutes, int days, Predicate<LocalDateTime> open) {
    LocalDateTime start = LocalDateTime.of(2021, 1, 4, 0, 0);
    return Stream.iterate(
            start, time -> time.isBefore(start.plusDays(days)), time -> time.plusMinutes(minutes))
        .filter(open)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @ParameterizedTest
  @MethodSource(WEEKS)
  void nightsAndWeekendsRaiseNothingWhereverTheSeriesBegins(AutomaticGapsTest.Week week) {
    List<LocalDateTime> all = week.stamps(12);
    for (int start = 0; start < all.size() / 12; start += 1 + all.size() / 12 / 17) {
      assertEquals(
          List.of(), alarms(all.subList(start, all.size()), false), "from " + all.get(start));
    }
  }

  @ParameterizedTest
  @MethodSource(WEEKS)
  void anOutageRaisesOneAlarmAtTheRowThatEndsIt(AutomaticGapsTest.Week week) {
    List<LocalDateTime> stamps = new ArrayList<>(week.stamps(16));
    int first = stamps.size() * 14 / 16 + 1;
    stamps.subList(first, first + 4).clear();

    List<Alarm> expected = List.of(new Alarm(stamps.get(first), 4));
    assertEquals(expected, alarms(stamps, false));
    assertEquals(expected, alarms(stamps, true));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 1440})
  void holidaysOfABusinessRaiseNothing(int minutes) {
    List<LocalDateTime> stamps =
        every(
            minutes,
            4 * 364,
            time ->
                time.getDayOfWeek().getValue() <= 5
                    && time.getHour() < 9
                    && !HOLIDAYS.contains(time.toLocalDate()));
    assertEquals(List.of(), alarms(stamps, true));
  }

  @Test
  void holidaysDoNotExcuseAnOutageOfHours() {
    List<LocalDateTime> stamps =
        every(
            60,
            200,
            time -> time.getDayOfWeek().getValue() <= 5 && !HOLIDAYS.contains(time.toLocalDate()));
    LocalDateTime end = LocalDateTime.of(2021, 6, 1, 12, 0);
    stamps.subList(stamps.indexOf(end) - 3, stamps.indexOf(end)).clear();
    assertEquals(List.of(new Alarm(end, 3)), alarms(stamps, false));
  }

  @Test
  void aDayOffIsAnAlarmOnlyInItsFirstYear() {
    List<LocalDateTime> stamps =
        every(
            1440,
            3 * 365,
            time -> !Set.of("07-04", "12-25").contains(time.toString().substring(5, 10)));
    assertEquals(List.of(new Alarm(LocalDateTime.of(2021, 7, 5, 0, 0), 1)), alarms(stamps, false));
  }

  @Test
  void aSeriesThatOftenLacksRowsIsSilentOnlyForFarLonger() {
    Random random = new Random(1);
    List<LocalDateTime> stamps = every(60, 300, time -> random.nextDouble() > 0.1);
    assertEquals(List.of(), alarms(stamps, false));

    stamps.subList(5000, 5020).clear();
    List<Alarm> alarms = alarms(stamps, false);
    assertEquals(List.of(stamps.get(5000)), alarms.stream().map(Alarm::at).toList());
    assertTrue(alarms.get(0).rows() >= 20);
  }

  @Test
  void aSecondOutageIsAnAlarmToo() {
    List<LocalDateTime> stamps = every(60, 60, time -> true);
    stamps.subList(1000, 1006).clear();
    stamps.subList(800, 806).clear();
    assertEquals(2, alarms(stamps, false).size());
  }
}
