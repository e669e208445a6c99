package org.plr.knime.core.model.internal.monitor;

import static org.plr.knime.core.model.internal.monitor.FoldMoments.FOLDS;
import static org.plr.knime.core.model.internal.monitor.Tracker.DISTANCES;

import java.util.Arrays;

/**
 * The limit of each of a {@link Tracker}'s distances. Each fifth of the healthy rows is measured by
 * a model of the others, and an exponential tail through the largest distances gives the limit.
 */
final class ControlLimits {
  private static final double TAIL_SHARE = 0.1;

  /** The four distances raise as many false alarms as this many independent ones would. */
  private static final double INDEPENDENT_DISTANCES = 2;

  /** The rows before a fold that bring the tracker's means up to date. */
  private static final int LEAD_IN_ROWS = 32;

  /** For columns that are all constant. */
  private static final double LEAST_LIMIT = 1;

  private final double[] limits = new double[DISTANCES];
  private final double[] medians = new double[DISTANCES];

  ControlLimits(Training training, double falseAlarmRows) {
    double[][] heldOut = new double[DISTANCES][training.size()];
    for (int fold = 0; fold < FOLDS; fold++) {
      int start = training.startOf(fold);
      Tracker tracker = new Tracker(training.units.columns);
      training.track(
          tracker,
          training.model(fold),
          Math.max(0, start - LEAD_IN_ROWS),
          training.startOf(fold + 1),
          row -> {
            for (int kind = 0; kind < DISTANCES && row >= start; kind++) {
              heldOut[kind][row] = tracker.distances[kind];
            }
          });
    }
    for (int kind = 0; kind < DISTANCES; kind++) {
      double[] all = heldOut[kind];
      Arrays.sort(all);
      limits[kind] = Math.max(LEAST_LIMIT, limit(all, falseAlarmRows));
      medians[kind] = all[all.length / 2];
    }
  }

  /** The distances must be sorted. */
  private static double limit(double[] distances, double falseAlarmRows) {

    int tail = (int) Math.ceil(TAIL_SHARE * distances.length);
    double base = distances[distances.length - 1 - tail];
    double sum = Arrays.stream(distances, distances.length - tail, distances.length).sum();
    return base
        + (sum / tail - base) * Math.log(TAIL_SHARE * INDEPENDENT_DISTANCES * falseAlarmRows);
  }

  double of(int kind) {
    return limits[kind];
  }

  /** The largest of the distances as a share of its limit. */
  double score(double[] distances) {
    double score = 0;
    for (int kind = 0; kind < DISTANCES; kind++) {
      score = Math.max(score, distances[kind] / limits[kind]);
    }
    return score;
  }

  /** Whether a distance is nearer to its healthy median than to its limit. */
  boolean isCalm(double[] distances, int kind) {
    return distances[kind] < Math.min(limits[kind], (medians[kind] + limits[kind]) / 2);
  }
}
