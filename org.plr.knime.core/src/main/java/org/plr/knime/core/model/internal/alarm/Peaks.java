package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/** The largest peaks that a statistic has had. Values close together in time make one peak. */
final class Peaks {
  static final int MOST = 24;

  /** Largest first. */
  private final double[] peaks = new double[MOST];

  private int count;
  private double rising;
  private int risingRows;

  /** Whether a value could change anything. Most cannot, and need no more work. */
  boolean notices(double value) {
    return risingRows > 0 || count < MOST || value > peaks[MOST - 1];
  }

  /** Keeps the largest value of {@code span} rows. Returns whether the peaks have changed. */
  boolean offer(double value, int span) {
    rising = risingRows == 0 ? value : Math.max(rising, value);
    if (++risingRows < span) {
      return false;
    }
    risingRows = 0;
    if (count == MOST && rising <= peaks[MOST - 1]) {
      return false;
    }
    int at = count < MOST ? count++ : MOST - 1;
    for (; at > 0 && peaks[at - 1] < rising; at--) {
      peaks[at] = peaks[at - 1];
    }
    peaks[at] = rising;
    return true;
  }

  /** Drops every fourth peak from this one on, which leaves those of three quarters of the rows. */
  void thin(int first) {
    int kept = 0;
    for (int at = 0; at < count; at++) {
      if (at % 4 != first) {
        peaks[kept++] = peaks[at];
      }
    }
    count = kept;
  }

  int count() {
    return count;
  }

  /** Rank 0 is the largest. */
  double at(int rank) {
    return peaks[rank];
  }

  /** How many peaks lie above a value between the largest and the smallest, with a fraction. */
  double above(double value) {
    int rank = 1;
    while (peaks[rank] >= value) {
      rank++;
    }
    return rank + (peaks[rank - 1] - value) / (peaks[rank - 1] - peaks[rank]);
  }

  void exchange(StateExchange state) {
    double[] kept = state.list("peaks", Arrays.copyOf(peaks, count), MOST);
    count = kept.length;
    System.arraycopy(kept, 0, peaks, 0, count);
    if (state.isRestoring() ? state.has("rising") : risingRows > 0) {
      rising = state.number("rising", rising);
      risingRows = (int) state.count("risingRows", risingRows, Integer.MAX_VALUE);
    }
  }
}
