package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.chooseFile;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.DataCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.plr.knime.core.model.Settings;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** A stored model learns no row twice, and takes whatever settings only shape its results. */
class DailyJobTest {
  private static final int SPIKE = 420;

  @AutoClose private final Bench bench = new Bench();
  @TempDir private Path folder;

  DailyJobTest() throws IOException {}

  @Test
  void aJobThatRunsTwiceKeepsItsModelAndListsNoEventAgain() throws Exception {
    TestNode job = job(days(0, 400)).execute();
    job.input(1, bench.source(days(400, 450)), 1).execute();
    assertEquals(List.of("spike"), job.table(4).strings("kind"));
    byte[] model = Files.readAllBytes(file());

    job.reset().execute();

    assertArrayEquals(model, Files.readAllBytes(file()));
    assertEquals(List.of(), job.table(4).rows());
    assertTrue(job.table(1).cells("y_predicted").stream().allMatch(DataCell::isMissing));
    assertContains("already learnt: 50", job.message());
  }

  @Test
  void anExportThatOverlapsGivesWhatOneTableWould() throws Exception {
    TestNode whole = bench.identifier(days(0, 150)).execute();
    TestNode second = bench.identifier(days(80, 150)).input(3, bench.identifier(days(0, 100)), 2);

    assertEquals(
        whole.table(1).cells("y_predicted").subList(100, 150),
        second.execute().table(1).cells("y_predicted").subList(20, 70));
    assertEquals(150, second.output(2, ModelPortObject.class).model().rows());
  }

  @Test
  void aJobTakesANewConfidenceAndFalseAlarmRate() throws Exception {
    TestNode job = job(days(0, 100)).execute();

    job.input(1, bench.source(days(100, 120)), 1).set("confidence", 0.8).set("falseAlarmRows", 500);

    Settings kept = job.execute().output(2, ModelPortObject.class).model().settings().model();
    assertEquals(0.8, kept.confidence());
    assertEquals(500, kept.falseAlarmRows());
    assertEquals(120, job.output(2, ModelPortObject.class).model().rows());
  }

  @Test
  void aContinuedModelTakesOnlyTheChangesThatAreGiven() throws Exception {
    TestNode first = bench.identifier(days(0, 100)).set("confidence", 0.9);
    TestNode second = bench.identifier(days(100, 120)).input(3, first, 2);
    assertEquals(first.spec(2), second.spec(2));

    second.set("alarms/falseAlarmRows_is_present", true).set("alarms/falseAlarmRows", 500);

    Settings changed = ((ModelPortSpec) second.execute().spec(2)).settings().model();
    assertEquals(0.9, changed.confidence());
    assertEquals(500, changed.falseAlarmRows());
  }

  @Test
  void anotherConfidenceGivesWhatAModelLearntWithItWould() throws Exception {
    TestNode stored = bench.identifier(days(0, 200));
    TestNode learntSo = bench.identifier(days(0, 200)).set("confidence", 0.8);

    TableContent forecast =
        bench.predictor(stored).set("intervals/confidence", "80").execute().table(1);

    assertEquals(bench.predictor(learntSo).execute().table(1), forecast);
    assertNotEquals(bench.predictor(stored).execute().table(1), forecast);
    assertEquals(
        bench.plot(learntSo).execute().table(2),
        bench.plot(stored).set("intervals/confidence", "80").execute().table(2));
  }

  @Test
  void scoringTakesAnotherThreshold() throws Exception {
    TestNode scorer =
        bench.predictor(bench.identifier(days(0, 400))).input(2, bench.source(days(400, 450)), 1);
    assertTrue(scorer.execute().table(1).strings("y_anomaly").contains("true"));

    scorer.set("alarms/anomalyThreshold_is_present", true).set("alarms/anomalyThreshold", 100.0);

    assertEquals(-1, scorer.execute().table(1).strings("y_anomaly").indexOf("true"));
  }

  @Test
  void aMistypedConfidenceIsRefusedInTheDialog() throws Exception {
    TestNode node = bench.predictor(bench.identifier(days(0, 20)));

    assertContains(
        "must be a percentage",
        Dialogs.apply(node, fields -> fields.withObject("/intervals").put("confidence", "high")));
  }

  @Test
  void predictionsOnlyLeavesOutTheDiagnosticsAndNothingElse() throws Exception {
    TestNode full = bench.identifier(days(0, 450), "Events").execute();
    TestNode lean = bench.identifier(days(0, 450), "Events").set("predictionsOnly", true);

    executeAsConfigured(lean);

    assertEquals(full.table(1), lean.table(1));
    assertEquals(List.of(), lean.table(3).rows());
    assertEquals(full.table(4), lean.table(4));
    assertEquals(
        bench.predictor(full).execute().table(1), bench.predictor(lean).execute().table(1));
  }

  private TestNode job(TestTable rows) throws Exception {
    TestNode job = bench.identifier(rows, "Events");
    return chooseFile(chooseFile(job, "modelFile", file()), "savedModel", file())
        .set("savedModel/overwrite", true)
        .set("startWithoutFile", true);
  }

  private Path file() {
    return folder.resolve("model.json");
  }

  private static TestTable days(int from, int to) {
    double[] y = Series.autoregression(500, 1);
    y[SPIKE] += 25;
    LocalDate first = LocalDate.of(2020, 1, 1).plusDays(from);
    return new TestTable()
        .doubles("y", Arrays.copyOfRange(y, from, to))
        .column(
            "date",
            LocalDateCellFactory.TYPE,
            to - from,
            row -> LocalDateCellFactory.create(first.plusDays(row)));
  }
}
