package org.plr.knime.core.model.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/** The rows from {@code start} up to, but not including, {@code end}. */
record Stretch(int start, int end) {
  /** An input that moved so many rows before a stretch may still be its cause. */
  private static final int LEAD_ROWS = 8;

  /** In the input's standard deviations over the other rows. */
  private static final double TELLING_DIFFERENCE = 2.5;

  /** The longest stretches whose values all pass a test; a missing value ends none. */
  static List<Stretch> where(double[] values, DoublePredicate test) {
    List<Stretch> found = new ArrayList<>();
    int start = -1;
    int last = -1;
    for (int row = 0; row <= values.length; row++) {
      if (row < values.length && test.test(values[row])) {
        start = start < 0 ? row : start;
        last = row;
      } else if (start >= 0 && (row == values.length || !Double.isNaN(values[row]))) {
        found.add(new Stretch(start, last + 1));
        start = -1;
      }
    }
    return found;
  }

  int rows() {
    return end - start;
  }

  /** Whether a signal changes within it. */
  boolean movesIn(double[] signal) {
    return Arrays.stream(signal, start, end).filter(Double::isFinite).distinct().count() > 1;
  }

  void mask(double[] values) {
    Arrays.fill(values, start, end, Double.NaN);
  }

  /** Whether some input is plainly different in these stretches, or a few rows before them. */
  static boolean explained(List<Stretch> stretches, List<double[]> inputs) {
    for (double[] input : inputs) {
      for (int lead = 0; lead <= LEAD_ROWS; lead++) {
        if (differs(stretches, input, lead)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean differs(List<Stretch> stretches, double[] input, int lead) {
    boolean[] inside = new boolean[input.length];
    for (Stretch each : stretches) {
      Arrays.fill(inside, Math.max(0, each.start - lead), Math.max(0, each.end - lead), true);
    }
    double[] counts = new double[2];
    double[] means = new double[2];
    double squares = 0;
    for (int row = 0; row < input.length; row++) {
      if (!Double.isNaN(input[row])) {
        int side = inside[row] ? 1 : 0;
        double distance = input[row] - means[side];
        means[side] += distance / ++counts[side];
        squares += inside[row] ? 0 : distance * (input[row] - means[side]);
      }
    }
    return counts[1] > 0
        && Math.abs(means[1] - means[0]) > TELLING_DIFFERENCE * Math.sqrt(squares / counts[0]);
  }
}
