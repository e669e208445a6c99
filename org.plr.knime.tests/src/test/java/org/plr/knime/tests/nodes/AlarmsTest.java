package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.nodes.Bench.ASSESSMENT;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.VariableType;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** Alarms, events, the flow variables that count them, and codes for "missing". */
class AlarmsTest {
  private static final int SPIKE = 700;

  @AutoClose private final Bench bench = new Bench();

  AlarmsTest() throws IOException {}

  @Test
  void anEventIsFlaggedListedAndCountedInItsOwnRunOnly() throws Exception {
    TestNode first = executeAsConfigured(bench.identifier(spiked(0, 800), "Events"));
    TestNode quiet = bench.identifier(spiked(800, 850), "Events").input(3, first, 2).execute();

    assertEquals(SPIKE, first.table(1).strings("y_alarm").indexOf("true"));
    assertEquals(List.of("spike"), first.table(4).strings("kind"));
    assertEquals(1, count(first, "srdf_run_alarms"));
    assertEquals(
        Collections.frequency(first.table(1).strings("y_anomaly"), "true"),
        count(first, "srdf_run_anomalies"));
    assertEquals(List.of(), quiet.table(4).rows());
    assertEquals(0, count(quiet, "srdf_run_alarms") + count(quiet, "srdf_run_anomalies"));
    assertTrue(count(quiet, "srdf_anomalies") > 0);
  }

  @Test
  void scoringListsAndCountsItsEventsToo() throws Exception {
    TestNode node =
        bench
            .predictor(bench.identifier(spiked(0, 650)), ASSESSMENT)
            .input(2, bench.source(spiked(650, 750)), 1)
            .set("variablePrefix", "new_");

    executeAsConfigured(node);

    assertEquals(List.of(Integer.toString(SPIKE + 1)), node.table(2).strings("start"));
    assertEquals(1, count(node, "new_run_alarms"));
  }

  @Test
  void aRiseRaisesNoAlarmWhereOnlyFallsAreWatched() throws Exception {
    TestNode falls = bench.identifier(spiked(0, 800)).set("alarmOn", "FALLS").execute();
    TestNode scorer =
        bench
            .predictor(bench.identifier(spiked(0, 650)))
            .input(2, bench.source(spiked(650, 750)), 1);

    assertEquals("false", falls.table(1).strings("y_alarm").get(SPIKE));
    assertEquals(1, count(scorer.set("alarms/alarmOn", "RISES").execute(), "srdf_run_alarms"));
    assertEquals(0, count(scorer.set("alarms/alarmOn", "FALLS").execute(), "srdf_run_alarms"));
  }

  @Test
  void theCountsAreKnownToLaterNodesBeforeTheRun() throws Exception {
    assertEquals(0, count(bench.identifier(spiked(0, 10)), "srdf_run_alarms"));
  }

  @Test
  void theFalseAlarmSettingReachesTheModel() throws Exception {
    TestNode node = bench.identifier(spiked(0, 10)).set("falseAlarmRows", 500);

    assertEquals(500, ((ModelPortSpec) node.spec(2)).settings().model().falseAlarmRows());
  }

  @Test
  void aCodeForMissingCountsAsAMissingCell() throws Exception {
    double[] blank = Series.autoregression(200, 1);
    double[] coded = blank.clone();
    Arrays.fill(blank, 120, 130, Double.NaN);
    Arrays.fill(coded, 120, 130, -200);
    TestNode plain = bench.identifier(new TestTable().doubles("y", blank)).execute();
    TestNode declared =
        bench.identifier(new TestTable().doubles("y", coded)).set("missing/codes", "9999, -200");
    TestNode scorer =
        bench
            .predictor(plain)
            .input(2, bench.source(new TestTable().doubles("y", 0, -200)), 1)
            .set("missing/codes", "-200");

    assertEquals(plain.table(1).cells("y_score"), declared.execute().table(1).cells("y_score"));
    assertEquals(-200, declared.table(1).doubles("y")[125]);
    assertTrue(scorer.execute().table(1).cells("y_score").get(1).isMissing());
  }

  private static TestTable spiked(int from, int to) {
    double[] y = Series.autoregression(1000, 1);
    y[SPIKE] += 25;
    return new TestTable().doubles("y", Arrays.copyOfRange(y, from, to));
  }

  private static long count(TestNode node, String variable) {
    return node.variables().get(variable).getValue(VariableType.LongType.INSTANCE);
  }
}
