package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.groupInPortView;
import static org.plr.knime.tests.nodes.Bench.groupInView;
import static org.plr.knime.tests.nodes.Bench.viewWithHostScript;

import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.FlowVariable;
import org.plr.knime.core.plot.ResponsePlot;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.tests.harness.TestNode;

/** A view can open any group, though its page holds only some. */
class GroupViewTest {
  private static final int STORES = 30;
  private static final int LAST = STORES - 1;

  @AutoClose private final Bench bench = new Bench();
  private TestNode identifier;

  GroupViewTest() throws IOException {}

  @BeforeEach
  void learn() throws Exception {
    identifier =
        bench.identifier(Series.many(STORES, 20)).set("rows/groupColumn", "store").execute();
  }

  @Test
  void forecastsAndResponsesComeTheSameAfterReopening() throws Exception {
    bench.workflow.variable(new FlowVariable("ahead", 7));
    TestNode predictor = bench.predictor(identifier).bind("horizon", "ahead").execute();
    TestNode plot = bench.plot(identifier).execute();
    TableModel model = identifier.output(2, ModelPortObject.class).model();
    String forecast = View.forecast(model, 7, new FutureInputs()).group(LAST);
    String response =
        ResponsePlot.of(model, "", ResponsePlot.Kind.IMPULSE, model.settlingLags())
            .view()
            .group(LAST);

    for (int opening = 0; opening < 2; opening++) {
      assertContains("plrServesGroups = true", viewWithHostScript(predictor));
      assertEquals(forecast, groupInView(predictor, LAST));
      assertEquals(response, groupInView(plot, LAST));
      assertEquals(response, groupInPortView(identifier, 2, LAST));
      assertContains("sections", groupInView(identifier, LAST));
      assertNotEquals(groupInView(identifier, 0), groupInView(identifier, LAST));
      bench.workflow.reload();
    }
  }

  @Test
  void scoresOfferEveryGroupOnlyUntilTheWorkflowIsClosed() throws Exception {
    TestNode scorer =
        bench.predictor(identifier).input(2, bench.source(Series.many(STORES, 5)), 1).execute();
    assertContains("sections", groupInView(scorer, LAST));

    bench.workflow.reload();

    assertContains("plrServesGroups = false", viewWithHostScript(scorer));
  }

  @Test
  void aGroupThatDoesNotExistIsRefused() throws Exception {
    assertContains("30 groups", groupInView(identifier, STORES));
  }
}
