package org.plr.knime.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Shows how far a long run has come: one redrawn line for a person, a line now and then in a log.
 */
final class Progress implements AutoCloseable {
  private static final Duration FIRST_DRAWN = Duration.ofSeconds(1);
  private static final Duration REDRAW_PERIOD = Duration.ofMillis(250);
  private static final Duration LOG_PERIOD = Duration.ofSeconds(5);

  private final Terminal terminal;
  private final LongSupplier nanoClock;
  private final long start;
  private long due;
  private int drawnLength;

  Progress(Terminal terminal) {
    this(terminal, System::nanoTime);
  }

  Progress(Terminal terminal, LongSupplier nanoClock) {
    this.terminal = terminal;
    this.nanoClock = nanoClock;
    start = nanoClock.getAsLong();
    due = (terminal.interactive() ? FIRST_DRAWN : LOG_PERIOD).toNanos();
  }

  /** Reports rows done, if it is time to; their share of all is NaN where it is unknown. */
  void show(long rows, double share) {
    long elapsed = nanoClock.getAsLong() - start;
    if (elapsed < due) {
      return;
    }
    String line = String.format(Locale.ROOT, "%,d rows", rows);
    if (share > 0 && share < 1) {
      long secondsLeft = Math.round(elapsed / 1e9 * (1 - share) / share);
      line += " (" + (int) (100 * share) + "%, about " + secondsLeft + " s left)";
    }
    report(line, elapsed);
  }

  /** Reports how many series have been checked after the last row. */
  void showChecking(long rows, int done, int groups) {
    long elapsed = nanoClock.getAsLong() - start;
    if (elapsed >= due) {
      report(
          String.format(Locale.ROOT, "%,d rows; checked %,d of %,d series", rows, done, groups),
          elapsed);
    }
  }

  /** With many groups the result tables can take longer than the rows. */
  void showGroups(int done, int groups) {
    long elapsed = nanoClock.getAsLong() - start;
    if (elapsed >= due) {
      report(
          groups == 1
              ? "Writing the tables"
              : String.format(Locale.ROOT, "Writing the tables: %,d of %,d groups", done, groups),
          elapsed);
    }
  }

  void showWriting(String file) {
    long elapsed = nanoClock.getAsLong() - start;
    if (elapsed >= due || drawnLength > 0) {
      report("Writing " + file, elapsed);
    }
  }

  private void report(String line, long elapsed) {
    due = elapsed + (terminal.interactive() ? REDRAW_PERIOD : LOG_PERIOD).toNanos();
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
