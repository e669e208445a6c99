package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.chooseFile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.core.node.workflow.FlowVariable;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.dialog.DialogWording;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TestNode;

/** What the dialogs offer, and what becomes of what is typed into them. */
class DialogUseTest {
  @AutoClose private final Bench bench = new Bench();

  DialogUseTest() throws IOException {}

  @ParameterizedTest
  @CsvSource({"95, 0.95", "99, 0.99", "99.9 %, 0.999", "0.8, 0.8"})
  void takesTheConfidenceInPercentOrAsAShare(String typed, double saved) throws Exception {
    TestNode node = bench.identifier(Series.single(0, 20));

    assertEquals("", Dialogs.apply(node, fields -> fields.put("confidence", typed)));

    assertEquals(saved, node.settings().getDouble("confidence"));
    assertEquals(saved, settings(node).model().confidence());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "confidence | 100 | Confidence (%)",
        "confidence | 1 | Confidence (%)",
        "confidence | high | Confidence (%)",
        "forgettingFactor | 99.9 | Forgetting factor",
        "seasons | 365,25 | Season lengths (rows)"
      })
  void refusesWhatItCannotReadAndKeepsTheOldValue(String field, String typed, String label)
      throws Exception {
    TestNode node = bench.identifier(Series.single(0, 20)).set("memory", "FORGETTING_FACTOR");
    TableSettings before = settings(node);

    assertContains(label, Dialogs.apply(node, fields -> fields.put(field, typed)));

    assertEquals(before, settings(node));
  }

  @Test
  void aShareHasNoArrowsThatStepByATenth() throws Exception {
    JsonNode fields =
        Dialogs.open(bench.identifier(Series.single(0, 20)))
            .at("/schema/properties/model/properties");

    for (String field :
        List.of("/confidence", "/forgettingFactor", "/filter/properties/stepSize")) {
      assertEquals("string", fields.at(field + "/type").asText(), field);
    }
  }

  @Test
  void takesSeveralSeasonsOfAnyLength() throws Exception {
    TestNode node = bench.identifier(Series.single(0, 20));

    Dialogs.apply(node, fields -> fields.put("seasons", "7, 365.25"));

    assertEquals(List.of(7.0, 365.25), settings(node).model().seasons());
    assertEquals(7, node.settings().getInt("season"));
    assertEquals("7, 365.25", Dialogs.open(node).at("/data/model/seasons").asText());
  }

  @Test
  void aFixedLengthOfTheResponsesIsSetAndLifted() throws Exception {
    TestNode plot = bench.plot(bench.identifier(Series.single(0, 50)));

    Dialogs.apply(plot, fields -> fields.put("lags", 7));
    assertEquals(8, plot.execute().table(2).rows().size());

    Dialogs.apply(plot, fields -> fields.putNull("lags"));
    assertEquals(51, plot.execute().table(2).rows().size());
  }

  @Test
  void aFlowVariableOutlastsApplyAlsoWhereTheFieldIsNotItsKey() throws Exception {
    bench.workflow.variable(new FlowVariable("share", 0.8));
    bench.workflow.variable(new FlowVariable("what", "u"));
    TestNode node =
        bench.identifier(Series.driven(20)).bind("confidence", "share").bind("columns", "what");
    assertEquals("80", Dialogs.open(node).at("/data/model/confidence").asText());

    assertEquals("", Dialogs.apply(node, fields -> fields.put("seasons", "4")));
    bench.workflow.variable(new FlowVariable("share", 0.5));

    assertEquals(
        Settings.forColumns(List.of("u")).season(4).confidence(0.5).build(),
        settings(node).model());
  }

  @Test
  void choosingAColumnReplacesTheGuess() throws Exception {
    TestNode node = bench.identifier(Series.driven(20));
    assertEquals(List.of("y"), settings(node).model().columns());

    Dialogs.apply(node, fields -> ((ObjectNode) fields.get("modelled")).put("column", "u"));

    assertEquals(List.of("u"), settings(node).model().columns());
  }

  @Test
  void offersTheColumnsThatSuitEachRole() throws Exception {
    TestNode node = bench.identifier(Series.grouped(5));

    assertEquals(List.of("y"), Dialogs.choices(node, "column"));
    assertEquals(List.of("y", "site"), Dialogs.choices(node, "inputs"));
    assertEquals(List.of("site"), Dialogs.choices(node, "groupColumns"));
    assertEquals(List.of("", "y", "site"), Dialogs.choices(node, "timeColumn"));
  }

  @Test
  void knowsWhetherDriversAreChosenWhenItOpens() throws Exception {
    TestNode node = bench.identifier(Series.driven(5));
    assertFalse(Dialogs.provided(node, "/hasInputs").asBoolean());

    assertTrue(Dialogs.provided(node.set("inputs", names("u")), "/hasInputs").asBoolean());
  }

  @Test
  void offersOnlyEnginesThatRun() throws Exception {
    TestNode automatic = bench.identifier(Series.single(0, 60));
    TestNode papers = bench.identifier(Series.single(0, 60)).set("model", "INNOVATIONS");
    TestNode ringing =
        bench.identifier(Series.single(0, 60)).input(2, bench.designer("PAST", "0.5+0.5i"), 1);

    assertEquals(List.of("SRDF", "DENSE"), Dialogs.choices(automatic, "engine"));
    assertEquals(List.of("SRDF", "DENSE", "LMS"), Dialogs.choices(ringing, "engine"));
    for (TestNode node : List.of(automatic, papers, ringing)) {
      for (String engine : Dialogs.choices(node, "engine")) {
        node.set("filter/engine", engine).execute();
      }
    }
  }

  @Test
  void aContinuedModelShowsItsColumns(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("model.json");
    TestNode first = bench.identifier(Series.driven(50)).set("inputs", names("u"));
    TestNode fromFile = chooseFile(bench.identifier(Series.driven(5)), "modelFile", file);
    assertContains("no model file yet", notice(fromFile));
    chooseFile(first, "savedModel", file).execute();

    for (TestNode node : List.of(bench.identifier(Series.driven(5)).input(3, first, 2), fromFile)) {
      assertContains("A stored model of y", notice(node));
      assertContains("Drivers: u.", notice(node));
    }
  }

  @Test
  void theGroupToDrawIsChosenFromTheModels() throws Exception {
    TestNode identifier = bench.identifier(Series.grouped(30)).set("rows/groupColumn", "site");
    TestNode plot = bench.plot(identifier).set("group", "south");
    assertEquals(List.of("", "south"), Dialogs.choices(plot, "group"));

    identifier.execute();

    assertEquals(List.of("", "north", "south"), Dialogs.choices(plot, "group"));
  }

  @Test
  void messagesNameEachOptionByItsLabelAndPlace() throws Exception {
    TestNode identifier = bench.identifier(Series.single(0, 20));
    Map<String, Boolean> advanced = new HashMap<>();
    for (TestNode node : List.of(bench.predictor(identifier), identifier)) {
      JsonNode dialog = Dialogs.open(node);
      collect(dialog.get("ui_schema"), false, dialog.get("schema"), advanced);
    }

    for (String option : DialogWording.options()) {
      String words = DialogWording.NEW_MODEL.option(option);
      assertEquals(advanced.get(words.split("\"", -1)[1]), words.contains("advanced"), words);
    }
  }

  /** Notes for the label of each option whether it is under the advanced settings. */
  private static void collect(
      JsonNode part, boolean inAdvanced, JsonNode schema, Map<String, Boolean> advanced) {
    boolean isAdvanced = inAdvanced || part.at("/options/isAdvanced").asBoolean();
    if (part.has("scope")) {
      advanced.put(
          schema.at(part.get("scope").asText().substring(1) + "/title").asText(), isAdvanced);
    }
    part.path("elements").forEach(element -> collect(element, isAdvanced, schema, advanced));
  }

  private static String notice(TestNode node) throws IOException {
    return Dialogs.provided(node, "resumeNotice").toString();
  }

  private static TableSettings settings(TestNode identifier) {
    return ((ModelPortSpec) identifier.spec(2)).settings();
  }
}
