package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** A valve that saturates, and a response whose order or dead time the user fixes. */
class CurvesTest {
  private static final int ROWS = 1200;

  @AutoClose private final Bench bench = new Bench();

  CurvesTest() throws IOException {}

  @Test
  void aValveThatStopsAt70HasItsGainOnlyBelowThat() throws Exception {
    TestNode plot = bench.plot(identifier(valve -> 2 * Math.min(valve, 70)), "Curves");

    TableContent curve = executeAsConfigured(plot).table(3);

    assertEquals(2, gainAt(curve, 40), 0.15);
    assertEquals(0, gainAt(curve, 88), 0.15);
  }

  @Test
  void aStraightLineHasNoCurve() throws Exception {
    TestNode plot = bench.plot(identifier(valve -> 2 * valve), "Curves");

    assertEquals(List.of(), executeAsConfigured(plot).table(3).rows());
  }

  @Test
  void eitherNodeFixesTheOrderAndTheDeadTime() throws Exception {
    TestNode told = bench.plot(fixed(identifier(valve -> 2 * valve)), "Summary", "Structures");
    TestNode later = fixed(bench.plot(identifier(valve -> 2 * valve), "Summary", "Structures"));

    TableContent compared = executeAsConfigured(told).table(4);

    int chosen = compared.strings("chosen").indexOf("true");
    assertEquals(2, compared.doubles("order")[chosen]);
    assertEquals(1, compared.doubles("dead_time")[chosen], 1e-9);
    assertEquals(told.table(3), later.execute().table(3));
  }

  @Test
  void anOrderThatIsTooHighIsRefusedByItsLabel() throws Exception {
    TestNode node = fixed(identifier(valve -> valve)).set("structure/order", 11);

    assertContains("\"Order of the responses\" (under the advanced settings)", node.failure());
  }

  @Test
  void withoutDriversTheHiddenOptionsHaveNoEffect() throws Exception {
    TestNode identifier = fixed(bench.identifier(Series.single(0, 60)));

    assertEquals(
        bench.plot(bench.identifier(Series.single(0, 60))).execute().table(2),
        fixed(bench.plot(identifier)).execute().table(2));
  }

  private static TestNode fixed(TestNode node) throws Exception {
    return node.set("structure/order_is_present", true)
        .set("structure/order", 2)
        .set("structure/deadTime_is_present", true)
        .set("structure/deadTime", 1.0);
  }

  private static double gainAt(TableContent curve, double value) {
    double[] values = curve.doubles("value");
    int nearest = 0;
    for (int row = 0; row < values.length; row++) {
      nearest = Math.abs(values[row] - value) < Math.abs(values[nearest] - value) ? row : nearest;
    }
    return curve.doubles("gain")[nearest];
  }

  /** Steps of a valve between 10 and 100, through a curve and a lag of about five rows. */
  private TestNode identifier(DoubleUnaryOperator curve) throws Exception {
    Random random = new Random(1);
    double[] valve = new double[ROWS];
    double[] y = new double[ROWS];
    double state = curve.applyAsDouble(50);
    for (int t = 0; t < ROWS; t++) {
      valve[t] = t < 30 ? 50 : t % 30 == 0 ? random.nextDouble(10, 100) : valve[t - 1];
      state += 0.2 * (curve.applyAsDouble(valve[Math.max(0, t - 3)]) - state);
      y[t] = state + 0.5 * random.nextGaussian();
    }
    return bench
        .identifier(new TestTable().doubles("y", y).doubles("valve", valve))
        .set("inputs", new String[] {"valve"});
  }
}
