package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.ASSESSMENT;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;
import static org.plr.knime.tests.nodes.Bench.view;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.IntCell;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/**
 * What an engineer takes from a step test of a plant with gain 2 and a time constant of 30 rows.
 */
class StepTestTest {
  private static final double POLE = Math.exp(-1.0 / 30);
  private static final int FIRST_LAG = 11;

  @AutoClose private final Bench bench = new Bench();

  StepTestTest() throws IOException {}

  @Test
  void theResponseRunsUntilItSettlesAndIsSummarised() throws Exception {
    TestNode plot = executeAsConfigured(bench.plot(learned(), "Summary").set("response", "STEP"));

    double[] step = plot.table(2).doubles("response");
    assertEquals(2, step[plot.table(2).strings("source").lastIndexOf("u")], 0.1);
    TableContent summary = plot.table(3);
    int row = summary.strings("source").indexOf("u");
    assertEquals(2, summary.doubles("gain")[row], 0.05);
    assertEquals(30, summary.doubles("time_constant")[row], 3);
  }

  @Test
  void theReducedModelsPolesFeedTheDesigner() throws Exception {
    TestNode plot = executeAsConfigured(bench.plot(learned(), "Reduced model"));

    TableContent poles = bench.designer().input(1, plot, 3).execute().table(2);

    assertEquals(Set.of("input"), Set.copyOf(poles.strings("channel")));
    assertEquals(POLE, Arrays.stream(poles.doubles("real")).max().orElseThrow(), 0.005);
  }

  @Test
  void aSimulationFitsRowsThatTheModelHasNotSeen() throws Exception {
    TestNode node =
        bench
            .predictor(learned(), ASSESSMENT)
            .input(2, bench.source(runs(1, 400, row -> row / 70 % 2 * 1.5)), 1)
            .set("task", "SIMULATE");

    executeAsConfigured(node);

    double fit = node.variables().get("srdf_fit").getDoubleValue();
    assertTrue(fit > 90 && fit < 100, "Fit " + fit);
    assertEquals(fit, node.table(2).doubles("fit")[0], 1e-9);
    assertArrayEquals(node.table(1).doubles("y"), node.table(1).doubles("y_simulated"), 0.2);
    assertContains("imulated", view(node));
  }

  @Test
  void severalRunsArePooledIntoOneModel() throws Exception {
    TestNode identifier =
        bench
            .identifier(runs(4, 150, row -> row < 10 ? 0 : 1))
            .set("inputs", names("u"))
            .set("rows/experimentColumn", "run");

    TableContent summary = bench.plot(identifier, "Summary").execute().table(3);

    assertEquals(1, identifier.table(3).rows().size());
    assertEquals(2, summary.doubles("gain")[summary.strings("source").indexOf("u")], 0.05);
  }

  @Test
  void aPooledModelIsSimulatedOnOneRunThatNoColumnNames() throws Exception {
    TestNode identifier =
        bench
            .identifier(runs(4, 150, row -> row < 10 ? 0 : 1))
            .set("inputs", names("u"))
            .set("rows/experimentColumn", "run");
    TableContent run = TableContent.of(runs(1, 200, row -> row < 40 ? 0 : -1));
    TestTable bare = new TestTable().doubles("y", run.doubles("y")).doubles("u", run.doubles("u"));

    TestNode node =
        bench.predictor(identifier).input(2, bench.source(bare), 1).set("task", "SIMULATE");

    assertArrayEquals(run.doubles("y"), node.execute().table(1).doubles("y_simulated"), 0.2);
  }

  private TestNode learned() throws Exception {
    return bench.identifier(runs(1, 400, row -> row < 50 ? 0 : 1)).set("inputs", names("u"));
  }

  /** Runs of the plant, one below the other, each from rest. */
  private static TestTable runs(int count, int rowsEach, IntToDoubleFunction input) {
    Random random = new Random(3);
    double[] u = new double[count * rowsEach];
    double[] y = new double[u.length];
    double state = 0;
    for (int row = 0; row < u.length; row++) {
      int t = row % rowsEach;
      u[row] = input.applyAsDouble(t);
      state = t < FIRST_LAG ? 0 : POLE * state + 2 * (1 - POLE) * u[row - FIRST_LAG];
      y[row] = 5 + state + 0.01 * random.nextGaussian();
    }
    return new TestTable()
        .doubles("y", y)
        .doubles("u", u)
        .column("run", IntCell.TYPE, u.length, row -> new IntCell(row / rowsEach));
  }
}
