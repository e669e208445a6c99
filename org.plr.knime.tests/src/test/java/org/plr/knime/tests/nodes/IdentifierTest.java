package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.chooseFile;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;
import org.knime.core.node.workflow.WorkflowManager;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** SRDF Identifier as a KNIME node: specs, rows, messages, variables and cancellation. */
class IdentifierTest {
  @AutoClose private final Bench bench = new Bench();

  IdentifierTest() throws IOException {}

  @Test
  void configuresItselfOnTheFirstMeasuredColumnAndTheFirstDate() throws Exception {
    LocalDate start = LocalDate.of(2020, 1, 1);
    TestTable table =
        new TestTable()
            .column("Year", IntCell.TYPE, 60, IntCell::new)
            .column("ok", BooleanCell.TYPE, 60, row -> BooleanCell.TRUE)
            .column(
                "day",
                LocalDateCellFactory.TYPE,
                60,
                row -> LocalDateCellFactory.create(start.plusDays(row)))
            .doubles("y", Series.autoregression(60, 1));

    TableSettings settings = ((ModelPortSpec) bench.identifier(table).spec(2)).settings();

    assertEquals(List.of("y"), settings.model().columns());
    assertEquals(new Column("day", Column.Type.DATE), settings.time().orElseThrow().column());
  }

  @Test
  void predictsAsTheLibraryDoes() throws Exception {
    TestNode node = executeAsConfigured(bench.identifier(Series.single(0, 300)));

    assertArrayEquals(
        Series.predictions(
            Settings.forColumns(List.of("y")).build(), Series.autoregression(300, 1)),
        node.table(1).doubles("y_predicted"));
    assertEquals("", node.message());
  }

  @Test
  void addedPortsHaveTheColumnsThatWerePromised() throws Exception {
    TestNode node =
        bench
            .identifier(Series.grouped(100), "Components", "Coefficients", "Snapshots")
            .set("rows/groupColumn", "site")
            .set("report/snapshotRows_is_present", true)
            .set("report/snapshotRows", 50)
            .set("report/lags", 3);

    executeAsConfigured(node);

    assertEquals(List.of("north", "south"), node.table(3).strings("site"));
    assertEquals(2, Arrays.stream(node.table(4).doubles("weight")).sum(), 1e-9);
    assertFalse(node.table(5).cells("pole_real").isEmpty());
    assertEquals(List.of("50", "100"), node.table(6).strings("row").stream().distinct().toList());
  }

  @Test
  void aPortThatIsAddedAloneComesFourthAndSurvivesReloading() throws Exception {
    TestNode node = bench.identifier(Series.single(0, 200), "Snapshots").execute();
    bench.workflow.reload();

    assertEquals("lag", node.table(4).names().get(3));
    assertContains("Rows between snapshots", node.message());
  }

  @Test
  void keepsRowsKeysAndColumnsAndAvoidsTheirNames() throws Exception {
    TestTable table =
        Series.grouped(30)
            .doubles("y_predicted", new double[60])
            .doubles("warm_up", new double[60]);
    TestNode node = executeAsConfigured(bench.identifier(table));

    TableContent input = TableContent.of(table);
    TableContent output = node.table(1);
    assertEquals(input.keys(), output.keys());
    input.names().forEach(name -> assertEquals(input.cells(name), output.cells(name)));
    assertTrue(output.names().containsAll(List.of("y_predicted (#1)", "y_score", "warm_up (#1)")));
  }

  @Test
  void modelsEachGroupAsIfItWereAlone() throws Exception {
    double[] together =
        bench
            .identifier(Series.grouped(80))
            .set("rows/groupColumn", "site")
            .execute()
            .table(1)
            .doubles("y_predicted");
    double[] north =
        bench.identifier(Series.single(0, 80)).execute().table(1).doubles("y_predicted");

    assertArrayEquals(north, IntStream.range(0, 80).mapToDouble(i -> together[2 * i]).toArray());
  }

