package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** What is shown when a thousand rows, a twentieth of the file, are done each second. */
  private static String shown(boolean interactive, int seconds) {
    StringWriter err = new StringWriter();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), nowhere, new PrintWriter(err), interactive);
    AtomicLong clock = new AtomicLong();
    try (Progress progress = new Progress(terminal, clock::get)) {
      for (int second = 1; second <= seconds; second++) {
        clock.set(TimeUnit.SECONDS.toNanos(second));
        progress.show(1000L * second, second / 20.0);
      }
    }
    return err.toString();
  }

  @Test
  void aShortRunIsSilent() {
    assertEquals("", shown(false, 4));
  }

  @Test
  void aLogGetsALineNowAndThen() {
    assertEquals(
        List.of("5,000 rows (25%, about 15 s left)", "10,000 rows (50%, about 10 s left)"),
        shown(false, 14).lines().toList());
  }

  @Test
  void aTerminalLineIsWipedAtTheEnd() {
    String line = "1,000 rows (5%, about 19 s left)";
    assertEquals(line + "\r" + " ".repeat(line.length()) + "\r", shown(true, 1));
  }
}
