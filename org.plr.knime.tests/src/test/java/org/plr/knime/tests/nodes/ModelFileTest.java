package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.chooseFile;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.def.IntCell;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSLocation;
import org.knime.filehandling.core.data.location.FSLocationSerializationUtils;
import org.knime.filehandling.core.data.location.variable.FSLocationVariableType;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.predictor.PredictorNodeFactory;
import org.plr.knime.nodes.response.ResponsePlotNodeFactory;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** The dialogs' options to read and write model.json. */
class ModelFileTest {
  @AutoClose private final Bench bench = new Bench();
  @TempDir private Path folder;

  ModelFileTest() throws IOException {}

  @Test
  void theFileServesEveryNodeAsThePortDoes() throws Exception {
    Path file = folder.resolve("new folder").resolve("model.json");
    TestNode first =
        chooseFile(bench.identifier(Series.single(0, 100)), "savedModel", file).execute();

    TestNode predictor =
        chooseFile(bench.workflow.add(new PredictorNodeFactory()), "modelFile", file);
    TestNode plot =
        chooseFile(bench.workflow.add(new ResponsePlotNodeFactory()), "modelFile", file);
    TestNode resumed = chooseFile(bench.identifier(Series.single(100, 120)), "modelFile", file);

    assertEquals(
        bench.predictor(first).execute().table(1), executeAsConfigured(predictor).table(1));
    assertEquals(bench.plot(first).execute().table(2), executeAsConfigured(plot).table(2));
    assertEquals(
        bench.identifier(Series.single(100, 120)).input(3, first, 2).execute().table(1),
        executeAsConfigured(resumed).table(1));
  }

  @Test
  void aFileIsReplacedOnlyOnRequestAndLeavesNoDraft() throws Exception {
    Path file = folder.resolve("model.json");
    chooseFile(bench.identifier(Series.single(0, 100)), "savedModel", file).execute();
    TestNode next = chooseFile(bench.identifier(Series.single(100, 120)), "modelFile", file);

    assertContains("exists", chooseFile(next, "savedModel", file).failure());
    assertEquals(100, rowsIn(file));

    next.set("savedModel/overwrite", true).execute();
    assertEquals(120, rowsIn(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aFileMayLieInTheWorkflowsDataArea() throws Exception {
    TestNode node =
        chooseFile(bench.identifier(Series.single(0, 50)), "savedModel", Path.of("model.json"))
            .configure(
                settings ->
                    FSLocationSerializationUtils.saveFSLocation(
                        new FSLocation(FSCategory.RELATIVE, "knime.workflow.data", "model.json"),
                        settings
                            .getNodeSettings("savedModel")
                            .getNodeSettings("file")
                            .addNodeSettings("path")));

    node.execute();

    assertEquals(50, rowsIn(bench.workflow.folder().resolve("data").resolve("model.json")));
  }

  @Test
  void aPathVariableNamesTheFileAndSkippingMakesARerunHarmless() throws Exception {
    Path file = folder.resolve("model.json");
    FSLocation location = new FSLocation(FSCategory.LOCAL, file.toString());
    bench.workflow.variable(new FlowVariable("where", FSLocationVariableType.INSTANCE, location));
    TestTable table = Series.single(0, 60).column("t", IntCell.TYPE, 60, IntCell::new);
    bench
        .identifier(table)
        .set("rows/timeColumn", "t")
        .set("rows/repeated", "SKIP")
        .set("rows/outOfOrder", "SKIP")
        .set("savedModel/enabled", true)
        .bind("savedModel/file/path", "where")
        .execute();

    TestNode again = chooseFile(bench.identifier(table), "modelFile", file).execute();

    assertEquals(60, again.output(2, ModelPortObject.class).model().rows());
  }

  @Test
  void aJobStartsItsModelAndThenContinuesItButRefusesOtherSettings() throws Exception {
    Path file = folder.resolve("model.json");
    TestNode job = bench.identifier(Series.single(0, 100));
    chooseFile(chooseFile(job, "modelFile", file), "savedModel", file)
        .set("savedModel/overwrite", true);

    assertContains("Start a new model", job.set("startWithoutFile", false).failure());
    executeAsConfigured(job.set("startWithoutFile", true));
    assertEquals(100, rowsIn(file));
    executeAsConfigured(job.input(1, bench.source(Series.single(100, 120)), 1));
    assertEquals(120, rowsIn(file));

    assertContains("forgetting factor", job.set("memory", "ROWS").failure());
    assertEquals(120, rowsIn(file));
  }

  @Test
  void aFileThatCannotServeIsRefusedByName() throws Exception {
    TestNode node = bench.workflow.add(new PredictorNodeFactory());
    Path absent = folder.resolve("absent.json");
    Path foreign = Files.writeString(folder.resolve("foreign.json"), "{\"name\": \"other\"}");

    assertEquals("Choose the model file to read.", node.set("modelFile/enabled", true).failure());
    assertEquals(
        "Cannot read the model file \"" + absent + "\": it does not exist.",
        chooseFile(node, "modelFile", absent).failure());
    assertContains("foreign.json", chooseFile(node, "modelFile", foreign).failure());
    assertContains(
        "disconnect the port", node.input(1, bench.identifier(Series.single(0, 9)), 2).failure());
  }

  @Test
  void aFolderIsNeverReplaced() throws Exception {
    TestNode node = chooseFile(bench.identifier(Series.single(0, 9)), "savedModel", folder);

    assertContains("it is a folder", node.set("savedModel/overwrite", true).failure());
    assertTrue(Files.isDirectory(folder));
  }

  private static long rowsIn(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return ModelFile.read(in).rows();
    }
  }
}