  @Test
  void predictsThroughMissingAndInfiniteCells() throws Exception {
    double[] y = Series.autoregression(200, 1);
    y[150] = Double.NaN;
    y[160] = Double.POSITIVE_INFINITY;

    TestNode node = bench.identifier(new TestTable().doubles("y", y)).execute();

    for (int row : new int[] {150, 160}) {
      assertTrue(Double.isFinite(node.table(1).doubles("y_predicted")[row]));
      assertTrue(node.table(1).cells("y_innovation").get(row).isMissing());
    }
    assertContains("row \"Row160\"", node.message());
  }

  @Test
  void anEmptyTableIsRefusedUnlessAModelIsContinued() throws Exception {
    TestNode first = bench.identifier(Series.single(0, 50));
    TestNode quietDay = bench.identifier(Series.single(0, 0)).input(3, first, 2);

    assertEquals("The table has no rows.", bench.identifier(Series.single(0, 0)).failure());
    assertEquals(List.of(), executeAsConfigured(quietDay).table(1).rows());
    assertEquals(50, quietDay.output(2, ModelPortObject.class).model().rows());
  }

  @Test
  void namesTheColumnThatIsAbsentOrUnsuitable() throws Exception {
    TestNode node = bench.identifier(Series.grouped(5));

    assertEquals(
        "The table has no column \"z\"; its suitable columns are \"y\".",
        node.set("columns", names("z")).failure());
    assertEquals(
        "The column \"site\" is of the type String; it must hold numbers.",
        node.set("columns", names("site")).failure());
    assertEquals(
        "The table has no numeric column to model.",
        bench.identifier(new TestTable().strings("site", "north")).failure());
  }

  @Test
  void refusesAPoleThatOutlastsTheMemoryBeforeItExecutes() throws Exception {
    TestNode node =
        bench.identifier(Series.single(0, 50)).input(2, bench.designer("PAST", "0.99"), 1);

    node.set("memory", "ROWS").set("memoryRows", 10);

    assertNull(node.spec(1));
    assertContains("0.99", node.message());
  }

  @Test
  void publishesTheDiagnosticsAsFlowVariables() throws Exception {
    TestNode node = bench.identifier(Series.single(0, 300)).set("variablePrefix", "fit_").execute();

    Map<String, FlowVariable> variables = node.variables();
    assertEquals(
        node.table(3).doubles("rmse")[0], variables.get("fit_rmse").getDoubleValue(), 1e-15);
    assertEquals(300L, variables.get("fit_rows").getValue(VariableType.LongType.INSTANCE));
    assertTrue(variables.get("fit_stable").getValue(VariableType.BooleanType.INSTANCE));
  }

  @Test
  void onlyThePredictionsShareTheInputsHiliting() throws Exception {
    TestNode node = bench.identifier(Series.single(0, 50), "Components").execute();
    HiLiteHandler input = bench.workflow.node(2).container().getOutPort(1).getHiLiteHandler();

    assertSame(input, node.container().getOutPort(1).getHiLiteHandler());
    assertEquals(
        3,
        Stream.of(1, 3, 4)
            .map(port -> node.container().getOutPort(port).getHiLiteHandler())
            .distinct()
            .count());
  }

  @Test
  void stopsWhenCancelledAndWritesNoFile(@TempDir Path folder) throws Exception {
    // Uncancelled, this many poles on the dense engine would take far longer than the test waits.
    TestNode node =
        bench
            .identifier(Series.single(0, 300_000))
            .input(2, bench.designer("PAST", "0.5x400"), 1)
            .set("filter/engine", "DENSE");
    chooseFile(node, "savedModel", folder.resolve("model.json"));
    CountDownLatch running = new CountDownLatch(1);
    node.container()
        .addProgressListener(
            event -> {
              if (String.valueOf(event.getNodeProgress().getMessage()).contains("of 300,000")) {
                running.countDown();
              }
            });
    WorkflowManager manager = bench.workflow.manager();

    manager.executeAll();
    assertTrue(running.await(2, TimeUnit.MINUTES), "No progress was reported");
    manager.cancelExecution(node.container());

    assertTrue(manager.waitWhileInExecution(20, TimeUnit.SECONDS));
    assertTrue(node.container().getNodeContainerState().isConfigured());
    assertContains("cancel", node.message());
    assertFalse(Files.exists(folder.resolve("model.json")));
  }
}
