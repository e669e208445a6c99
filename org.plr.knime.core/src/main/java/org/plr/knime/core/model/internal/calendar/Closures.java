package org.plr.knime.core.model.internal.calendar;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Finds rows that are known to be exactly zero, as a shop's on Sundays or on flagged holidays. */
public final class Closures {
  private static final int LEAST_ROWS = 3;
  private static final double LEAST_SHARE = 0.95;

  /** So rarely may chance give as many zeros. */
  private static final double CHANCE = 1e-3;

  private Closures() {}

  /** Whether the column is zero on the marked ones of its first rows, and not by chance. */
  public static boolean holdOn(double[] values, int rows, IntPredicate marked) {
    int[] counts = new int[2];
    int[] zeros = new int[2];
    int stretches = 0;
    for (int row = 0; row < rows; row++) {
      int side = marked.test(row) ? 1 : 0;
      stretches += side == 1 && (row == 0 || !marked.test(row - 1)) ? 1 : 0;
      counts[side] += Double.isNaN(values[row]) ? 0 : 1;
      zeros[side] += values[row] == 0 ? 1 : 0;
    }
    // One stretch may be no more than a plant at rest before its first step.
    return stretches > 1
        && zeros[1] == counts[1]
        && isBeyondChance(zeros[1], zeros[0], counts[0], 1);
  }

  /** The rows at those phases of whole seasons at which the column is zero. */
  static IntPredicate inSeasons(double[] values, List<Cycle> cycles, Timeline timeline) {
    IntPredicate closed = row -> false;
    boolean anyZero = Arrays.stream(values).anyMatch(value -> value == 0);
    for (Cycle cycle : cycles) {
      int period = (int) cycle.period();
      if (anyZero && period == cycle.period()) {
        IntUnaryOperator phase = row -> Math.floorMod(timeline.position(cycle, row), period);
        boolean[] phases = closedPhases(values, phase, period);
        closed = closed.or(row -> phases[phase.applyAsInt(row)]);
      }
    }
    return closed;
  }

  private static boolean[] closedPhases(double[] values, IntUnaryOperator phases, int period) {
    int[] counts = new int[period];
    int[] zeros = new int[period];
    int[] latestZeros = new int[period];
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        int phase = phases.applyAsInt(row);
        counts[phase]++;
        zeros[phase] += values[row] == 0 ? 1 : 0;
        latestZeros[phase] = values[row] == 0 ? latestZeros[phase] + 1 : 0;
      }
    }
    boolean[] closed = new boolean[period];
    int otherRows = 0;
    int otherZeros = 0;
    for (int phase = 0; phase < period; phase++) {
      closed[phase] =
          latestZeros[phase] >= LEAST_ROWS && zeros[phase] >= LEAST_SHARE * counts[phase];
      otherRows += closed[phase] ? 0 : counts[phase];
      otherZeros += closed[phase] ? 0 : zeros[phase];
    }
    for (int phase = 0; phase < period; phase++) {
      closed[phase] = closed[phase] && isBeyondChance(zeros[phase], otherZeros, otherRows, period);
    }
    return closed;
  }

  private static boolean isBeyondChance(int zeros, int otherZeros, int otherRows, int tries) {
    double rate = (otherZeros + 1.0) / (otherRows + 2);
    return zeros >= 2 && rate < 0.5 && tries * Math.pow(rate, zeros) < CHANCE;
  }
}
