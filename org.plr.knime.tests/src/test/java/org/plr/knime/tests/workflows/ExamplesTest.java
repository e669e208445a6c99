package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.workflow.VariableType;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestWorkflow;

/** The example workflows run, survive saving, and show what their annotations promise. */
class ExamplesTest {
  private static final Path SOURCES = Path.of("../examples/workflows");
  private static final Path WITH_DATA = Path.of("../examples/target/workflows");
  private static final String DAILY_MODEL = "model.json";
  private static final Pattern NOT_FOR_SHARING =
      Pattern.compile("\"EXECUTED\"|\"authorInformation\"|value=\"(/|[A-Z]:\\\\)\\w");

  static List<String> examples() throws IOException {
    try (Stream<Path> folders = Files.list(SOURCES)) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void givesTheSameTablesAfterReloadingAndAfterRunningAgain(String name) throws Exception {
    try (TestWorkflow workflow = executed(name)) {
      List<TableContent> first = workflow.tables();
      assertFalse(first.isEmpty());

      workflow.reload();
      assertEquals(first, workflow.tables());

      Files.deleteIfExists(workflow.data(DAILY_MODEL));
      workflow.manager().resetAndConfigureAll();
      workflow.execute();
      assertEquals(first, workflow.tables());
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void isCommittedWithoutResultsAuthorsOrAbsolutePaths(String name) throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES.resolve(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertTrue(
            file.endsWith("settings.xml") || file.endsWith("workflow.knime"), file::toString);
        Matcher unwanted = NOT_FOR_SHARING.matcher(Files.readString(file));
        assertFalse(unwanted.find(), () -> file + " holds " + unwanted.group());
      }
    }
  }

  @Test
  void theSunspotsRespondWithTheSolarCycle() throws Exception {
    try (TestWorkflow workflow = executed("sunspots")) {
      double[] response = workflow.node("Impulse Response Plot").table(2).doubles("response");
      int secondPeak = 6;
      for (int lag = secondPeak; lag < 17; lag++) {
        secondPeak = response[lag] > response[secondPeak] ? lag : secondPeak;
      }
      assertTrue(secondPeak >= 10 && secondPeak <= 12, "Second peak at lag " + secondPeak);
    }
  }

  @Test
  void theCo2ForecastRisesFromOneYearToTheNext() throws Exception {
    try (TestWorkflow workflow = executed("co2-forecast")) {
      TableContent forecast = workflow.node("SRDF Predictor").table(1);
      assertEquals("2002-01-05", forecast.strings("date").get(0));
      double[] co2 = forecast.doubles("forecast");
      double rise =
          IntStream.range(0, 52).mapToDouble(week -> co2[week + 52] - co2[week]).sum() / 52;
      // The yearly rise of the 1990s in the data was about 1.5 ppm.
      assertEquals(1.5, rise, 1);
    }
  }

  @Test
  void theStoreIsClosedOverEasterAndItsTotalAddsUp() throws Exception {
    try (TestWorkflow workflow = executed("store-forecast")) {
      TableContent forecast = workflow.node("SRDF Predictor").table(1);
      List<String> days = forecast.strings("date");
      double[] units = forecast.doubles("forecast");
      assertEquals(0, units[days.indexOf("2025-04-18")], 1);
      assertEquals(0, units[days.indexOf("2025-04-21")], 1);
      assertTrue(units[days.indexOf("2025-04-17")] > 100);
      double sum = Arrays.stream(units).sum();
      assertEquals(sum, forecast.doubles("total")[units.length - 1], 0.02 * sum);
    }
  }

  @Test
  void theHeaterResponseIsTheSimulatedOne() throws Exception {
    try (TestWorkflow workflow = executed("heater-response")) {
      TableContent table = workflow.node(3).table(2);
      List<String> sources = table.strings("source");
      double[] all = table.doubles("response");
      double[] toPower =
          Arrays.copyOfRange(all, sources.indexOf("power"), sources.lastIndexOf("power") + 1);
      for (int lag = 0; lag < toPower.length; lag++) {
        assertEquals(lag < 3 ? 0 : Math.pow(0.8, lag - 3), toPower[lag], 0.05, "Lag " + lag);
      }
    }
  }

  @Test
  void thePumpMonitorRaisesOneAlarmForTheSpikeAndOneForTheDrop() throws Exception {
    try (TestWorkflow workflow = executed("pump-monitoring")) {
      assertPumpEvents(workflow.node(4).table(4));
      assertEquals(2, workflow.node("Row Filter").table(1).rows().size());
    }
  }

  @Test
  void theMachineHasOneFaultOfTheFlowAndOneOfTheVibration() throws Exception {
    try (TestWorkflow workflow = executed("machine-monitoring")) {
      TestNode scorer = workflow.node("SRDF Predictor");
      assertEquals(List.of("fault", "fault"), scorer.table(2).strings("kind"));
      assertEquals(List.of("flow", "vibration"), scorer.table(2).strings("column"));
      TableContent rows = scorer.table(1);
      int during = rows.strings("time").indexOf("2025-03-04T04:00");
      assertEquals("true", rows.strings("monitor_fault").get(during));
      assertTrue(rows.strings("monitor_cause").get(during).startsWith("flow"));
      int between = rows.strings("time").indexOf("2025-03-04T05:30");
      assertEquals("false", rows.strings("monitor_fault").get(between));
    }
  }

  @Test
  void theDailyJobStartsThenContinuesAndMayRunTwice() throws Exception {
    try (TestWorkflow workflow = TestWorkflow.copyOf(WITH_DATA.resolve("daily-job"))) {
      TestNode job = workflow.node("SRDF Identifier");
      Path log = workflow.data("pump_simulated.csv");
      List<String> lines = Files.readAllLines(log);

      Files.write(log, lines.subList(0, 1 + 4 * 7 * 24));
      assertEquals(0, alarmsOfRun(workflow));

      Files.write(log, lines);
      assertEquals(2, alarmsOfRun(workflow));
      assertPumpEvents(job.table(4));
      byte[] model = Files.readAllBytes(workflow.data(DAILY_MODEL));

      assertEquals(0, alarmsOfRun(workflow));
      assertArrayEquals(model, Files.readAllBytes(workflow.data(DAILY_MODEL)));
      assertEquals(lines.size() - 1, job.output(2, ModelPortObject.class).model().rows());
    }
  }

  @Test
  void theStepTestFindsTheSimulatedPlant() throws Exception {
    try (TestWorkflow workflow = executed("step-test")) {
      TableContent summary = workflow.node("Impulse Response Plot").table(3);
      int valve = summary.strings("source").indexOf("valve");
      assertEquals(0.8, summary.doubles("gain")[valve], 0.02);
      assertEquals(18, summary.doubles("time_constant")[valve], 1);
      assertEquals(4, summary.doubles("dead_time")[valve], 1);
      assertTrue(workflow.node("SRDF Predictor").table(2).doubles("fit")[0] > 90);
    }
  }

  @Test
  void everySeriesGetsItsForecast() throws Exception {
    try (TestWorkflow workflow = executed("many-series")) {
      List<String> groups = workflow.node("SRDF Predictor").table(1).strings("ColumnNames");
      assertEquals(
          Set.of("realinv", "realgovt", "tbilrate", "unemp", "infl", "realint"),
          Set.copyOf(groups));
      assertEquals(6 * 8, groups.size());
    }
  }

  private static void assertPumpEvents(TableContent events) {
    assertEquals(List.of("2025-02-05T00:00", "2025-02-07T12:00"), events.strings("start_time"));
    assertEquals(List.of("spike", "level-shift"), events.strings("kind"));
  }

  private static long alarmsOfRun(TestWorkflow workflow) {
    workflow.manager().resetAndConfigureAll();
    workflow.execute();
    return workflow
        .node("SRDF Identifier")
        .variables()
        .get("srdf_run_alarms")
        .getValue(VariableType.LongType.INSTANCE);
  }

  private static TestWorkflow executed(String name) throws Exception {
    TestWorkflow workflow = TestWorkflow.copyOf(WITH_DATA.resolve(name));
    workflow.execute();
    return workflow;
  }
}
