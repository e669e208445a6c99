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
  private int seriesDone = -1;
  private long seriesBegan;

  /** The size is empty for a stream. */
  public RowProgress(ExecutionMonitor monitor, OptionalLong size) {
    this.monitor = monitor;
    this.size = size;
  }

  /** A number as a message gives it. */
  static String count(long number) {
    return NumberFormat.getIntegerInstance(Locale.ENGLISH).format(number);
  }

  /** No row is done while core reads ahead, to find the time's order or a text's values. */
  public void rows(long read, long done) throws CanceledExecutionException {
    String of = size.isPresent() ? " of " + count(size.getAsLong()) : "";
    show(
        size.isPresent() ? ROWS_SHARE * done / Math.max(1, size.getAsLong()) : 0,
        done == 0 ? "Reading row " + count(read) + of : "Row " + count(done) + of);
  }

  /** One long series may take many seconds, which are then counted. */
  public void series(long rows, int done, int all) throws CanceledExecutionException {
    if (done != seriesDone) {
      seriesDone = done;
      seriesBegan = System.nanoTime();
    }
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - seriesBegan);
    show(
        ROWS_SHARE + (1 - ROWS_SHARE) * done / Math.max(1, all),
        "%s rows done; fitting %s%s"
            .formatted(
                count(rows),
                all == 1 ? "the series" : "series " + count(done + 1L) + " of " + count(all),
                seconds == 0 ? "" : " (" + seconds + " s)"));
  }

  /** The bar never goes back, though a table that must be sorted is read again. */
  private void show(double share, String message) throws CanceledExecutionException {
    monitor.checkCanceled();
    shown = Math.max(shown, Math.min(1, share));
    if (size.isPresent()) {
      monitor.setProgress(shown, message);
    } else {
      monitor.setMessage(message);
    }
  }
}
