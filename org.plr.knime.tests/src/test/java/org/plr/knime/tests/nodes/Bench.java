package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.NodePortWrapper;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;
import org.knime.core.webui.page.Page;
import org.plr.knime.nodes.designer.DesignerNodeFactory;
import org.plr.knime.nodes.identifier.IdentifierNodeFactory;
import org.plr.knime.nodes.predictor.PredictorNodeFactory;
import org.plr.knime.nodes.response.ResponsePlotNodeFactory;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;
import org.plr.knime.tests.harness.TestWorkflow;

/** A workflow to try the nodes in, and what KNIME's user interface would read from them. */
final class Bench implements AutoCloseable {
  /** SRDF Predictor's port on request. */
  static final String ASSESSMENT = "Backtest, events or fit";

  final TestWorkflow workflow;

  Bench() throws IOException {
    workflow = TestWorkflow.create();
  }

  TestNode source(TestTable table) throws Exception {
    return workflow.source(table);
  }

  TestNode designer() {
    return workflow.add(new DesignerNodeFactory());
  }

  /** A TIB Designer with typed poles for one channel. */
  TestNode designer(String channel, String poles) throws Exception {
    return designer()
        .set("sets/0/channel", channel)
        .set("sets/0/design", "TYPED")
        .set("sets/0/poles", poles);
  }

  /** An SRDF Identifier on this table, with the ports of these names added. */
  TestNode identifier(TestTable table, String... addedPorts) throws Exception {
    return workflow.add(new IdentifierNodeFactory(), addedPorts).input(1, source(table), 1);
  }

  TestNode predictor(TestNode identifier, String... addedPorts) {
    return workflow.add(new PredictorNodeFactory(), addedPorts).input(1, identifier, 2);
  }

  TestNode plot(TestNode identifier, String... addedPorts) {
    return workflow.add(new ResponsePlotNodeFactory(), addedPorts).input(1, identifier, 2);
  }

  @Override
  public void close() {
    workflow.close();
  }

  /** Points one of the dialogs' model file options at a local file. */
  static TestNode chooseFile(TestNode node, String option, Path file) throws Exception {
    return node.set(option + "/enabled", true).set(option + "/file/path/path", file.toString());
  }

  /** The page of a node's view. */
  static String view(TestNode node) throws IOException {
    return withoutHostScript(viewWithHostScript(node));
  }

  static String viewWithHostScript(TestNode node) throws IOException {
    return html(
        NodeViewManager.getInstance()
            .getPageResourceManager()
            .getPage(NodeWrapper.of(node.container())));
  }

  /** The HTML that the port monitor shows for an output. */
  static String portView(TestNode node, int port) throws IOException {
    return withoutHostScript(
        html(
            PortViewManager.getInstance()
                .getPageResourceManager()
                .getPage(NodePortWrapper.of(node.container(), port, 0))));
  }

  /** What a node's view is sent when it asks for a group, or else the error. */
  static String groupInView(TestNode node, int index) throws IOException {
    return result(
        NodeViewManager.getInstance()
            .getDataServiceManager()
            .callRpcDataService(NodeWrapper.of(node.container()), groupRequest(index)));
  }

  /** The same for the view of an output. */
  static String groupInPortView(TestNode node, int port, int index) throws IOException {
    return result(
        PortViewManager.getInstance()
            .getDataServiceManager()
            .callRpcDataService(
                NodePortWrapper.of(node.container(), port, 0), groupRequest(index)));
  }

  private static String groupRequest(int index) {
    return "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"group\", \"params\": [" + index + "]}";
  }

  private static String result(String answer) throws IOException {
    JsonNode parsed = new ObjectMapper().readTree(answer);
    return parsed.has("result")
        ? parsed.get("result").asText()
        : parsed.at("/error/message").asText();
  }

  private static String withoutHostScript(String html) {
    return html.substring(0, html.lastIndexOf("<script>"));
  }

  /** Executes a node and checks that each table has the columns that were promised. */
  static TestNode executeAsConfigured(TestNode node) throws InterruptedException {
    List<PortObjectSpec> promised =
        IntStream.range(0, node.container().getNrOutPorts()).mapToObj(node::spec).toList();
    node.execute();
    for (int port = 1; port < promised.size(); port++) {
      assertNotNull(promised.get(port), "The spec of port " + port);
      if (node.output(port, PortObject.class) instanceof BufferedDataTable table) {
        assertTrue(table.getSpec().equalStructure((DataTableSpec) promised.get(port)));
      }
    }
    return node;
  }

  private static String html(Page page) throws IOException {
    try (InputStream in = page.getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
