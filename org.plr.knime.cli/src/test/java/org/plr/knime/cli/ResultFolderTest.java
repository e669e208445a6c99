package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.TestFiles.contents;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.plr.knime.core.InvalidInputException;

class ResultFolderTest {
  private static final List<String> NAMES = List.of("predictions.csv", "forecast.csv");

  @TempDir Path out;
  private Map<String, Integer> before;

  @BeforeEach
  void writeEarlierResults() throws IOException {
    for (String name : NAMES) {
      Files.writeString(out.resolve(name), "earlier " + name);
    }
    before = contents(out);
  }

  private static int writeAll(ResultFolder folder) throws IOException {
    for (String name : NAMES) {
      folder.write(name, "new".getBytes(UTF_8));
    }
    return NAMES.size();
  }

  @Test
  void aFullDiskChangesNothing() throws IOException {
    ResultFolder.Job<Void> job =
        folder -> {
          writeAll(folder);
          throw new IOException("No space left on device");
        };

    InvalidInputException refusal =
        assertThrows(
            InvalidInputException.class, () -> ResultFolder.fill(out, NAMES, List.of(), job));

    assertEquals(
        "Cannot write the results to " + out + ": No space left on device.", refusal.getMessage());
    assertEquals(before, contents(out));
  }

  @Test
  void aFailedRenamePutsTheEarlierResultsBack() throws IOException {
    ResultFolder.Job<Path> job =
        folder -> {
          writeAll(folder);
          try (Stream<Path> entries = Files.list(out)) {
            Path stage = entries.filter(Files::isDirectory).findAny().orElseThrow();
            return Files.createDirectory(stage.resolve("earlier-forecast.csv"));
          }
        };

    assertThrows(InvalidInputException.class, () -> ResultFolder.fill(out, NAMES, List.of(), job));

    assertTrue(contents(out).entrySet().containsAll(before.entrySet()));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInputIsRecognisedThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(out.resolve("link.csv"), out.resolve("forecast.csv"));
    assertThrows(
        InvalidInputException.class,
        () -> ResultFolder.fill(out, NAMES, List.of(link), ResultFolderTest::writeAll));
    assertEquals("earlier forecast.csv", Files.readString(link));
  }

  @Test
  @Timeout(120)
  @DisabledOnOs(OS.WINDOWS)
  void aTerminatedRunChangesNothingAndSaysNothing() throws Exception {
    Process run = startRunThatWaitsForMoreRows();

    run.toHandle().destroy();

    assertEquals(
        "",
        new String(run.getInputStream().readAllBytes(), UTF_8).replaceAll(Outcome.PROGRESS, ""));
    assertNotEquals(0, run.waitFor());
    assertEquals(before, contents(out));
  }

  @Test
  @Timeout(120)
  void theNextRunClearsUpAfterAKilledOne() throws Exception {
    startRunThatWaitsForMoreRows().destroyForcibly().waitFor();
    assertTrue(contents(out).entrySet().containsAll(before.entrySet()));

    ResultFolder.fill(out, NAMES, List.of(), ResultFolderTest::writeAll);

    assertEquals(Set.copyOf(NAMES), contents(out).keySet());
  }

  private Process startRunThatWaitsForMoreRows() throws IOException {
    Process run =
        new ProcessBuilder(
                Outcome.words(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-XX:TieredStopAtLevel=1 -cp",
                    new StringBuilder(System.getProperty("java.class.path")),
                    Plr.class.getName(),
                    "identify - --column value --poles 0.5 --out",
                    out))
            .redirectErrorStream(true)
            .start();
    // More than a pipe and the reader's buffers hold, so the run is under way when this returns.
    OutputStream rows = run.getOutputStream();
    rows.write(("value,note\n" + ("1," + "x".repeat(100) + "\n").repeat(10_000)).getBytes(UTF_8));
    rows.flush();
    assertEquals(before.size() + 1, contents(out).size());
    return run;
  }

  @Test
  void noResultIsEverAbsent() throws InterruptedException {
    AtomicBoolean done = new AtomicBoolean();
    AtomicBoolean missed = new AtomicBoolean();
    Thread watcher =
        new Thread(
            () -> {
              while (!done.get()) {
                missed.compareAndSet(false, Files.notExists(out.resolve("forecast.csv")));
              }
            });
    watcher.start();
    try {
      for (int run = 0; run < 50; run++) {
        ResultFolder.fill(out, NAMES, List.of(), ResultFolderTest::writeAll);
      }
    } finally {
      done.set(true);
      watcher.join();
    }
    assertFalse(missed.get());
  }
}
