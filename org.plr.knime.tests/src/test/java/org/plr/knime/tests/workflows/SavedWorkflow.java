package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.core.util.FileUtil;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestWorkflow;

/**
 * A workflow that a release saved in its executed state. Its author block and the scripts of its
 * views were taken out. Never save one again: add a later release's beside it.
 */
final class SavedWorkflow implements AutoCloseable {
  private static final Path FOLDER = Path.of("src/test/resources/saved");

  final TestWorkflow workflow;
  private final List<Saved> tables = new ArrayList<>();

  private record Saved(TestNode node, int port, DataTableSpec spec, TableContent content) {}

  SavedWorkflow(String file, Path scratch) throws Exception {
    FileUtil.unzip(FOLDER.resolve(file).toFile(), scratch.toFile());
    workflow = TestWorkflow.copyOf(scratch.resolve("workflow"));
    assertTrue(workflow.manager().getNodeContainerState().isExecuted());
    for (TestNode node : workflow.nodes()) {
      for (int port = 1; port < node.container().getNrOutPorts(); port++) {
        if (node.output(port, PortObject.class) instanceof BufferedDataTable table) {
          tables.add(new Saved(node, port, table.getSpec(), TableContent.of(table)));
        }
      }
    }
  }

  /** Executes it. Each table must have its saved rows, and start with its saved columns. */
  void executeToTheSameShape() {
    workflow.execute();
    for (Saved saved : tables) {
      DataTableSpec spec = (DataTableSpec) saved.node().spec(saved.port());
      assertEquals(saved.content().keys(), saved.node().table(saved.port()).keys());
      for (int column = 0; column < saved.spec().getNumColumns(); column++) {
        DataColumnSpec was = saved.spec().getColumnSpec(column);
        assertTrue(was.equalStructure(spec.getColumnSpec(column)), was::toString);
      }
    }
  }

  /** Executes it. Each table must also hold its saved values. */
  void executeToTheSameValues() {
    executeToTheSameShape();
    for (Saved saved : tables) {
      TableContent was = saved.content();
      TableContent is = saved.node().table(saved.port());
      for (String name : was.names()) {
        if (was.cells(name).stream().anyMatch(DoubleCell.class::isInstance)) {
          assertArrayEquals(was.doubles(name), is.doubles(name), 1e-8, name);
        } else {
          assertEquals(was.strings(name), is.strings(name), name);
        }
      }
    }
  }

  @Override
  public void close() {
    workflow.close();
  }
}
