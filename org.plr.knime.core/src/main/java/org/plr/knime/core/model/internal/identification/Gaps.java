package org.plr.knime.core.model.internal.identification;

import java.util.Arrays;

/**
 * Fills the gaps of an input. One that moves in steps keeps its last value. One that never rests
 * gets its expected value between its neighbours, since a stale value would shrink the gain.
 */
final class Gaps {
  private Gaps() {}

  /** Overwrites the NaNs. A run's first rows take its first value. */
  static double[] filled(double[] values, int[] runs) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      sum += Double.isNaN(value) ? 0 : value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    if (count == values.length) {
      return values;
    }
    double mean = sum / Math.max(1, count);
    double memory = memory(values, mean);
    for (int run = 0; run + 1 < runs.length; run++) {
      int last = -1;
      for (int row = runs[run]; row < runs[run + 1]; row++) {
        if (!Double.isNaN(values[row])) {
          if (last < 0 || Double.isNaN(memory)) {
            Arrays.fill(values, Math.max(last, runs[run]), row, values[last < 0 ? row : last]);
          } else {
            bridge(values, last, row, mean, memory);
          }
          last = row;
        }
      }
      double held = last >= 0 ? values[last] : run > 0 ? values[runs[run] - 1] : 0;
      Arrays.fill(values, Math.max(last, runs[run]), runs[run + 1], held);
    }
    return values;
  }

  /** The correlation of neighbouring values, or NaN if most of them are equal. */
  private static double memory(double[] values, double mean) {
    double products = 0;
    double squares = 0;
    int moves = 0;
    for (int row = 1; row < values.length; row++) {
      double one = values[row - 1] - mean;
      double other = values[row] - mean;
      if (!Double.isNaN(one + other)) {
        products += 2 * one * other;
        squares += one * one + other * other;
        moves += one == other ? -1 : 1;
      }
    }
    return moves > 0 ? Math.max(0, Math.min(0.9999, products / squares)) : Double.NaN;
  }

  private static void bridge(double[] values, int from, int to, double mean, double memory) {
    for (int row = from + 1; row < to; row++) {
      double back = Math.pow(memory, row - from);
      double ahead = Math.pow(memory, to - row);
      values[row] =
          mean
              + (back * (1 - ahead * ahead) * (values[from] - mean)
                      + ahead * (1 - back * back) * (values[to] - mean))
                  / (1 - back * back * ahead * ahead);
    }
  }
}
