package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.config.base.AbstractConfigEntry;
import org.knime.core.node.config.base.ConfigBase;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.designer.DesignerNodeFactory;
import org.plr.knime.nodes.identifier.IdentifierNodeFactory;
import org.plr.knime.nodes.predictor.PredictorNodeFactory;
import org.plr.knime.nodes.response.ResponsePlotNodeFactory;
import org.plr.knime.tests.harness.TestNode;
import org.w3c.dom.NodeList;

/**
 * Pins each dialog and its saved settings, whose keys workflows depend on. After an intended
 * change, copy the files that a failure names over those in src/test/resources.
 */
class DialogTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path ACTUAL = Path.of("target", "snapshots");

  @AutoClose private final Bench bench = new Bench();

  DialogTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(strings = {"designer", "identifier", "predictor", "response"})
  void matchesItsSnapshots(String name) throws Exception {
    TestNode node = node(name);
    JsonNode dialog = Dialogs.open(node);
    ObjectNode form = JSON.createObjectNode();
    for (String part : List.of("schema", "ui_schema")) {
      form.set(part, dialog.get(part));
    }
    // These say where the workflow lies, and KNIME's releases differ in them and in the order.
    for (JsonNode parent : form.findParents("format")) {
      if (parent instanceof ObjectNode options
          && options.get("format").asText().equals("fileChooser")) {
        options.remove(List.of("mountId", "isLocal", "spaceFSOptions"));
        Map<String, JsonNode> sorted = new TreeMap<>();
        options.fieldNames().forEachRemaining(key -> sorted.put(key, options.get(key)));
        options.removeAll().setAll(sorted);
      }
    }
    assertAll(
        () -> assertSnapshot(name + "-dialog.json", form.toPrettyString() + "\n"),
        () -> assertSnapshot(name + "-settings.txt", listed(node.settings(), "")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"designer", "identifier", "predictor", "response"})
  void appliesWhatItShowsUnchanged(String name) throws Exception {
    TestNode node = node(name);
    String before = listed(node.settings(), "");

    assertEquals("", Dialogs.apply(node, fields -> {}));

    assertEquals(before, listed(node.settings(), ""));
    node.execute();
  }

  @ParameterizedTest
  @ValueSource(strings = {"designer", "identifier", "predictor", "response"})
  void explainsEveryOptionAndPort(String name) throws Exception {
    TestNode node = node(name);
    NodeFactory<?> factory = ((NativeNodeContainer) node.container()).getNode().getFactory();
    NodeList help = factory.getXMLDescription().getElementsByTagName("option");
    List<JsonNode> options =
        Dialogs.open(node).get("schema").findParents("title").stream()
            .filter(option -> !option.has("const"))
            .toList();

    assertFalse(options.isEmpty());
    options.forEach(option -> assertTrue(option.path("description").asText().length() > 15));
    assertTrue(help.getLength() >= 7, "The options in the node's description");
    for (int port = 0; port < node.container().getNrOutPorts() - 1; port++) {
      assertFalse(factory.getOutportDescription(port).isBlank());
    }
    try (InputStream icon = factory.getIcon().openStream()) {
      assertContains(name + "/icon.png", factory.getIcon().toString());
      assertEquals(16, ImageIO.read(icon).getWidth());
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        DesignerNodeFactory.class,
        IdentifierNodeFactory.class,
        PredictorNodeFactory.class,
        ResponsePlotNodeFactory.class
      })
  void isRegisteredAndOpensUnconnected(Class<?> factory) throws Exception {
    TestNode node = bench.workflow.add(factory.getName());

    assertTrue(Dialogs.open(node).at("/data/model").size() > 3);
    assertContains("Execute the node", view(node));
  }

  @Test
  void offersEveryChoiceOfTheLibrary() throws Exception {
    assertEquals(
        Arrays.stream(Engine.values()).map(Enum::name).toList(),
        Dialogs.choices(
            node("identifier").input(2, bench.designer("INNOVATIONS", "0.5,0.8"), 1), "engine"));
    JsonNode options = Dialogs.open(node("identifier")).at("/schema/properties/model/properties");
    Map<String, Enum<?>[]> choices =
        Map.of(
            "/baseline",
            Baseline.values(),
            "/filter/properties/feedback",
            Feedback.values(),
            "/rows/properties/gaps",
            TimeSettings.OnGap.values(),
            "/alarmOn",
            Direction.values(),
            "/growth",
            Growth.values(),
            "/rows/properties/outOfOrder",
            TimeSettings.OnFault.values(),
            "/rows/properties/dateOrder",
            TimeSettings.DateOrder.values());

    choices.forEach(
        (path, constants) ->
            assertEquals(
                Arrays.stream(constants).map(Enum::name).collect(Collectors.toSet()),
                Set.copyOf(options.at(path).findValuesAsText("const"))));
  }

  private TestNode node(String name) throws Exception {
    if (name.equals("designer")) {
      return bench.designer();
    }
    TestNode identifier = bench.identifier(Series.grouped(40));
    return switch (name) {
      case "predictor" -> bench.predictor(identifier);
      case "response" -> bench.plot(identifier);
      default -> identifier;
    };
  }

  /** One line for each setting: its path, type and value. */
  private static String listed(ConfigBase settings, String prefix) {
    StringBuilder lines = new StringBuilder();
    for (String key : settings.keySet()) {
      AbstractConfigEntry entry = settings.getEntry(key);
      lines.append(
          entry instanceof ConfigBase child
              ? listed(child, prefix + key + "/")
              : "%s%s %s \"%s\"\n".formatted(prefix, key, entry.getType(), entry.toStringValue()));
    }
    return lines.toString();
  }

  private static void assertSnapshot(String file, String text) throws IOException {
    String actual = text.replace("\r\n", "\n");
    Path written = Files.writeString(Files.createDirectories(ACTUAL).resolve(file), actual);
    try (InputStream pinned = DialogTest.class.getResourceAsStream("/snapshots/" + file)) {
      assertNotNull(pinned, "No snapshot like " + written);
      assertEquals(
          new String(pinned.readAllBytes(), StandardCharsets.UTF_8), actual, "See " + written);
    }
  }
}
