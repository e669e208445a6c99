package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Settings;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** A node whose settings have only the keys of release 1.0.0 keeps to what they meant. */
class EarlierSettingsTest {
  private static final Set<String> LATER_KEYS =
      Set.of(
          "separateColumns",
          "moreSeasons",
          "growth",
          "allowNegative",
          "falseAlarmRows",
          "missing",
          "startWithoutFile",
          "moreTimeColumns",
          "moreGroupColumns",
          "keepGroupTypes",
          "experimentColumn");

  @AutoClose private final Bench bench = new Bench();

  EarlierSettingsTest() throws IOException {}

  @Test
  void itsGroupsStayTextAndItsForecastsAsTheyWere() throws Exception {
    TestNode node =
        asOfRelease100(bench.identifier(Series.many(2, 30)).set("rows/groupColumn", "store"));

    assertEquals("", Dialogs.apply(node, fields -> {}));

    Settings model = ((ModelPortSpec) node.spec(2)).settings().model();
    assertEquals(Growth.ADDITIVE, model.growth());
    assertTrue(model.allowNegative());
    assertEquals(
        List.of(new StringCell("0"), new StringCell("1")), node.execute().table(3).cells("store"));
  }

  @Test
  void withoutAColumnItGuessesAsItDidAndSaysSo() throws Exception {
    TestTable table =
        new TestTable().doubles("a", Series.autoregression(300, 1)).doubles("b", new double[300]);
    TestNode node = asOfRelease100(bench.identifier(table));
    bench.workflow.reload();

    assertEquals("No column is chosen, so \"a\" is modelled.", node.execute().message());
  }

  private static TestNode asOfRelease100(TestNode node) throws InvalidSettingsException {
    return node.configure(
        settings -> {
          for (NodeSettings part : List.of(settings, settings.getNodeSettings("rows"))) {
            LATER_KEYS.stream().filter(part::containsKey).forEach(part::removeConfig);
          }
        });
  }
}
