package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.Sequences;

/** Picks the few other columns whose past says most about a column's changes. */
final class LeadingColumns {
  static final int LONGEST_LEAD = 24;

  private static final int MOST = 3;
  private static final int JUDGED_ROWS = 1024;

  private LeadingColumns() {}

  /** The column and the best of the others, which are as long and begin with a value. */
  static List<double[]> with(double[] column, List<double[]> others, int rows) {
    if (others.isEmpty()) {
      return List.of(column);
    }
    double[] changes = changes(column, rows);
    double[] leads =
        others.stream().mapToDouble(other -> lead(changes(other, rows), changes)).toArray();
    // A copy adds nothing, and would leave the regression without a single answer.
    Stream<double[]> best =
        IntStream.range(0, leads.length)
            .filter(i -> leads[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -leads[i]))
            .limit(MOST)
            .map(others::get);
    return Stream.concat(Stream.of(column), best).toList();
  }

  /** The largest correlation at any lead, or 0 for a copy. */
  private static double lead(double[] leader, double[] follower) {
    double best = 0;
    for (int lag = 0; lag <= Math.min(LONGEST_LEAD, leader.length / 8); lag++) {
      double sum = 0;
      for (int row = lag; row < follower.length; row++) {
        sum += leader[row - lag] * follower[row];
      }
      if (lag == 0 && Math.abs(sum) > 1 - 1e-9) {
        return 0;
      }
      best = lag == 0 ? 0 : Math.max(best, Math.abs(sum));
    }
    return best;
  }

  /** The latest changes, scaled to unit length. */
  private static double[] changes(double[] values, int rows) {
    double[] bridged = Sequences.bridged(Arrays.copyOf(values, rows));
    double[] changes = new double[Math.min(JUDGED_ROWS, rows - 1)];
    int first = rows - changes.length;
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < changes.length; i++) {
      changes[i] = bridged[first + i] - bridged[first + i - 1];
      squares += changes[i] * changes[i];
    }
    double length = Math.sqrt(squares);
    Arrays.setAll(changes, i -> changes[i] / length);
    return changes;
  }
}
