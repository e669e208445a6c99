package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.port.PortObjectSpec;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;

/**
 * Each node as release 1.1.0 saved it, with that release's options and ports. The data are those of
 * examples/step_test_simulated.csv, so the right results are known whatever the model becomes.
 */
class SavedNodesTest {
  private static final double GAIN = 0.8;
  private static final double TIME_CONSTANT = 18;

  private static final int IDENTIFIER = 3;
  private static final int PLOT = 4;
  private static final int SIMULATOR = 5;
  private static final int FORECASTER = 6;
  private static final int DESIGNER = 7;

  @AutoClose private SavedWorkflow saved;

  @BeforeEach
  void open(@TempDir Path folder) throws Exception {
    saved = new SavedWorkflow("1.1.0.knwf", folder);
  }

  @Test
  void srdfIdentifier() {
    PortObjectSpec stored = saved.workflow.node(IDENTIFIER).spec(2);

    TestNode node = again(IDENTIFIER);

    assertEquals(stored, node.spec(2));
    // Once the plant is learned, what is left is the noise's own 0.07.
    double[] late = Arrays.copyOfRange(node.table(1).doubles("temperature_innovation"), 260, 360);
    assertEquals(0.07, Math.sqrt(Arrays.stream(late).map(e -> e * e).sum() / late.length), 0.02);
  }

  @Test
  void impulseResponsePlot() {
    TableContent summary = again(PLOT).table(3);

    int valve = summary.strings("source").indexOf("valve");
    assertEquals(GAIN, summary.doubles("gain")[valve], 0.02);
    assertEquals(TIME_CONSTANT, summary.doubles("time_constant")[valve], 1);
  }

  @Test
  void srdfPredictor() {
    assertTrue(again(SIMULATOR).table(2).doubles("fit")[0] > 90);
    assertArrayEquals(
        Arrays.copyOf(saved.workflow.node(SIMULATOR).table(1).doubles("temperature"), 60),
        again(FORECASTER).table(1).doubles("forecast"),
        0.4);
  }

  @Test
  void tibDesigner() {
    saved.workflow.node(DESIGNER).reset();

    saved.executeToTheSameValues();
  }

  private TestNode again(int number) {
    TestNode node = saved.workflow.node(number).reset();
    saved.executeToTheSameShape();
    return node;
  }
}
