package org.plr.knime.tests.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.knime.core.data.container.BufferedTableBackend;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.WorkflowTableBackendSettings;

class TableBackendTest {
  // KNIME only logs that it lacks a backend, and the tests would then pass on the default one.
  @Test
  void workflowsUseTheBackendThatTheBuildAsksFor() throws Exception {
    try (TestWorkflow workflow = TestWorkflow.create()) {
      NodeContext.pushContext(workflow.manager());
      try {
        assertEquals(
            System.getProperty("knime.tablebackend", BufferedTableBackend.class.getName()),
            WorkflowTableBackendSettings.getTableBackendForCurrentContext().getClass().getName());
      } finally {
        NodeContext.removeLastContext();
      }
    }
  }
}
