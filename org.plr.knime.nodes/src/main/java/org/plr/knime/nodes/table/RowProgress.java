package org.plr.knime.nodes.table;

import java.text.NumberFormat;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** The progress bar and message of a pass over a table's rows, and of the check that follows. */
public final class RowProgress {
  private static final double ROWS_SHARE = 0.7;

  private final ExecutionMonitor monitor;
  private final OptionalLong size;
  private double shown;
  private String step = "";
  private long stepBegan;

  /** The size is empty for a stream. */
  public RowProgress(ExecutionMonitor monitor, OptionalLong size) {
    this.monitor = monitor;
    this.size = size;
  }

  /** A number as a message gives it. */
  static String count(long number) {
    return NumberFormat.getIntegerInstance(Locale.ENGLISH).format(number);
  }

  /** No row is done while core reads ahead, or works on the first batch of rows. */
  public void rows(long read, long done) throws CanceledExecutionException {
    String of = size.isPresent() ? " of " + count(size.getAsLong()) : "";
    show(
        size.isPresent() ? ROWS_SHARE * done / Math.max(1, size.getAsLong()) : 0,
        done == 0 ? count(read) + of + " rows read" : "Row " + count(done) + of);
  }

  public void series(long rows, int done, int all) throws CanceledExecutionException {
    show(
        ROWS_SHARE + (1 - ROWS_SHARE) * done / Math.max(1, all),
        "%s rows done; fitting %s"
            .formatted(
                count(rows),
                all == 1
                    ? "the series"
                    : "series " + count(Math.min(all, done + 1)) + " of " + count(all)));
  }

  /**
   * The bar never goes back, though a table that must be sorted is read again. A step that takes
   * long, such as the fit of one long series, counts its seconds.
   */
  private void show(double share, String now) throws CanceledExecutionException {
    monitor.checkCanceled();
    if (!now.equals(step)) {
      step = now;
      stepBegan = System.nanoTime();
    }
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - stepBegan);
    String message = seconds == 0 ? step : step + " (" + seconds + " s)";
    shown = Math.max(shown, Math.min(1, share));
    if (size.isPresent()) {
      monitor.setProgress(shown, message);
    } else {
      monitor.setMessage(message);
    }
  }
}
