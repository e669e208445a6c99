package org.plr.knime.core.model.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where a noisy column repeats one value, as a tag does when its link fails. A column that
 * rests at a limit, at zero or at a value that it often holds is not frozen.
 */
final class FrozenValues {
  /** A stretch needs so many repeats, and is compared with as many rows before it. */
  private static final int LEAST_ROWS = 12;

  /** Noise bends the other way at least so often in those rows; a smooth response does not. */
  private static final int LEAST_TURNS = 4;

  /** The odds that noise which repeats itself as often as the column's gives such a stretch. */
  private static final double CHANCE = 1e-6;

  private FrozenValues() {}

  /** The repeats, without the reading that they repeat. */
  static List<Stretch> in(double[] column, List<double[]> inputs) {
    int[] rows = IntStream.range(0, column.length).filter(r -> !Double.isNaN(column[r])).toArray();
    double[] values = Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    List<Stretch> holds = new ArrayList<>();
    int shortRepeats = 1;
    for (int start = 0, end = 1; start < values.length; start = end++) {
      while (end < values.length && values[end] == values[start]) {
        end++;
      }
      if (end - start > LEAST_ROWS) {
        holds.add(new Stretch(start, end));
      } else {
        shortRepeats += end - start - 1;
      }
    }
    if (holds.isEmpty()) {
      return List.of();
    }
    int others = values.length - holds.stream().mapToInt(Stretch::rows).sum();
    double repeatShare = shortRepeats / (others + 1.0);
    double least = Arrays.stream(values).min().orElseThrow();
    double most = Arrays.stream(values).max().orElseThrow();
    List<Stretch> frozen = new ArrayList<>();
    for (Stretch hold : holds) {
      double value = values[hold.start()];
      Stretch repeats = new Stretch(rows[hold.start() + 1], rows[hold.end() - 1] + 1);
      // What lasts to the end may be the new state of things, unless an input should have moved it.
      boolean ends = hold.end() < values.length || inputs.stream().anyMatch(repeats::movesIn);
      if (ends
          && value != 0
          && value > least
          && value < most
          && values.length * Math.pow(repeatShare, hold.rows()) < CHANCE
          && holds.stream().filter(other -> values[other.start()] == value).count() == 1
          && isNoisy(values, hold.start() - LEAST_ROWS, hold.start() + 1)) {
        frozen.add(repeats);
      }
    }
    return frozen;
  }

  private static boolean isNoisy(double[] values, int from, int to) {
    int turns = 0;
    double last = 0;
    for (int at = Math.max(0, from) + 2; at < to; at++) {
      double bend = values[at] - 2 * values[at - 1] + values[at - 2];
      turns += bend * last < 0 && values[at] != values[at - 1] ? 1 : 0;
      last = bend;
    }
    return turns >= LEAST_TURNS;
  }
}
