package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;
import static org.plr.knime.cli.TestFiles.CLEAN;
import static org.plr.knime.cli.TestFiles.contents;
import static org.plr.knime.cli.TestFiles.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictCommandTest {
  @TempDir static Path learned;
  private static Path model;
  private static Path newRows;

  @TempDir Path out;

  @BeforeAll
  static void learn() throws IOException {
    Path first = TestFiles.part(CLEAN, 0, 300, learned.resolve("first.csv"));
    newRows = TestFiles.part(CLEAN, 300, 400, learned.resolve("second.csv"));
    model = learned.resolve("model.json");
    succeeds("identify", first, "--column value --past-poles 0x3 --horizon 7 --out", learned);
  }

  @Test
  void forecastsAsTheLearningRunDid() throws IOException {
    succeeds("predict --horizon 7 --model", model, "--out", out);

    assertEquals(Set.of("forecast.csv", "report.html"), contents(out).keySet());
    assertEquals(
        Files.readString(learned.resolve("forecast.csv")),
        Files.readString(out.resolve("forecast.csv")));
  }

  @Test
  void scoresWithoutLearning() throws IOException {
    Path resumed = out.resolve("resumed");
    succeeds("identify", newRows, "--resume", model, "--out", resumed);
    Map<String, Integer> before = contents(learned);

    succeeds("predict", newRows, "--model", model, "--out", out);

    double[] scored = numbers(out.resolve("predictions.csv"), "value_predicted");
    double[] learning = numbers(resumed.resolve("predictions.csv"), "value_predicted");
    assertEquals(learning[0], scored[0], 1e-9);
    assertNotEquals(learning[99], scored[99], 1e-9);
    assertEquals(before, contents(learned));
  }

  @Test
  void aBatchWithoutRowsLeavesTheModelAsItWas() throws IOException {
    Path empty = TestFiles.input("header-only");
    Path resumed = out.resolve("resumed");

    String scoring = succeeds("predict", empty, "--model", model, "--out", out).err();
    String resuming = succeeds("identify", empty, "--resume", model, "--out", resumed).err();

    assertTrue(scoring.contains("no rows"), scoring);
    assertTrue(resuming.contains("no rows"), resuming);
    assertEquals(Files.readString(model), Files.readString(resumed.resolve("model.json")));
  }

  @Test
  void refusesWhatWouldMislead() throws IOException {
    refused("choose another --out", "predict --model", model, "--out", learned);
    refused("--resume", "predict", newRows, "--horizon 3 --model", model, "--out", out);
    Path cut = Files.writeString(out.resolve("cut.json"), Files.readString(model).substring(0, 99));
    refused(cut + ": ", "predict --model", cut, "--out", out);
  }
}
