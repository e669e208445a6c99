package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;
import static org.plr.knime.cli.TestFiles.CLEAN;
import static org.plr.knime.cli.TestFiles.contents;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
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
}
