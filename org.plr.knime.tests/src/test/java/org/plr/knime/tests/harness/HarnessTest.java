package org.plr.knime.tests.harness;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeTimer;

class HarnessTest {
  private static final String LAG = "org.knime.base.node.preproc.columnlag.LagColumnNodeFactory";

  @Test
  void usageStatisticsAreOff() {
    assertFalse(
        InstanceScope.INSTANCE
            .getNode("org.knime.workbench.core")
            .getBoolean(NodeTimer.PREF_KEY_SEND_ANONYMOUS_STATISTICS, true));
  }

  @Test
  void aVariableControlsASettingBeforeAndAfterReloading() throws Exception {
    try (TestWorkflow workflow = TestWorkflow.create()) {
      workflow.variable(new FlowVariable("rows", 2));
      TestNode source = workflow.source(new TestTable().doubles("y", 1, 2, 3));
      TestNode lag = workflow.add(LAG).input(1, source, 1).bind("lag_interval", "rows");
      TableContent lagged = lag.execute().table(1);
      assertArrayEquals(new double[] {Double.NaN, Double.NaN, 1}, lagged.doubles("y(-2)"));

      workflow.reload();
      assertEquals(lagged, lag.table(1));
      source.reset();
      assertEquals(lagged, lag.execute().table(1));
    }
  }
}
