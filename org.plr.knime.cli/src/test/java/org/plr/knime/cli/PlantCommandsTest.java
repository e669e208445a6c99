package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;
import static org.plr.knime.cli.TestFiles.column;
import static org.plr.knime.cli.TestFiles.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plr.knime.core.basis.Poles;

class PlantCommandsTest {
  @TempDir static Path folder;
  private static Path learnt;
  private static Outcome learning;

  @TempDir Path out;

  /** Each unit has gain 2, a dead time of 10 rows and a time constant of 30; a row is 2 minutes. */
  private static Path stepTest(String name, int before, double size, String... units)
      throws IOException {
    Random random = new Random(before);
    StringBuilder text = new StringBuilder("unit,time,valve,level\n");
    for (String unit : units) {
      for (int row = 0; row < 260; row++) {
        double rise = 2 * size * (1 - Math.exp(-Math.max(0, row - before - 10) / 30.0));
        text.append(
            String.join(
                ",",
                unit,
                LocalDateTime.of(2024, 1, 1, 0, 0).plusMinutes(2L * row).toString(),
                "" + (row < before ? 30 : 30 + size),
                50 + rise + 0.01 * random.nextGaussian() + "\n"));
      }
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @BeforeAll
  static void learn() throws IOException {
    learnt = folder.resolve("learnt");
    learning =
        succeeds(
            "identify",
            stepTest("up.csv", 20, 1, "a"),
            "--column level --input valve --time time --out",
            learnt);
  }

  private static double last(Path file, String name) throws IOException {
    List<String> cells = column(file, name);
    return Double.parseDouble(cells.get(cells.size() - 1));
  }

  @Test
  void theSummaryIsInRowsAndInTheTimeColumnsUnit() throws IOException {
    Path summary = learnt.resolve("response-summary.csv");
    assertEquals(2, last(summary, "gain"), 0.02);
    assertEquals(10, last(summary, "dead_time"), 0.5);
    assertEquals(60, last(summary, "time_constant_in_unit"), 1);
    assertEquals(List.of("minutes", "minutes"), column(summary, "time_unit"));
    assertTrue(
        learning.out().contains("A step of 1 in \"valve\" raises \"level\" by 2"), learning.out());
    assertTrue(learning.out().contains("dead time 20 minutes"), learning.out());
  }

  @Test
  void responsesReachTheirSettlingUnlessALengthIsGiven() throws IOException {
    Path steps = learnt.resolve("step-response.csv");
    assertEquals(2, last(steps, "response"), 0.03);
    assertEquals(2 * last(steps, "lag"), last(steps, "lag_in_unit"));
    succeeds(
        "identify",
        folder.resolve("up.csv"),
        "--column level --input valve --lags 7 --only step-response --out",
        out);
    assertEquals(7, last(out.resolve("step-response.csv"), "lag"));
  }

  @Test
  void theReducedModelsPolesCanBeGivenBack() throws IOException {
    Poles poles = Poles.parse(column(learnt.resolve("reduced-model.csv"), "poles").get(0));
    assertEquals(1, poles.size());
    assertEquals(Math.exp(-1 / 30.0), poles.list().get(0).real(), 5e-4);
  }

  @Test
  void simulatesAnotherTestWhoseClockStartsAnew() throws IOException {
    Outcome outcome =
        succeeds(
            "predict",
            stepTest("down.csv", 60, -3, "a"),
            "--simulate --model",
            learnt.resolve("model.json"),
            "--out",
            out);
    assertEquals(
        Set.of("simulation.csv", "fit.csv", "report.html"), TestFiles.contents(out).keySet());
    assertEquals(44, last(out.resolve("simulation.csv"), "level_simulated"), 0.06);
    assertEquals(99, last(out.resolve("fit.csv"), "fit"), 1);
    assertTrue(outcome.out().contains("level: fit 9"), outcome.out());
    assertEquals("", outcome.err());
    assertTrue(Files.readString(out.resolve("report.html")).contains("\"freeRun\""));
  }

  @Test
  void eachGroupHasItsOwnFit() throws IOException {
    Path both = stepTest("both.csv", 30, 1, "a", "b");
    Path model = out.resolve("model");
    succeeds(
        "identify", both, "--column level --input valve --group unit --only model --out", model);
    succeeds(
        "predict",
        both,
        "--simulate --model",
        model.resolve("model.json"),
        "--out",
        out.resolve("check"));
    assertEquals(List.of("a", "b"), column(out.resolve("check/fit.csv"), "unit"));
    assertEquals(98.7, numbers(out.resolve("check/fit.csv"), "fit")[1], 0.5);
  }

  @Test
  void aSimulationNeedsRowsAndInputs() {
    Path model = out.resolve("model");
    succeeds("identify", folder.resolve("up.csv"), "--column level --only model --out", model);
    refused(
        "Give the FILE",
        "predict --simulate --model",
        learnt.resolve("model.json"),
        "--out",
        out.resolve("none"));
    refused(
        "has no inputs",
        "predict",
        folder.resolve("up.csv"),
        "--simulate --model",
        model.resolve("model.json"),
        "--out",
        out.resolve("none"));
  }
}
