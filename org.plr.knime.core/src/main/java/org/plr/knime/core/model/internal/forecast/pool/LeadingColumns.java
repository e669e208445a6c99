package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * A column and the few others whose past says most about its changes.
 *
 * @param columns the column first
 * @param rows the longest lead among the others
 */
record LeadingColumns(List<double[]> columns, int rows) {
  private static final int LONGEST_LEAD = 24;
  private static final int MOST = 3;
  private static final int JUDGED_ROWS = 1024;

  @SuppressWarnings("ArrayRecordComponent")
  private record Lead(double[] leader, int rows, double correlation) {}

  /** The others are as long as the column, and begin with a value. */
  static LeadingColumns of(double[] column, List<double[]> others, int rows) {
    if (others.isEmpty()) {
      return new LeadingColumns(List.of(column), 0);
    }
    double[] changes = changes(column, rows);
    // The largest of n correlations reaches about √(2 ln n) standard errors by chance.
    double chance = Math.sqrt(2 * Math.log(LONGEST_LEAD * others.size()) / changes.length);
    List<Lead> best =
        others.stream()
            .map(other -> lead(other, changes(other, rows), changes))
            .filter(lead -> lead.correlation() > chance)
            .sorted(Comparator.comparingDouble(lead -> -lead.correlation()))
            .limit(MOST)
            .toList();
    return new LeadingColumns(
        Stream.concat(Stream.of(column), best.stream().map(Lead::leader)).toList(),
        best.stream().mapToInt(Lead::rows).max().orElse(0));
  }

  /** The lead with the largest correlation, which is 0 for a copy. */
  private static Lead lead(double[] leader, double[] own, double[] follower) {
    Lead best = new Lead(leader, 0, 0);
    // A copy adds nothing, and would leave the regression without a single answer.
    boolean copy = Math.abs(Vectors.dot(own, follower)) > 1 - 1e-9;
    for (int lag = 1; lag <= Math.min(LONGEST_LEAD, own.length / 8) && !copy; lag++) {
      double correlation = Math.abs(Vectors.dot(own, 0, follower, lag, own.length - lag));
      best = correlation > best.correlation() ? new Lead(leader, lag, correlation) : best;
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
