package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.workflow.FlowVariable;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** Each of SRDF Identifier's options reaches the library, from the dialog or a flow variable. */
class IdentifierOptionsTest {
  private static final ChannelPoles PAST =
      new ChannelPoles(Poles.NONE, Poles.parse("0,0.5"), Poles.NONE);

  @AutoClose private final Bench bench = new Bench();

  IdentifierOptionsTest() throws IOException {}

  @Test
  void everyOptionOfAFixedModelArrives() throws Exception {
    TestNode node =
        fixed(Series.single(0, 100))
            .set("baseline", "SEASON")
            .set("season", 4)
            .set("memory", "ROWS")
            .set("memoryRows", 200)
            .set("confidence", 0.8)
            .set("anomalyThreshold", 3.0)
            .set("filter/engine", "LMS")
            .set("filter/stepSize", 0.2)
            .set("filter/feedback", "PREDICTION_ERROR")
            .set("filter/prior_is_present", true)
            .set("filter/prior", 2.0);

    assertEquals(
        forY()
            .poles(PAST)
            .baseline(Baseline.SEASON)
            .season(4)
            .forgetting(0.995)
            .confidence(0.8)
            .anomalyThreshold(3)
            .engine(Engine.LMS)
            .stepSize(0.2)
            .feedback(Feedback.PREDICTION_ERROR)
            .prior(2)
            .build(),
        learned(node));
  }

  @Test
  void hiddenOptionsHaveNoEffect() throws Exception {
    TestNode node =
        bench
            .identifier(Series.single(0, 50))
            .set("baseline", "TREND")
            .set("inputDelay", 3)
            .set("forgettingFactor", 0.5)
            .set("filter/stepSize", 0.2)
            .set("filter/raw", true);

    assertEquals(forY().build(), learned(node));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SRDF", "DENSE", "PUBLISHED"})
  void theBareEquationsAgreeOnEveryLeastSquaresEngine(String engine) throws Exception {
    ChannelPoles poles = new ChannelPoles(Poles.parse("0.5,0.8"), Poles.NONE, Poles.NONE);
    TestNode node =
        bench
            .identifier(Series.single(0, 100))
            .input(2, bench.designer("INNOVATIONS", "0.5,0.8"), 1)
            .set("filter/raw", true)
            .set("filter/engine", engine);

    assertArrayEquals(
        Series.predictions(forY().poles(poles).raw(true).build(), Series.autoregression(100, 1)),
        node.execute().table(1).doubles("y_predicted"),
        1e-8);
  }

  @Test
  void thePapersModelNeedsNoDesigner() throws Exception {
    TestNode node =
        bench
            .identifier(Series.driven(100))
            .set("model", "INNOVATIONS")
            .set("inputs", names("u"))
            .set("inputDelay", 1);

    Settings settings = learned(node);

    assertEquals(8, settings.poles().innovations().size());
    assertEquals(
        new ChannelPoles(
            settings.poles().innovations(), Poles.NONE, settings.poles().innovations()),
        settings.poles());
    assertEquals(1, settings.inputDelay());
  }

  @Test
  void flowVariablesSetOptions() throws Exception {
    bench.workflow.variable(new FlowVariable("delta", 0.98));
    bench.workflow.variable(new FlowVariable("how", "FORGETTING_FACTOR"));
    bench.workflow.variable(new FlowVariable("by", "site"));
    bench.workflow.variable(new FlowVariable("what", "z"));
    TestNode node =
        fixed(Series.grouped(30).doubles("z", Series.autoregression(60, 4)))
            .bind("forgettingFactor", "delta")
            .bind("memory", "how")
            .bind("rows/groupColumn", "by")
            .bind("columns", "what");

    TableModel model = node.execute().output(2, ModelPortObject.class).model();

    assertEquals(
        Settings.forColumns(List.of("z")).poles(PAST).forgetting(0.98).build(),
        model.settings().model());
    assertEquals(List.of("north", "south"), model.groups());
  }

  @Test
  void aStoredModelContinuesExactlyWithItsOwnSettings() throws Exception {
    TestNode whole = bench.identifier(Series.single(0, 200)).set("season", 5).execute();
    TestNode first = bench.identifier(Series.single(0, 120)).set("season", 5).execute();
    bench.workflow.reload();
    TestNode second =
        executeAsConfigured(bench.identifier(Series.single(120, 200)).input(3, first, 2));

    assertEquals(whole.table(1).rows().subList(120, 200), second.table(1).rows());
    assertEquals(120, first.output(2, ModelPortObject.class).model().rows());
  }

  @Test
  void aStoredModelRefusesAnotherBasis() throws Exception {
    TestNode first = fixed(Series.single(0, 50));
    TestNode second =
        bench
            .identifier(Series.single(50, 90))
            .input(2, bench.designer("PAST", "0.9"), 1)
            .input(3, first, 2);

    assertContains("poles", second.failure());
  }

  @Test
  void aStoredModelTakesAnotherGroupColumnOnRequest() throws Exception {
    TestNode first = bench.identifier(Series.grouped(30)).set("rows/groupColumn", "site");
    TestTable renamed = new TestTable().doubles("y", 1, 2).strings("place", "south", "east");
    TestNode second = bench.identifier(renamed).input(3, first, 2);
    assertContains("no column \"site\"", second.failure());

    second.set("overrideRows", true).set("rows/groupColumn", "place").execute();

    assertEquals(List.of("30", "31", "1"), second.table(3).strings("rows"));
  }

  @Test
  void startsFromTheCoefficientsOfAnotherRun() throws Exception {
    TestNode basis = bench.designer("PAST", "0");
    TestNode trained =
        bench
            .identifier(Series.single(0, 500), "Coefficients")
            .input(2, basis, 1)
            .set("filter/raw", true);
    TestNode started =
        bench
            .identifier(new TestTable().doubles("y", 1, 0), "Start coefficients")
            .input(2, basis, 1)
            .input(4, trained, 4)
            .set("filter/raw", true);

    executeAsConfigured(started);

    assertEquals(Series.MEMORY, trained.table(4).doubles("real")[0], 0.08);
    assertEquals(
        trained.table(4).doubles("real")[0], started.table(1).doubles("y_predicted")[1], 1e-12);
  }

  private TestNode fixed(TestTable table) throws Exception {
    return bench.identifier(table).input(2, bench.designer("PAST", "0,0.5"), 1);
  }

  private static Settings.Builder forY() {
    return Settings.forColumns(List.of("y"));
  }

  private static Settings learned(TestNode node) throws InterruptedException {
    return node.execute().output(2, ModelPortObject.class).model().settings().model();
  }
}
