package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.FlowVariable;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** TIB Designer. */
class DesignerTest {
  @AutoClose private final Bench bench = new Bench();

  DesignerTest() throws IOException {}

  static Stream<Arguments> designs() {
    return Stream.of(
        Arguments.of(
            Map.of("design", "TIME_CONSTANTS", "shortest", 2.0, "longest", 50.0, "count", 3),
            PoleDesigns.timeConstants(2, 50, 3)),
        Arguments.of(
            Map.of("design", "REPEATED", "timeConstant", 7.0, "count", 4),
            PoleDesigns.laguerre(7, 4)),
        Arguments.of(
            Map.of("design", "OSCILLATION", "period", 11.0, "timeConstant", 9.0, "repeats", 3),
            PoleDesigns.kautz(11, 9, 3)),
        Arguments.of(
            Map.of("design", "SEASON", "period", 24.0, "harmonics", 2), PoleDesigns.season(24, 2)),
        Arguments.of(
            Map.of(
                "design",
                "SEASON",
                "seasonTimeConstant_is_present",
                true,
                "seasonTimeConstant",
                99.0),
            PoleDesigns.season(12, 3, 99)),
        Arguments.of(
            Map.of("design", "TYPED", "poles", "0.5x2, 0.6+0.3i"),
            Poles.parse("0.5,0.5,0.6+0.3i")));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void eachDesignGivesTheLibrarysPoles(Map<String, Object> options, Poles expected)
      throws Exception {
    TestNode node = bench.designer();
    for (Map.Entry<String, Object> option : options.entrySet()) {
      node.set("sets/0/" + option.getKey(), option.getValue());
    }

    assertEquals(
        new ChannelPoles(Poles.NONE, expected, Poles.NONE), poles(executeAsConfigured(node)));
    assertEquals(expected.size(), node.table(2).rows().size());
  }

  @Test
  void listsTheFunctionsAndTheMatrices() throws Exception {
    TestNode node =
        bench.designer("PAST", "0.6").set("lags_is_present", true).set("lags", 3).execute();

    assertArrayEquals(new double[] {0.8, 0.48, 0.288}, node.table(3).doubles("real"), 1e-15);
    assertEquals(List.of("A", "b"), node.table(4).strings("matrix"));
    assertArrayEquals(new double[] {0.6, 0.8}, node.table(4).doubles("real"), 1e-15);
  }

  @Test
  void setsCombineAndTheirTableReadsBack() throws Exception {
    TestNode node = bench.designer("PAST", "0.1");
    addSet(node, 1, "INNOVATIONS", "0.6+0.3i");
    addSet(node, 2, "PAST", "0.2");
    addSet(node, 3, "INPUT", "0x2");
    ChannelPoles expected =
        new ChannelPoles(Poles.parse("0.6+0.3i"), Poles.parse("0.1,0.2"), Poles.parse("0x2"));

    TestNode reader = bench.designer().input(1, node, 2);

    assertEquals(expected, poles(node.execute()));
    assertEquals(expected, poles(executeAsConfigured(reader)));
  }

  @Test
  void estimatesFromATrainingTableAndLetsLaterNodesConfigure() throws Exception {
    TestNode node = bench.designer().input(1, bench.source(Series.single(0, 2000)), 1);
    node.set("channel", "INNOVATIONS");
    TestNode plot = bench.plot(bench.identifier(Series.single(0, 100)).input(2, node, 1));

    executeAsConfigured(plot);

    assertEquals(1, poles(node).innovations().size());
    assertEquals(Series.MEMORY, poles(node).innovations().list().get(0).real(), 0.05);
  }

  @Test
  void estimatesPolesForInputsToo() throws Exception {
    TestNode node =
        bench.designer().input(1, bench.source(Series.driven(500)), 1).set("inputs", names("u"));
    TestNode identifier =
        bench.identifier(Series.driven(500)).input(2, node, 1).set("inputs", names("u"));

    executeAsConfigured(identifier);

    assertFalse(poles(node).inputs().isEmpty());
    assertTrue(identifier.table(3).doubles("skill")[0] > 0.9);
  }

  @Test
  void polesThatAreNotYetKnownLetEveryEngineConfigure() throws Exception {
    TestNode node =
        bench.designer().input(1, bench.source(new TestTable().doubles("real", 0.8)), 1);
    TestNode identifier = bench.identifier(Series.single(0, 50)).input(2, node, 1);

    executeAsConfigured(identifier.set("filter/engine", "PUBLISHED"));
  }

  @Test
  void aFlowVariableSetsThePoles() throws Exception {
    bench.workflow.variable(new FlowVariable("chosen", "0.25x3"));
    TestNode node = bench.designer("PAST", "0.9").bind("sets/0/poles", "chosen");

    assertEquals(Poles.parse("0.25x3"), poles(node.execute()).past());
  }

  @Test
  void saysWhatIsWrongAndWhere() throws Exception {
    TestNode node = bench.designer("PAST", "0.5");
    addSet(node, 1, "PAST", "1.5");

    assertTrue(node.failure().startsWith("Set 2: The pole 1.5 is on or outside"), node.message());
    assertEquals(
        "The basis has no poles; give at least one.", bench.designer("PAST", " ").failure());
    assertContains("Connect the table", bench.designer().set("method", "ESTIMATE").failure());
    assertContains(
        "Row 2 of the poles",
        bench
            .designer()
            .input(1, bench.source(new TestTable().doubles("real", 0.5, 2)), 1)
            .failure());
  }

  @Test
  void itsTablesDoNotShareTheInputsHiliting() throws Exception {
    TestNode source = bench.source(new TestTable().doubles("real", 0.5));
    TestNode node = bench.designer().input(1, source, 1).execute();

    assertNotSame(
        source.container().getOutPort(1).getHiLiteHandler(),
        node.container().getOutPort(2).getHiLiteHandler());
  }

  /** The new set holds only these keys; the others load as their defaults. */
  private static void addSet(TestNode node, int index, String channel, String poles)
      throws Exception {
    node.configure(
        settings -> {
          NodeSettingsWO set =
              settings.getNodeSettings("sets").addNodeSettings(String.valueOf(index));
          set.addString("channel", channel);
          set.addString("design", "TYPED");
          set.addString("poles", poles);
        });
  }

  private static ChannelPoles poles(TestNode node) {
    return node.output(1, BasisPortObject.class).poles();
  }
}
