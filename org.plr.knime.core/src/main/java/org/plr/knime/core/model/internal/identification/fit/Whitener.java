package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * The Kalman filter of a {@link Disturbance}, which turns least squares into generalised least
 * squares. It is exact at the start of each run and after missing rows. Its gains depend only on
 * which rows are missing, so they are worked out once for all columns.
 */
public final class Whitener {
  private static final double SETTLED = 1e-4;

  private final Disturbance disturbance;
  private final int[] runs;
  private final double[] transition;
  private final double[] loading;
  private final double[][] gains;
  private final double[] scales;
  private double logDeterminant;

  /** The weights and runs are as in {@link Experiment}. */
  public Whitener(Disturbance disturbance, double[] weights, int[] runs) {
    this.disturbance = disturbance;
    this.runs = runs;
    transition = disturbance.transition();
    loading = disturbance.loading();
    gains = new double[weights.length][];
    scales = new double[weights.length];
    double[] start = disturbance.covariance();
    for (int run = 0; run + 1 < runs.length; run++) {
      planRun(start.clone(), weights, runs[run], runs[run + 1]);
    }
  }

  private void planRun(double[] covariance, double[] weights, int from, int to) {
    boolean settled = false;
    for (int row = from; row < to; row++) {
      boolean present = weights[row] > 0;
      if (settled && present) {
        gains[row] = gains[row - 1];
        scales[row] = weights[row] == 1 ? 1 : Math.sqrt(weights[row]);
        continue;
      }
      if (!(covariance[0] > 1 - SETTLED && covariance[0] < 1e14)) {
        // Rounding has ruined the covariance, so go on as if the past were known.
        Arrays.setAll(
            covariance, at -> loading[at / loading.length] * loading[at % loading.length]);
      }
      double variance = Math.max(1, covariance[0]);
      scales[row] = Math.sqrt(weights[row] / variance);
      logDeterminant += present ? weights[row] * Math.log(variance) : 0;
      gains[row] = advance(covariance, present ? variance : Double.POSITIVE_INFINITY);
      settled = present && variance < 1 + SETTLED && covariance[0] < 1 + SETTLED;
    }
  }

  /** Moves the state's covariance on by a row that is seen with this variance; returns the gain. */
  private double[] advance(double[] covariance, double variance) {
    int size = transition.length;
    double[] first = new double[size + 1];
    System.arraycopy(covariance, 0, first, 0, size);
    double[] moved = new double[size];
    double[] gain = new double[size];
    for (int i = 0; i < size; i++) {
      moved[i] = transition[i] * first[0] + first[i + 1];
      gain[i] = moved[i] / variance;
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double below = i + 1 < size && j + 1 < size ? covariance[(i + 1) * size + j + 1] : 0;
        covariance[i * size + j] =
            below
                + (transition[j] - gain[j]) * moved[i]
                + transition[i] * first[j + 1]
                + loading[i] * loading[j];
      }
    }
    return gain;
  }

  public Disturbance disturbance() {
    return disturbance;
  }

  /** What the rows that are predicted less well than the rest add to −2 log likelihood. */
  public double logDeterminant() {
    return logDeterminant;
  }

  /** The weighted and standardised prediction errors of a column; 0 at the missing rows. */
  public double[] whiten(double[] column) {
    double[] errors = errors(column);
    for (int row = 0; row < errors.length; row++) {
      errors[row] *= scales[row];
    }
    return errors;
  }

  /** Each value less its prediction from the earlier rows that are not missing. */
  public double[] errors(double[] column) {
    double[] errors = column.clone();
    for (int run = 0; run + 1 < runs.length && disturbance.parameters() > 0; run++) {
      if (transition.length <= 2) {
        filterShort(errors, runs[run], runs[run + 1]);
      } else {
        filter(errors, runs[run], runs[run + 1]);
      }
    }
    return errors;
  }

  private void filterShort(double[] values, int from, int to) {
    boolean two = transition.length == 2;
    double next = two ? transition[1] : 0;
    double predicted = 0;
    double carried = 0;
    for (int row = from; row < to; row++) {
      double[] gain = gains[row];
      double error = values[row] + Vectors.TINY - predicted;
      double following = (transition[0] * predicted + carried) + gain[0] * error;
      carried = two ? next * predicted + gain[1] * error : 0;
      predicted = following;
      values[row] = error;
    }
  }

  private void filter(double[] values, int from, int to) {
    double[] state = new double[transition.length + 1];
    for (int row = from; row < to; row++) {
      double[] gain = gains[row];
      double predicted = state[0];
      double error = values[row] + Vectors.TINY - predicted;
      for (int i = 0; i < transition.length; i++) {
        state[i] = transition[i] * predicted + state[i + 1] + gain[i] * error;
      }
      values[row] = error;
    }
  }
}
