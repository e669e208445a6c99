package org.plr.knime.core.model.internal.forecast.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rare jumps of a column that are far beyond its usual changes. One that comes back makes wild
 * values, and one that stays is a level shift.
 *
 * @param wild the rows to pass over
 * @param shifts the first row of each new level
 */
record Faults(List<Integer> wild, List<Integer> shifts) {
  static final Faults NONE = new Faults(List.of(), List.of());

  private static final int LEAST_ROWS = 12;
  private static final int LONGEST_WILD_RUN = 3;
  private static final int BLOCK = 64;

  /** A jump is so many times the size that four in five changes stay below. */
  private static final double JUMP = 6;

  /** With more jumps than this share of the rows, jumping is what the column does. */
  private static final double MOST_JUMPS = 0.04;

  /**
   * Finds the faults.
   *
   * @param adjusted the values without their seasons
   * @param periods the lengths after which a peak may rightly come again
   */
  static Faults of(double[] values, double[] adjusted, List<Double> periods) {
    int[] rows = new int[values.length];
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      rows[count] = row;
      count += Double.isNaN(values[row]) ? 0 : 1;
    }
    if (count < LEAST_ROWS) {
      return NONE;
    }
    double[] changes = new double[count - 1];
    Arrays.setAll(changes, i -> adjusted[rows[i + 1]] - adjusted[rows[i]]);
    double[] limits = limits(changes);
    List<Integer> jumps = new ArrayList<>();
    for (int i = 0; i < changes.length; i++) {
      double change = values[rows[i + 1]] - values[rows[i]];
      if (Math.abs(changes[i]) > limits[i] * Math.sqrt(rows[i + 1] - rows[i])
          && change / changes[i] > 0.5
          && !recurs(values, rows[i + 1], change, periods)) {
        jumps.add(i);
      }
    }
    // Among many jumps, only one that dwarfs the others is a fault.
    int most = 4 + (int) (MOST_JUMPS * count);
    if (jumps.size() > most) {
      double[] sizes = jumps.stream().mapToDouble(i -> Math.abs(changes[i])).sorted().toArray();
      jumps.removeIf(i -> Math.abs(changes[i]) < JUMP * sizes[sizes.length - most]);
    }
    return classify(jumps, changes, rows);
  }

  boolean isEmpty() {
    return wild.isEmpty() && shifts.isEmpty();
  }

  /** A copy in which the wild values are missing. */
  double[] masked(double[] values) {
    double[] masked = values.clone();
    wild.forEach(row -> masked[row] = Double.NaN);
    return masked;
  }

  /** What brings each row to the last level. */
  double[] offsets(double[] adjusted) {
    double[] offsets = new double[adjusted.length];
    double[] bridged = shifts.isEmpty() ? adjusted : Sequences.bridged(adjusted);
    for (int shift : shifts) {
      int before = shift - 1;
      while (before > 0 && Double.isNaN(adjusted[before])) {
        before--;
      }
      int after = Math.min(shift + 1, adjusted.length - 1);
      double size =
          (bridged[shift] + bridged[after] - bridged[before] - bridged[Math.max(0, before - 1)])
              / 2;
      for (int row = 0; row < shift; row++) {
        offsets[row] += size;
      }
    }
    return offsets;
  }

  private static Faults classify(List<Integer> jumps, double[] changes, int[] rows) {
    List<Integer> wild = new ArrayList<>();
    List<Integer> shifts = new ArrayList<>();
    int done = -1;
    for (int jump : jumps) {
      if (jump <= done) {
        continue;
      }
      int back = comesBackAt(changes, jump);
      if (back < 0 && jump == changes.length - 1 && shifts.size() <= wild.size()) {
        back = jump + 1;
      }
      for (int i = jump + 1; i <= back; i++) {
        wild.add(rows[i]);
      }
      done = Math.max(jump, back);
      if (back < 0 && jump == 0) {
        wild.add(rows[0]);
      } else if (back < 0 && standsAlone(changes, jump)) {
        shifts.add(rows[jump + 1]);
      }
    }
    return new Faults(wild, shifts);
  }

  /** The change that undoes a jump, or −1. */
  private static int comesBackAt(double[] changes, int jump) {
    double away = changes[jump];
    for (int i = jump + 1; i < Math.min(changes.length, jump + 1 + LONGEST_WILD_RUN); i++) {
      away += changes[i];
      if (away / changes[jump] < 0.4) {
        return i;
      }
    }
    return -1;
  }

  /** A steep stretch of a curve is no shift. */
  private static boolean standsAlone(double[] changes, int jump) {
    double after = jump + 1 < changes.length ? changes[jump + 1] : 0;
    return Math.max(Math.abs(changes[jump - 1]), Math.abs(after)) < 0.4 * Math.abs(changes[jump]);
  }

  /** By blocks, since the noise may grow. */
  private static double[] limits(double[] changes) {
    double[] limits = new double[changes.length];
    double overall = usualSize(changes, 0, changes.length);
    int blocks = Math.max(1, changes.length / BLOCK);
    for (int block = 0; block < blocks; block++) {
      int from = block * changes.length / blocks;
      int to = (block + 1) * changes.length / blocks;
      double usual = blocks == 1 ? overall : Math.max(overall, usualSize(changes, from, to));
      Arrays.fill(limits, from, to, JUMP * usual);
    }
    return limits;
  }

  private static double usualSize(double[] changes, int from, int to) {
    double[] sizes = new double[to - from];
    Arrays.setAll(sizes, i -> Math.abs(changes[from + i]));
    Arrays.sort(sizes);
    return Math.max(1e-12, Sequences.quantile(sizes, 0.8));
  }

  /** Whether a like change came a season earlier or later, give or take a row in a long one. */
  private static boolean recurs(double[] values, int row, double change, List<Double> periods) {
    for (double period : periods) {
      int slack = period > 30 ? 1 : 0;
      for (int lag = (int) period - slack; lag <= Math.ceil(period) + slack; lag++) {
        for (int other : new int[] {row - lag, row + lag}) {
          if (other > 0 && other < values.length) {
            double ratio = (values[other] - values[other - 1]) / change;
            if (ratio > 0.4 && ratio < 2.5) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }
}
