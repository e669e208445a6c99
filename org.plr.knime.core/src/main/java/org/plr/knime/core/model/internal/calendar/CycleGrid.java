package org.plr.knime.core.model.internal.calendar;

import java.util.Arrays;
import org.plr.knime.core.internal.numerics.Sequences;

/** A column's latest values, laid out by their positions in a cycle. */
final class CycleGrid {
  /** Older values say little of a season that changes, and would only cost time. */
  private static final int LEAST_POSITIONS = 4096;

  private static final int LEAST_CYCLES = 12;

  /** The position of the first value. */
  final long start;

  /** The mean of the rows at each position, or NaN. */
  final double[] values;

  /** How many rows went into them. */
  final int rows;

  private CycleGrid(long start, double[] values, int rows) {
    this.start = start;
    this.values = values;
    this.rows = rows;
  }

  static CycleGrid of(double[] values, Cycle cycle, Timeline timeline) {
    int most = (int) Math.max(LEAST_POSITIONS, LEAST_CYCLES * cycle.period());
    if (cycle.kind() == Cycle.Kind.ROWS) {
      int start = Math.max(0, values.length - most);
      double[] latest = Arrays.copyOfRange(values, start, values.length);
      return new CycleGrid(start, latest, Sequences.present(latest, latest.length).length);
    }
    long end = timeline.position(cycle, values.length - 1) + 1;
    long start = Math.max(end - most, Math.min(end - 1, timeline.position(cycle, 0)));
    double[] means = new double[(int) (end - start)];
    int[] counts = new int[means.length];
    int rows = 0;
    for (int row = 0; row < values.length; row++) {
      long at = timeline.position(cycle, row) - start;
      if (at >= 0 && at < means.length && !Double.isNaN(values[row])) {
        means[(int) at] += (values[row] - means[(int) at]) / ++counts[(int) at];
        rows++;
      }
    }
    Arrays.setAll(means, at -> counts[at] > 0 ? means[at] : Double.NaN);
    return new CycleGrid(start, means, rows);
  }

  /**
   * The values, with one interpolated for each phase that has none. Such a phase would otherwise
   * count as zero, and notch the profile.
   */
  double[] withAllPhases(int period) {
    if (rows == 0 || values.length < period) {
      return values;
    }
    double[] filled = values.clone();
    double[] bridged = Sequences.bridged(values);
    for (int last = values.length - period; last < values.length; last++) {
      int at = last;
      while (at >= 0 && Double.isNaN(values[at])) {
        at -= period;
      }
      filled[last] = at < 0 ? bridged[last] : values[last];
    }
    return filled;
  }
}
