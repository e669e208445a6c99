package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.util.FileUtil;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestWorkflow;

/**
 * A workflow that release 1.0.0 saved in its executed state, with all four nodes, both ports and a
 * setting under a flow variable. Its author block and the scripts of its views were taken out.
 * Never save it again: add a later release's beside it.
 */
class SavedWorkflowTest {
  private static final Path SAVED = Path.of("src/test/resources/saved/1.0.0.knwf");

  @AutoClose private TestWorkflow workflow;
  private List<TableContent> saved;

  @BeforeEach
  void open(@TempDir Path folder) throws Exception {
    FileUtil.unzip(SAVED.toFile(), folder.toFile());
    workflow = TestWorkflow.copyOf(folder.resolve("workflow"));
    assertTrue(workflow.manager().getNodeContainerState().isExecuted());
    saved = workflow.tables();
  }

  @Test
  void itsStoredModelsStillPredictAndDraw() {
    workflow.node("SRDF Predictor").reset();
    workflow.node("Impulse Response Plot").reset();

    assertExecutesAsSaved();
  }

  @Test
  void itsStoredBasisStillLearns() {
    workflow.nodes().stream()
        .filter(node -> node.container().getName().equals("SRDF Identifier"))
        .forEach(TestNode::reset);

    assertExecutesAsSaved();
  }

  @Test
  void itsSettingsStillMeanTheSame() {
    workflow.manager().resetAndConfigureAll();

    assertExecutesAsSaved();
  }

  private void assertExecutesAsSaved() {
    workflow.execute();
    List<TableContent> tables = workflow.tables();
    assertEquals(saved.size(), tables.size());
    for (int i = 0; i < tables.size(); i++) {
      TableContent was = saved.get(i);
      TableContent is = tables.get(i);
      assertEquals(was.keys(), is.keys());
      for (String name : was.names()) {
        if (was.cells(name).stream().anyMatch(DoubleCell.class::isInstance)) {
          assertArrayEquals(was.doubles(name), is.doubles(name), 1e-8, name);
        } else {
          assertEquals(was.strings(name), is.strings(name), name);
        }
      }
    }
  }
}
