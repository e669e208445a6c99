package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.portView;
import static org.plr.knime.tests.nodes.Bench.view;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.plot.ResponsePlot;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** What is saved with a workflow, and the pages that the nodes and ports show. */
class ViewsAndPortsTest {
  @AutoClose private final Bench bench = new Bench();

  ViewsAndPortsTest() throws IOException {}

  @Test
  void eachViewShowsTheLibrarysPageAlsoAfterReloading() throws Exception {
    TestNode designer = bench.designer("PAST", "0,0.5").set("lags_is_present", true).set("lags", 9);
    TestNode identifier = bench.identifier(Series.single(0, 100)).input(2, designer, 1);
    TestNode predictor = bench.predictor(identifier).set("horizon", 7);
    TestNode scorer =
        bench.predictor(identifier).input(2, bench.source(Series.single(100, 120)), 1);
    TestNode plot = bench.plot(identifier).set("response", "STEP").set("lags", 8);
    bench.workflow.execute();
    TableModel model = identifier.output(2, ModelPortObject.class).model();
    String report = view(identifier);
    String scores = view(scorer);

    bench.workflow.reload();

    assertEquals(Pages.basis(designer.output(1, BasisPortObject.class).poles(), 9), view(designer));
    assertEquals(Pages.forecast(model, 7, new FutureInputs()), view(predictor));
    assertEquals(ResponsePlot.of(model, "", ResponsePlot.Kind.STEP, 8).page(), view(plot));
    assertEquals(List.of(report, scores), List.of(view(identifier), view(scorer)));
    assertContains("Impulse response", report);
    assertContains("<script", scores);
  }

  @Test
  void aViewIsClearedByAResetAndFollowsTheNextExecution() throws Exception {
    TestNode node = bench.designer("PAST", "0.5").execute();
    String first = view(node);

    assertContains("Execute the node", view(node.reset()));
    assertNotEquals(first, view(node.set("sets/0/poles", "0.7").execute()));
  }

  @Test
  void columnNamesStayTextInTheView() throws Exception {
    String name = "</script><b>größe";
    TestNode node = bench.identifier(new TestTable().doubles(name, Series.autoregression(60, 1)));

    String page = view(node.execute());

    assertFalse(page.contains(name));
    assertContains("größe", page);
  }

  @Test
  void portsReloadExactlyAndHaveViews() throws Exception {
    TestNode designer = bench.designer("INNOVATIONS", "0.1x2,0.6+0.3i");
    TestNode identifier =
        bench
            .identifier(Series.grouped(50))
            .input(2, designer, 1)
            .set("rows/groupColumn", "site")
            .execute();
    List<PortObjectSpec> specs = List.of(designer.spec(1), identifier.spec(2));
    byte[] model = json(identifier);

    bench.workflow.reload();

    assertEquals(specs, List.of(designer.spec(1), identifier.spec(2)));
    assertArrayEquals(model, json(identifier));
    assertEquals(view(designer), portView(designer, 1));
    assertEquals(view(bench.plot(identifier).execute()), portView(identifier, 2));
    assertEquals(
        "Columns: y; series: 2; rows: 100", identifier.output(2, PortObject.class).getSummary());
  }

  private static byte[] json(TestNode identifier) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(identifier.output(2, ModelPortObject.class).model(), out);
    return out.toByteArray();
  }
}
