package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.NodeFactory;
import org.plr.knime.nodes.designer.DesignerNodeFactory;
import org.plr.knime.nodes.identifier.IdentifierNodeFactory;
import org.plr.knime.nodes.predictor.PredictorNodeFactory;
import org.plr.knime.nodes.response.ResponsePlotNodeFactory;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** A new node shows, runs and saves the same settings, whenever its dialog was first opened. */
class ShownSettingsTest {
  private static final int ROWS = 60;

  /** KNIME's editor opens a node's dialog when the node is dropped, and after each new wire. */
  enum Opened {
    NEVER,
    WHEN_DROPPED,
    AFTER_EACH_WIRE
  }

  @AutoClose private final Bench bench = new Bench();

  ShownSettingsTest() throws IOException {}

  @ParameterizedTest
  @EnumSource
  void aPredictorThatIsGivenTheModelledColumnScores(Opened opened) throws Exception {
    TestNode node = drop(new PredictorNodeFactory(), opened);
    wire(node, 1, bench.identifier(numbers("y")), 2, opened);
    wire(node, 2, bench.source(numbers("y")), 1, opened);

    assertEquals("SCORE", agreed(node, 1).at("/task").asText());
    assertEquals(ROWS, node.table(1).cells("y_score").size());
  }

  @ParameterizedTest
  @EnumSource
  void anIdentifierKeepsTheDatesThatItFoundWhileTheWorkflowRan(Opened opened) throws Exception {
    LocalDate last = LocalDate.of(2020, 12, 31);
    TestTable newestFirst =
        numbers("y")
            .column(
                "booked",
                StringCell.TYPE,
                ROWS,
                row -> new StringCell(last.minusDays(row).toString()));
    TestNode node = drop(new IdentifierNodeFactory(), opened);
    wire(node, 1, bench.source(newestFirst), 1, opened);

    assertEquals("booked", agreed(node, 1).at("/rows/timeColumn").asText());
  }

  @ParameterizedTest
  @EnumSource
  void aDesignerThatAsksForTheTrainingColumnShowsThatField(Opened opened) throws Exception {
    TestNode node = drop(new DesignerNodeFactory(), opened);
    wire(node, 1, bench.source(numbers("flow").doubles("level", new double[ROWS])), 1, opened);

    assertEquals("Choose the training column.", node.message());
    assertEquals("ESTIMATE", shown(node).at("/method").asText());
    assertEquals("", Dialogs.apply(node, fields -> fields.put("column", "flow")));
    assertEquals("flow", agreed(node, 2).at("/column").asText());
  }

  @ParameterizedTest
  @EnumSource
  void aPlotStartsOnTheStepResponseWhereThereAreDrivers(Opened opened) throws Exception {
    TestTable table = numbers("y").doubles("u", Series.autoregression(ROWS, 2));
    TestNode driven = drop(new ResponsePlotNodeFactory(), opened);
    wire(driven, 1, bench.identifier(table).set("inputs", new String[] {"u"}), 2, opened);
    TestNode alone = drop(new ResponsePlotNodeFactory(), opened);
    wire(alone, 1, bench.identifier(table), 2, opened);

    assertEquals("STEP", agreed(driven, 2).at("/response").asText());
    assertEquals("IMPULSE", agreed(alone, 2).at("/response").asText());
  }

  @Test
  void aChoiceThatWasAppliedOutlivesLaterWires() throws Exception {
    TestNode node = drop(new PredictorNodeFactory(), Opened.WHEN_DROPPED);
    assertEquals("", Dialogs.apply(node, fields -> fields.put("horizon", 7)));
    node.input(1, bench.identifier(numbers("y")), 2).input(2, bench.source(numbers("y")), 1);

    assertEquals("FORECAST", agreed(node, 1).at("/task").asText());
    assertEquals(7, node.table(1).rows().size());
  }

  @Test
  void aGuessThatWasSavedBeforeItRanIsTheOneThatRuns() throws Exception {
    TestNode node = drop(new IdentifierNodeFactory(), Opened.WHEN_DROPPED);
    node.input(1, bench.source(numbers("level")), 1);

    bench.workflow.reload();

    assertNotNull(node.spec(1), node::message);
    assertEquals(List.of("level"), List.of(node.settings().getStringArray("columns")));
  }

  /** Runs the node, and again from its saved settings. Gives what the dialog showed both times. */
  private JsonNode agreed(TestNode node, int port) throws Exception {
    TableContent ran = node.execute().table(port);
    JsonNode shown = shown(node);

    bench.workflow.reload();

    assertEquals(ran, node.reset().execute().table(port));
    assertEquals(shown, shown(node));
    return shown;
  }

  private TestNode drop(NodeFactory<?> factory, Opened opened) throws IOException {
    TestNode node = bench.workflow.add(factory);
    if (opened != Opened.NEVER) {
      Dialogs.open(node);
    }
    return node;
  }

  private static void wire(TestNode node, int port, TestNode source, int from, Opened opened)
      throws IOException {
    node.input(port, source, from);
    if (opened == Opened.AFTER_EACH_WIRE) {
      Dialogs.open(node);
    }
  }

  private static JsonNode shown(TestNode node) throws IOException {
    return Dialogs.open(node).at("/data/model");
  }

  private static TestTable numbers(String name) {
    return new TestTable().doubles(name, Series.autoregression(ROWS, 1));
  }
}
