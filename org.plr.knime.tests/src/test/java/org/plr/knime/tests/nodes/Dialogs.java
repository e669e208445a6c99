package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.knime.core.webui.node.DataServiceManager;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.plr.knime.tests.harness.TestNode;

/** Calls a dialog's data services as KNIME's user interface does. */
final class Dialogs {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Dialogs() {}

  /** What KNIME sends to the dialog: data, schema, layout and choices. */
  static JsonNode open(TestNode node) throws IOException {
    JsonNode answer = JSON.readTree(services().callInitialDataService(wrapper(node)));
    services().deactivateDataServices(wrapper(node));
    assertTrue(answer.has("result"), answer::toString);
    return answer.get("result");
  }

  /** Opens the dialog, changes its fields and applies it. Returns the error, or empty text. */
  static String apply(TestNode node, Consumer<ObjectNode> change) throws IOException {
    ObjectNode applied = ((ObjectNode) open(node)).retain("data", "flowVariableSettings");
    change.accept((ObjectNode) applied.at("/data/model"));
    JsonNode answer =
        JSON.readTree(services().callApplyDataService(wrapper(node), applied.toString()));
    return answer.path("isApplied").asBoolean() ? "" : answer.path("error").asText("not applied");
  }

  /** What the node works out for a field, such as its choices, when the dialog opens. */
  static JsonNode provided(TestNode node, String field) throws IOException {
    List<JsonNode> updates = new ArrayList<>();
    open(node).path("initialUpdates").forEach(updates::add);
    return updates.stream()
        .filter(
            update -> (update.path("scope").asText() + update.path("id").asText()).endsWith(field))
        .findAny()
        .orElseThrow(() -> new AssertionError("Nothing for " + field + " among " + updates))
        .at("/values/0/value");
  }

  /** The ids of the choices that a field offers. */
  static List<String> choices(TestNode node, String field) throws IOException {
    List<String> ids = new ArrayList<>();
    provided(node, "/" + field).forEach(choice -> ids.add(choice.path("id").asText()));
    return ids;
  }

  private static DataServiceManager<NodeWrapper> services() {
    return NodeDialogManager.getInstance().getDataServiceManager();
  }

  private static NodeWrapper wrapper(TestNode node) {
    return NodeWrapper.of(node.container());
  }
}
