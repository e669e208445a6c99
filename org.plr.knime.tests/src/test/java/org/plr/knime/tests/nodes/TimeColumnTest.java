package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.DataCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** KNIME's date and time types as the time column. */
class TimeColumnTest {
  private static final int ROWS = 40;
  private static final LocalDateTime START = LocalDateTime.of(2021, 3, 1, 0, 0);

  @AutoClose private final Bench bench = new Bench();

  TimeColumnTest() throws IOException {}

  static Stream<Arguments> clocks() {
    // The days in Berlin run across the change to summer time.
    ZonedDateTime berlin = START.atZone(ZoneId.of("Europe/Berlin"));
    return Stream.of(
        clock("months", row -> LocalDateCellFactory.create(START.toLocalDate().plusMonths(row))),
        clock("minutes", row -> LocalTimeCellFactory.create(LocalTime.NOON.plusMinutes(row))),
        clock("hours", row -> LocalDateTimeCellFactory.create(START.plusHours(row))),
        clock("zoned days", row -> ZonedDateTimeCellFactory.create(berlin.plusDays(row))),
        clock("years", row -> new LongCell(1900L + row)),
        clock("seconds", row -> new DoubleCell(0.5 * row)),
        clock("text", row -> new StringCell(START.toLocalDate().plusWeeks(row).toString())));
  }

  private static Arguments clock(String name, IntFunction<DataCell> stamp) {
    return Arguments.of(Named.of(name, stamp));
  }

  @ParameterizedTest
  @MethodSource("clocks")
  void forecastsContinueTheStampsInTheirOwnType(IntFunction<DataCell> stamp) throws Exception {
    TestNode identifier = identifier(stamp).execute();
    bench.workflow.reload();

    TestNode forecast = executeAsConfigured(bench.predictor(identifier).set("horizon", 2));

    assertEquals(
        List.of(stamp.apply(ROWS), stamp.apply(ROWS + 1)), forecast.table(1).cells("when"));
    assertFalse(identifier.message().contains("gap"), identifier.message());
  }

  @Test
  void aHistoriansRowsGoOnTheGivenGridAndEachComesOutOnce() throws Exception {
    Random random = new Random(1);
    int rows = 200;
    int[] seconds = new int[rows];
    Arrays.setAll(seconds, row -> row == 0 ? 0 : seconds[row - 1] + 10 * (1 + random.nextInt(3)));
    LocalDateTime start = LocalDateTime.of(2025, 1, 1, 0, 0);
    TestTable table =
        Series.single(0, rows)
            .column(
                "time",
                LocalDateTimeCellFactory.TYPE,
                rows,
                row -> LocalDateTimeCellFactory.create(start.plusSeconds(seconds[row])));
    TestNode node = bench.identifier(table).set("rows/step", "10s").execute();
    TestNode predictor = bench.predictor(node).execute();

    assertEquals(rows, node.table(1).rows().size());
    assertEquals(
        start.plusSeconds(seconds[rows - 1] + 10L).toString(),
        predictor.table(1).strings("time").get(0));
    assertEquals("10", predictor.settings().getNodeSettings("rows").getString("step"));
    assertContains("is not a step", node.set("rows/step", "soon").failure());
  }

  @Test
  void eachKindOfFaultGetsOneCountedWarning() throws Exception {
    TestNode node = identifier(row -> day(row == 10 || row == 20 ? row - 1 : row)).execute();

    List<String> lines = node.message().lines().filter(line -> line.contains("Repeated")).toList();
    assertEquals(1, lines.size(), node.message());
    assertContains("2, first at row \"Row10\"", lines.get(0));
  }

  @Test
  void theUserChoosesWhatAFaultDoes() throws Exception {
    TestNode node = identifier(row -> day(row == 30 ? 29 : row));

    node.set("rows/repeated", "SKIP").set("rows/gaps", "IGNORE").execute();
    assertTrue(node.table(1).cells("y_predicted").get(30).isMissing());
    assertEquals(ROWS - 1, node.output(2, ModelPortObject.class).model().rows());

    node.set("rows/gaps", "FILL").execute();
    assertEquals(ROWS, node.output(2, ModelPortObject.class).model().rows());

    assertContains("row \"Row30\"", node.set("rows/repeated", "FAIL").failure());
  }

  @Test
  void aModelOfTextDatesContinuesOnDateCells() throws Exception {
    TestNode first = identifier(row -> new StringCell(day(row).toString()));
    TestNode second = identifier(row -> day(ROWS + row)).input(3, first, 2);

    TestNode forecast = bench.predictor(second).set("horizon", 1).execute();

    assertEquals(List.of(day(2 * ROWS)), forecast.table(1).cells("when"));
  }

  private TestNode identifier(IntFunction<DataCell> stamp) throws Exception {
    TestTable table = Series.single(0, ROWS).column("when", stamp.apply(0).getType(), ROWS, stamp);
    return bench.identifier(table).set("rows/timeColumn", "when");
  }

  private static DataCell day(int number) {
    return LocalDateCellFactory.create(START.toLocalDate().plusDays(number));
  }
}
