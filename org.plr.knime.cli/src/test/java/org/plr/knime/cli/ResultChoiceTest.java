package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;
import static org.plr.knime.cli.TestFiles.CLEAN;
import static org.plr.knime.cli.TestFiles.contents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultChoiceTest {
  @TempDir Path folder;

  @Test
  void onlyTheChosenFilesAreWrittenAndTheyAreTheSame() throws IOException {
    Path all = folder.resolve("all");
    Path some = folder.resolve("some");
    succeeds("identify", CLEAN, "--column value --out", all);
    succeeds(
        "identify",
        CLEAN,
        "--column value --only forecast,model.json --only predictions --out",
        some);

    Map<String, Integer> expected = contents(all);
    expected.keySet().retainAll(Set.of("forecast.csv", "model.json", "predictions.csv"));
    assertEquals(expected, contents(some));
  }

  @Test
  void manyGroupsAreBacktestedOnRequest() throws IOException {
    List<String> lines = new ArrayList<>(List.of("item,value"));
    for (int row = 0; row < 101 * 8; row++) {
      lines.add(row / 8 + "," + row % 5);
    }
    Path data = Files.write(folder.resolve("many.csv"), lines);
    Path out = folder.resolve("out");

    Outcome plain = succeeds("identify", data, "--column value --group item --out", out);
    assertTrue(plain.out().contains("add --backtest"), plain.out());
    assertFalse(Files.exists(out.resolve("backtest.csv")));

    succeeds("identify", data, "--column value --group item --backtest --out", out);
    assertEquals(101, Set.copyOf(TestFiles.column(out.resolve("backtest.csv"), "item")).size());
  }

  @Test
  void anUnknownResultIsRefusedWithTheChoices() {
    refused("forecast.csv", "identify", CLEAN, "--column value --only forcast --out", folder);
  }

  @Test
  void aResumedModelIsNotLost() throws IOException {
    succeeds("identify", CLEAN, "--column value --only model --out", folder);
    Map<String, Integer> before = contents(folder);

    refused(
        "add model to --only",
        "identify",
        CLEAN,
        "--only forecast --resume",
        folder.resolve("model.json"),
        "--out",
        folder);
    assertEquals(before, contents(folder));
  }

  @Test
  void aResultThatCannotBeWrittenIsRefused() {
    refused("no result", "identify", CLEAN, "--column value --only fit --out", folder);
    refused(
        "--snapshots", "identify", CLEAN, "--column value --only response-snapshots --out", folder);
    refused("--input", "identify", CLEAN, "--column value --only reduced-model --out", folder);
  }

  @Test
  void aFitOfTheUsersOwnStays() throws IOException {
    Path own = Files.writeString(folder.resolve("fit.csv"), "mine");
    succeeds("identify", CLEAN, "--column value --only model --out", folder);
    assertEquals("mine", Files.readString(own));
  }

  @Test
  void onlyTheChosenResultsAreWarnedOf() {
    String options = "--column value --season 500 --out";
    assertTrue(
        succeeds("identify", CLEAN, "--only forecast", options, folder)
            .err()
            .contains("no season"));
    assertFalse(
        succeeds("identify", CLEAN, "--only predictions", options, folder)
            .err()
            .contains("no season"));
  }

  @Test
  void aWideTableGetsItsSlowResultsOnRequest() throws IOException {
    List<String> names = IntStream.range(0, 13).mapToObj(column -> "c" + column).toList();
    List<String> lines = new ArrayList<>(List.of(String.join(",", names)));
    Random random = new Random(1);
    for (int row = 0; row < 40; row++) {
      lines.add(
          random
              .ints(names.size(), 0, 100)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(",")));
    }
    Path data = Files.write(folder.resolve("wide.csv"), lines);
    Path out = folder.resolve("out");
    String columns = "--column " + String.join(" --column ", names);

    Outcome plain = succeeds("identify", data, columns, "--out", out);
    assertTrue(plain.out().contains("left out: impulse-response.csv"), plain.out());
    assertTrue(Files.exists(out.resolve("forecast.csv")));
    assertFalse(Files.exists(out.resolve("impulse-response.csv")));

    succeeds("identify", data, columns, "--only impulse-response --out", out);
    assertEquals(13 * 13 * 51, TestFiles.rows(out.resolve("impulse-response.csv")).size());
  }

  @Test
  void aJobThatRunsTwiceKeepsItsModelAndPredictions() throws IOException {
    List<String> lines = new ArrayList<>(List.of("day,value"));
    IntStream.range(0, 60).forEach(day -> lines.add(day + "," + day * day % 11));
    Path data = Files.write(folder.resolve("days.csv"), lines);
    Path out = folder.resolve("out");
    succeeds("identify", data, "--column value --time day --only predictions,model --out", out);
    Map<String, Integer> before = contents(out);

    Outcome again =
        succeeds(
            "identify",
            data,
            "--only predictions,model --resume",
            out.resolve("model.json"),
            "--out",
            out);

    assertTrue(again.err().contains("No row is new"), again.err());
    assertEquals(before, contents(out));
  }
}
