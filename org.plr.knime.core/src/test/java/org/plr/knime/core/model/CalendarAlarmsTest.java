package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Alarms while a series' day and week are still being learnt. */
class CalendarAlarmsTest {
  private static final LocalDateTime MONDAY = LocalDateTime.of(2024, 4, 8, 0, 0);

  private static SeriesModel model() {
    return new SeriesModel(Settings.forColumns(List.of("load")).build());
  }

  @Test
  void anOfficeRaisesNoMoreFalseAlarmsInItsFirstWeeksWhicheverDayItStartsOn() {
    int offices = 14;
    int rows = 3 * 1_008;
    int alarms = 0;
    for (int office = 0; office < offices; office++) {
      Random random = new Random(0x9E3779B97F4A7C15L * (office + 1));
      SeriesModel model = model();
      for (int row = 0; row < rows; row++) {
        LocalDateTime time = MONDAY.plusHours(12L * office + 3).plusMinutes(10L * row);
        boolean open =
            time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0
                && time.getHour() >= 7
                && time.getHour() < 18;
        double[] load = {(open ? 300 : 90) + 5 * random.nextGaussian()};
        alarms += model.next(time, load).alarm(0) ? 1 : 0;
      }
    }

    assertTrue(
        alarms <= 1.5 * offices * rows / Settings.DEFAULT_FALSE_ALARM_ROWS, alarms + " alarms");
  }

  @Test
  void aSeriesTooFastToKeepAWeekIsWatchedOnItsLaterWeekends() {
    Random random = new Random(1);
    SeriesModel model = model();
    int rowsADay = 4_320;
    int spike = 19 * rowsADay + 1_000;
    boolean alarm = false;
    for (int row = 0; row <= spike; row++) {
      double day = 10 * Math.sin(2 * Math.PI * row / rowsADay);
      double[] load = {day + random.nextGaussian() + (row == spike ? 30 : 0)};
      alarm = model.next(MONDAY.plusSeconds(20L * row), load).alarm(0);
    }

    assertTrue(alarm);
  }
}
