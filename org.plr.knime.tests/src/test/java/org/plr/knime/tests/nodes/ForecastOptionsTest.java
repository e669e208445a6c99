package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.chooseFile;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** Holidays, bounds, totals and learning across series, in either node. */
class ForecastOptionsTest {
  private static final LocalDate FIRST = LocalDate.of(2022, 1, 1);

  /** Germany's holidays that fall on a fixed date. */
  private static final Set<MonthDay> FIXED =
      Set.of(
          MonthDay.of(1, 1),
          MonthDay.of(5, 1),
          MonthDay.of(10, 3),
          MonthDay.of(12, 25),
          MonthDay.of(12, 26));

  private static final List<LocalDate> EASTERS =
      List.of(LocalDate.of(2022, 4, 17), LocalDate.of(2023, 4, 9), LocalDate.of(2024, 3, 31));

  /** Good Friday, Easter Monday, Ascension and Whit Monday. */
  private static final Set<Long> DAYS_AFTER_EASTER = Set.of(-2L, 1L, 39L, 50L);

  @AutoClose private final Bench bench = new Bench();
  private final Random random = new Random(1);

  ForecastOptionsTest() throws IOException {}

  @Test
  void holidaysAreKnownInsideKnimeAndMayBeGivenToEitherNode() throws Exception {
    int days = (int) ChronoUnit.DAYS.between(FIRST, LocalDate.of(2024, 9, 25));
    TestTable sales = daily(days, day -> (isHoliday(day) ? 40 : 100) + 3 * random.nextGaussian());
    TestNode told = bench.predictor(bench.identifier(sales).set("forecast/holidays", "DE"));
    TestNode later = bench.predictor(bench.identifier(sales)).set("forecast/holidays", "de");

    TableContent forecast = told.execute().table(1);

    int unity = forecast.strings("date").indexOf("2024-10-03");
    assertEquals(40, forecast.doubles("forecast")[unity], 10);
    assertEquals(100, forecast.doubles("forecast")[unity + 5], 5);
    assertEquals(forecast, later.execute().table(1));
    assertContains("Holidays: DE", Dialogs.provided(told, "modelNotice").toString());
  }

  @Test
  void anUnknownCountryIsNamedBeforeTheRun() throws Exception {
    TestNode node = bench.identifier(daily(30, day -> day)).set("forecast/holidays", "Atlantis");

    assertFalse(node.container().getNodeContainerState().isConfigured());
    assertContains("ATLANTIS", node.message());
  }

  @Test
  void noForecastOrIntervalPassesTheMaximum() throws Exception {
    TestNode identifier = bench.identifier(daily(90, day -> day + 1 + 0.3 * random.nextGaussian()));
    TestNode node = bench.predictor(identifier).set("horizon", 40);
    assertTrue(node.execute().table(1).doubles("forecast")[39] > 100);

    node.set("forecast/maximum_is_present", true).set("forecast/maximum", 100.0).execute();

    assertTrue(Arrays.stream(node.table(1).doubles("upper")).allMatch(upper -> upper <= 100));
    assertTrue(node.table(1).doubles("forecast")[39] > 90);
  }

  @Test
  void totalsFollowTheOtherColumns() throws Exception {
    TestNode node =
        bench.predictor(bench.identifier(daily(200, day -> 50 + random.nextGaussian())));
    List<String> before = node.execute().table(1).names();

    TableContent table = executeAsConfigured(node.set("totals", true)).table(1);

    assertEquals(before, table.names().subList(0, before.size()));
    assertEquals(20 * 50, table.doubles("total")[19], 10);
    // Independent errors add up to about the root of 20 times one row's, far less than 20 times.
    double row = table.doubles("upper")[0] - table.doubles("forecast")[0];
    assertEquals(
        Math.sqrt(20), (table.doubles("total_upper")[19] - table.doubles("total")[19]) / row, 3);
  }

  @Test
  void aNewProductBorrowsItsSiblingsYear() throws Exception {
    int old = 4 * 48;
    int rows = old + 5;
    IntToDoubleFunction level = month -> 100 * (1 + 0.5 * Math.cos(Math.PI * month / 6));
    int[] months =
        IntStream.range(0, rows).map(row -> row < old ? row % 48 : 43 + row - old).toArray();
    TestTable table =
        new TestTable()
            .doubles(
                "y",
                Arrays.stream(months)
                    .mapToDouble(month -> level.applyAsDouble(month) + 2 * random.nextGaussian())
                    .toArray())
            .column("product", StringCell.TYPE, rows, row -> new StringCell("p" + row / 48))
            .column(
                "date",
                LocalDateCellFactory.TYPE,
                rows,
                row -> LocalDateCellFactory.create(FIRST.plusMonths(months[row])));
    TestNode node =
        bench
            .predictor(bench.identifier(table).set("rows/groupColumn", "product"))
            .set("horizon", 7)
            .set("forecast/learnAcross", true);

    double[] forecasts = node.execute().table(1).doubles("forecast");

    assertEquals(level.applyAsDouble(54), forecasts[forecasts.length - 1], 15);
  }

  @Test
  void aJobDropsAnOptionThatIsNoLongerGiven(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("model.json");
    TestNode job = bench.identifier(daily(30, day -> day)).set("forecast/holidays", "US");
    chooseFile(chooseFile(job, "modelFile", file), "savedModel", file)
        .set("savedModel/overwrite", true)
        .set("startWithoutFile", true)
        .execute();

    job.set("forecast/holidays", "").execute();

    assertEquals(Optional.empty(), ((ModelPortSpec) job.spec(2)).settings().model().holidays());
  }

  private static boolean isHoliday(int day) {
    LocalDate date = FIRST.plusDays(day);
    return FIXED.contains(MonthDay.from(date))
        || EASTERS.stream()
            .anyMatch(easter -> DAYS_AFTER_EASTER.contains(ChronoUnit.DAYS.between(easter, date)));
  }

  private static TestTable daily(int days, IntToDoubleFunction value) {
    return new TestTable()
        .doubles("y", IntStream.range(0, days).mapToDouble(value).toArray())
        .column(
            "date",
            LocalDateCellFactory.TYPE,
            days,
            row -> LocalDateCellFactory.create(FIRST.plusDays(row)));
  }
}
