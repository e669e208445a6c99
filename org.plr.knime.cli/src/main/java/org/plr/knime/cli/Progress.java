package org.plr.knime.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Shows how far a long run has come: one redrawn line for a person, a line now and then in a log.
 */
final class Progress implements AutoCloseable {
  private static final Duration SILENCE = Duration.ofSeconds(2);
  private static final Duration REDRAW_PERIOD = Duration.ofMillis(250);
  private static final Duration LOG_PERIOD = Duration.ofSeconds(10);

  private final Terminal terminal;
  private final LongSupplier nanoClock;
  private final long start;
  private long due = SILENCE.toNanos();
  private int drawnLength;

  Progress(Terminal terminal, LongSupplier nanoClock) {
    this.terminal = terminal;
    this.nanoClock = nanoClock;
    start = nanoClock.getAsLong();
  }

  /** Reports, if it is time to; the share done is NaN where it is unknown. */
  void show(long rows, double share) {
    long elapsed = nanoClock.getAsLong() - start;
    if (elapsed < due) {
      return;
    }
    due = elapsed + (terminal.interactive() ? REDRAW_PERIOD : LOG_PERIOD).toNanos();
    String line = String.format(Locale.ROOT, "%,d rows", rows);
    if (share > 0 && share < 1) {
      long secondsLeft = Math.round(elapsed / 1e9 * (1 - share) / share);
      line += " (" + (int) (100 * share) + "%, about " + secondsLeft + " s left)";
    }
    if (terminal.interactive()) {
      redraw(line);
    } else {
      terminal.tell(line);
    }
  }

  private void redraw(String line) {
    terminal.err().print(line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
    terminal.err().flush();
    drawnLength = line.length();
  }

  @Override
  public void close() {
    if (drawnLength > 0) {
      redraw("");
    }
  }
}
