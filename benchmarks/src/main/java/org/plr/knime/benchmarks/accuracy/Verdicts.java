package org.plr.knime.benchmarks.accuracy;

import java.util.Arrays;
import java.util.BitSet;

/** A detector's alarms and scores, row by row. Ranges of rows leave out their end. */
final class Verdicts {
  private final BitSet alarms = new BitSet();
  private final double[] scores;

  Verdicts(int rows) {
    scores = new double[rows];
  }

  void set(int row, boolean alarm, double score) {
    alarms.set(row, alarm);
    scores[row] = score;
  }

  int alarms(int from, int to) {
    return alarms.get(from, to).cardinality();
  }

  double highestScore(int from, int to) {
    return Arrays.stream(scores, from, to).max().orElseThrow();
  }
}
