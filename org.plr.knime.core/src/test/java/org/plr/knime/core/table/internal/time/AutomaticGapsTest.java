package org.plr.knime.core.table.internal.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TimeSettings;

/** Absent rows are filled where the series would have had rows, and only there. */
class AutomaticGapsTest {
  private static final TimeSettings AUTOMATIC =
      TimeSettings.automatic(List.of(new Column("t", Column.Type.DATE_TIME)));
  private static final LocalDateTime MONDAY = LocalDateTime.of(2022, 4, 4, 0, 0);

  private final TimeFaults faults = new TimeFaults(AUTOMATIC, List.of(), () -> "a row");
  private final StampReader reader = new StampReader(AUTOMATIC, StampFormat.UNKNOWN);
  private Clock clock;

  record Week(String name, int minutes, Predicate<LocalDateTime> open, double rowsPerDay) {
    List<LocalDateTime> stamps(int weeks) {
      return Stream.iterate(
              MONDAY,
              time -> time.isBefore(MONDAY.plusWeeks(weeks)),
              time -> time.plusMinutes(minutes))
          .filter(open)
          .toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static int day(LocalDateTime time) {
    return time.getDayOfWeek().getValue();
  }

  private static boolean within(LocalDateTime time, double first, double last) {
    double hour = time.getHour() + time.getMinute() / 60.0;
    return hour >= first && hour <= last;
  }

  static List<Week> weeks() {
    return List.of(
        new Week("every day", 1440, time -> true, 1),
        new Week("business days", 1440, time -> day(time) <= 5, 1),
        new Week("closed on Mondays", 1440, time -> day(time) > 1, 1),
        new Week("Sunday to Thursday", 1440, time -> day(time) < 5 || day(time) == 7, 1),
        new Week("round the clock", 60, time -> true, 24),
        new Week("by day", 60, time -> within(time, 7, 16), 10),
        new Week(
            "with lunch",
            60,
            time -> day(time) <= 5 && within(time, 8, 17) && time.getHour() != 12,
            9),
        new Week("an exchange", 5, time -> day(time) <= 5 && within(time, 9.5, 16), 79),
        new Week(
            "a shop",
            60,
            time ->
                day(time) < 7 && within(time, 9, day(time) == 6 ? 13 : day(time) == 4 ? 20 : 18),
            0),
        new Week("overnight", 60, time -> !within(time, day(time) > 5 ? 5 : 3, 17), 0),
        new Week("twice a day", 60, time -> time.getHour() == 8 || time.getHour() == 17, 2));
  }

  private int advance(Object cell) {
    Stamp stamp = reader.read(cell, () -> "a row");
    if (clock == null) {
      clock = Clock.startingAt(stamp);
      return 0;
    }
    return clock.advance(stamp, faults);
  }

  private int filled(Stream<?> stamps) {
    return stamps.mapToInt(this::advance).sum();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    faults.report(warnings, true, Optional.empty(), false);
    return warnings;
  }

  @ParameterizedTest
  @MethodSource("weeks")
  void absentRowsAreFilledExactlyOnceTheWeekIsKnown(Week week) {
    List<LocalDateTime> all = week.stamps(16);
    int perWeek = all.size() / 16;
    Random random = new Random(5);
    int before = -1;
    for (int at = 0; at < 14 * perWeek; at++) {
      if (random.nextDouble() > 0.08 || at == 14 * perWeek - 1) {
        int filled = advance(all.get(at));
        if (before >= 3 * perWeek) {
          assertEquals(at - before - 1, filled, all.get(at).toString());
        }
        before = at;
      }
    }
    StampWriter writer = new StampWriter(Column.Type.DATE_TIME, reader.spelling());
    assertEquals(
        all.subList(14 * perWeek, all.size()),
        clock.future(2 * perWeek).stream().map(writer::write).toList());
    assertEquals(week.rowsPerDay(), clock.rhythm().rowsPerDay());
    assertEquals(perWeek, clock.rhythm().rowsPerWeek());
    assertEquals(perWeek * 365.2425 / 7, clock.rhythm().rowsPerYear(), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("weeks")
  void aCompleteSeriesGetsNoWarning(Week week) {
    filled(week.stamps(4).stream());
    assertEquals(List.of(), warnings());
  }

  @ParameterizedTest
  @MethodSource("weeks")
  void aClockThatIsSavedAfterEveryRowGoesOnTheSame(Week week) {
    Random random = new Random(6);
    List<LocalDateTime> stamps =
        week.stamps(12).stream().filter(time -> random.nextDouble() > 0.2).limit(400).toList();
    List<Integer> expected = stamps.stream().map(this::advance).toList();
    clock = null;
    for (int at = 0; at < stamps.size(); at++) {
      assertEquals(expected.get(at), advance(stamps.get(at)));
      clock = clock.copy();
    }
  }

  @Test
  void oneStraySundayDoesNotOpenSundays() {
    Stream<LocalDateTime> days = IntStream.range(0, 140).mapToObj(MONDAY::plusDays);
    assertEquals(0, filled(days.filter(time -> day(time) < 7 || time.equals(MONDAY.plusDays(69)))));
    assertEquals(6, clock.rhythm().rowsPerWeek());
  }

  @Test
  void hoursThatShiftWithDaylightSavingLoseAtMostARowADayForAWeek() {
    ZoneId newYork = ZoneId.of("America/New_York");
    List<LocalDateTime> local =
        new Week("", 60, time -> day(time) <= 5 && within(time, 9, 16), 8).stamps(60);
    assertTrue(filled(local.stream().map(time -> time.atZone(newYork).toInstant())) <= 10);
    assertEquals(8, clock.rhythm().rowsPerDay());
  }

  @ParameterizedTest
  @ValueSource(doubles = {40, 5000, 200_000, 2e6})
  void eventsAtRandomTimesAreNotFilledAndShowNoSeason(double meanSeconds) {
    Random random = new Random(7);
    Stream<LocalDateTime> events =
        Stream.iterate(
            MONDAY, time -> time.plusSeconds(1 + (long) (meanSeconds * random.nextExponential())));
    assertEquals(0, filled(events.limit(2000)));
    assertEquals(0, clock.rhythm().rowsPerWeek());
    assertEquals(1, warnings().size());
    assertTrue(warnings().get(0).contains("not evenly spaced"), warnings().toString());
  }

  @Test
  void jitterHidesNoGap() {
    Random random = new Random(8);
    assertEquals(
        9,
        filled(
            IntStream.range(0, 500)
                .filter(at -> at % 50 != 49)
                .mapToObj(at -> MONDAY.plusSeconds(60L * at + random.nextInt(5)))));
  }

  @Test
  void aHugeGapIsShortenedByWholeYearsAndWeeks() {
    filled(IntStream.range(0, 100).mapToObj(MONDAY::plusDays));
    int absent = 365 * 40 + 110;
    int filled = advance(MONDAY.plusDays(100 + absent));
    assertEquals(absent % 7, filled % 7);
    assertEquals(100, filled, 4);
    assertTrue(warnings().get(0).startsWith("Gaps too long to fill: 1"), warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "202150 202151 202152 202201 202202",
        "2020.09 2020.10 2020.11 2020.12 2021.01",
        "20201 20202 20203 20204 20211",
        "1030 1040 1050 1100 1110"
      })
  void aCarryInANumberIsNoGap(String numbers) {
    assertEquals(0, filled(Stream.of(numbers.split(" "))));
    assertEquals(List.of(), warnings());
  }
}
