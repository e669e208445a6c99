package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/** The latest values of one quantity. */
final class RecentRows {
  static final int MOST = 256;

  private final double[] ring = new double[MOST];
  private int next;
  private int size;

  void add(double value) {
    ring[next] = value;
    next = (next + 1) % MOST;
    size = Math.min(MOST, size + 1);
  }

  int size() {
    return size;
  }

  /** Forgets all but the last so many. */
  void keep(long rows) {
    size = (int) Math.min(size, rows);
  }

  /** The last so many, or all if there are fewer, oldest first. */
  double[] last(int rows) {
    double[] last = new double[Math.min(rows, size)];
    Arrays.setAll(last, row -> ring[(next + MOST - last.length + row) % MOST]);
    return last;
  }

  /** The mean of the last so many; NaN if it is empty. */
  double mean(int rows) {
    return Arrays.stream(last(rows)).average().orElse(Double.NaN);
  }

  void exchange(StateExchange state, String name) {
    double[] kept = state.list(name, last(size), MOST);
    if (state.isRestoring()) {
      keep(0);
      Arrays.stream(kept).forEach(this::add);
    }
  }
}
