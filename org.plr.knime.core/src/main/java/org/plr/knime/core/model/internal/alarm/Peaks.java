package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/** The largest of the values that it has been offered. */
final class Peaks {
  static final int MOST = 24;

  /** Largest first. */
  private final double[] peaks = new double[MOST];

  private int count;

  /** Whether a value would be kept. */
  boolean admits(double value) {
    return value > (count < MOST ? 0 : peaks[MOST - 1]);
  }

  void offer(double value) {
    if (admits(value)) {
      int at = count < MOST ? count++ : MOST - 1;
      for (; at > 0 && peaks[at - 1] < value; at--) {
        peaks[at] = peaks[at - 1];
      }
      peaks[at] = value;
    }
  }

  void clear() {
    count = 0;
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

  void exchange(StateExchange state, String name) {
    double[] kept = state.list(name, Arrays.copyOf(peaks, count), MOST);
    clear();
    for (double peak : kept) {
      offer(peak);
    }
  }
}
