package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.IntCell;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;
import org.plr.knime.tests.harness.TestWorkflow;

/** Columns as analysts' files have them: text drivers, several keys, and series side by side. */
class ColumnShapesTest {
  private static final LocalDate START = LocalDate.of(2023, 1, 1);
  private static final List<String> WEATHER = List.of("dry", "rain", "snow");

  private final Random random = new Random(7);
  @AutoClose private final TestWorkflow workflow = TestWorkflow.create();

  ColumnShapesTest() throws IOException {}

  @Test
  void aTextDriverWorksAndItsFutureIsMatchedByDate() throws Exception {
    TestNode identifier = byWeather();

    TableContent forecast =
        withFuture(identifier, day(302) + ",rain", day(301) + ",dry", day(300) + ",snow")
            .execute()
            .table(1);

    assertArrayEquals(new double[] {140, 200, 170}, forecast.doubles("forecast"), 3);
  }

  @Test
  void aFutureStampThatDoesNotFitIsRefused() throws Exception {
    assertContains(day(10).toString(), withFuture(byWeather(), day(10) + ",rain").failure());
  }

  @Test
  void aBooleanDriverWorks() throws Exception {
    double[] y = new double[200];
    Arrays.setAll(y, row -> (row * row % 7 == 1 ? 130 : 100) + random.nextGaussian());
    TestTable past =
        new TestTable()
            .doubles("y", y)
            .column("promotion", BooleanCell.TYPE, 200, row -> flag(y[row] > 115));
    TestTable future =
        new TestTable().column("promotion", BooleanCell.TYPE, 2, row -> flag(row == 1));
    TestNode identifier =
        workflow
            .add(Factories.IDENTIFIER)
            .input(1, workflow.source(past), 1)
            .set("inputs", names("promotion"));

    TestNode predictor =
        CsvTables.predictor(workflow, identifier).input(2, workflow.source(future), 1);

    assertArrayEquals(new double[] {100, 130}, predictor.execute().table(1).doubles("forecast"), 3);
  }

  @Test
  void aForgottenGroupColumnIsNamedWithTheDialogsLabel() throws Exception {
    Stream<String> rows =
        IntStream.range(0, 180)
            .mapToObj(n -> day(n / 3) + "," + (11 + n % 3) + "," + noisy(100 * (1 + n % 3)));
    TestNode node = CsvTables.identify(workflow, "date,store,y", rows);

    String message = node.messageOfAnyOutcome();

    assertContains("\"store\"", message);
    assertContains("\"Group columns\"", message);
    assertFalse(message.contains("skip"), message);
  }

  @Test
  void severalGroupColumnsKeepTheirTypes() throws Exception {
    Stream<String> rows =
        IntStream.range(0, 160)
            .mapToObj(
                n ->
                    day(n / 4)
                        + ","
                        + (11 + n % 2)
                        + ","
                        + (n / 2 % 2 == 0 ? "tea" : "jam")
                        + ","
                        + noisy(100 * (1 + n % 4)));
    TestNode identifier =
        CsvTables.identify(workflow, "date,store,product,sales", rows)
            .set("rows/groupColumn", "store")
            .set("rows/moreGroupColumns", names("product"))
            .execute();
    workflow.reload();

    TableContent forecast = CsvTables.forecast(workflow, identifier, 1);

    assertEquals(identifier.table(1).cells("store").subList(0, 4), forecast.cells("store"));
    assertEquals(new IntCell(11), identifier.table(3).cells("store").get(0));
    assertEquals(List.of("tea", "tea", "jam", "jam"), forecast.strings("product"));
    assertArrayEquals(new double[] {100, 200, 300, 400}, forecast.doubles("forecast"), 3);
  }

  @Test
  void eachOfManyColumnsGetsItsOwnModel() throws Exception {
    List<String> rows =
        IntStream.range(0, 60).mapToObj(n -> day(n) + "," + noisy(100) + "," + noisy(300)).toList();
    TestNode each =
        CsvTables.identify(workflow, "date,north,south", rows.stream())
            .set("columns", names("north", "south"))
            .set("separateColumns", true);
    TestNode alone =
        CsvTables.identify(workflow, "date,north,south", rows.stream())
            .set("columns", names("south"));

    TableContent forecast = CsvTables.forecast(workflow, each, 1);

    assertEquals(
        alone.execute().table(1).cells("south_predicted"), each.table(1).cells("south_predicted"));
    assertEquals(List.of("north", "south"), forecast.strings("series"));
    assertArrayEquals(new double[] {100, 300}, forecast.doubles("forecast"), 3);
  }

  @Test
  void seriesAlongTheRowsAreRefusedWithAdviceThatWorks() throws Exception {
    String[] years = IntStream.range(1990, 2020).mapToObj(Integer::toString).toArray(String[]::new);
    Stream<String> rows =
        Stream.of("North", "South")
            .map(
                name ->
                    name
                        + Arrays.stream(years)
                            .map(year -> "," + noisy(name.equals("North") ? 100 : 300))
                            .collect(Collectors.joining()));
    TestNode wide = CsvTables.read(workflow, "region," + String.join(",", years), rows).execute();
    TestNode node = workflow.add(Factories.IDENTIFIER).input(1, wide, 1);
    assertContains("run along the rows", node.failure());
    assertContains("run along the rows", node.set("columns", names("North")).failure());

    TestNode unpivot =
        workflow
            .add(Factories.UNPIVOT)
            .input(1, wide, 1)
            .set("value_columns/included_names", years)
            .set("value_columns/excluded_names", names("region"))
            .set("retained_columns/included_names", names("region"))
            .set("retained_columns/excluded_names", years);
    TestNode advised =
        workflow
            .add(Factories.IDENTIFIER)
            .input(1, unpivot, 1)
            .set("rows/timeColumn", "ColumnNames")
            .set("rows/groupColumn", "region");

    TableContent forecast = CsvTables.forecast(workflow, advised, 1);
    assertEquals(List.of("2020", "2020"), forecast.strings("ColumnNames"));
    assertArrayEquals(new double[] {100, 300}, forecast.doubles("forecast"), 3);
  }

  /** 200 when it is dry, 170 in rain and 140 in snow. */
  private TestNode byWeather() throws Exception {
    Stream<String> rows =
        IntStream.range(0, 300)
            .mapToObj(
                n -> {
                  int kind = random.nextInt(3);
                  return day(n) + "," + WEATHER.get(kind) + "," + noisy(200 - 30 * kind);
                });
    return CsvTables.identify(workflow, "date,weather,y", rows).set("inputs", names("weather"));
  }

  private TestNode withFuture(TestNode identifier, String... rows) throws Exception {
    return CsvTables.predictor(workflow, identifier)
        .input(2, CsvTables.read(workflow, "date,weather", Stream.of(rows)), 1);
  }

  private double noisy(double mean) {
    return mean + random.nextGaussian();
  }

  private static LocalDate day(int number) {
    return START.plusDays(number);
  }

  private static DataCell flag(boolean value) {
    return BooleanCell.BooleanCellFactory.create(value);
  }
}
