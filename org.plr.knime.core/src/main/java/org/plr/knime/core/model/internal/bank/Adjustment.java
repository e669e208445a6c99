package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;

/**
 * The seasonal adjustment of the present row: a scaled signal is its shift, plus its gain times
 * what a member sees of it. It is written anew for each row.
 */
public final class Adjustment {
  private final double[] shifts;
  private final double[] gains;
  private final double[] adjusted;

  /** One that changes nothing yet. */
  Adjustment(int signals) {
    shifts = new double[signals];
    gains = new double[signals];
    adjusted = new double[signals];
    Arrays.fill(gains, 1);
  }

  public void set(int signal, double shift, double gain) {
    shifts[signal] = shift;
    gains[signal] = gain;
  }

  /** The signals from {@code from} up to {@code to} without their seasons, in a reused array. */
  double[] remove(double[] signals, int from, int to) {
    for (int signal = from; signal < to; signal++) {
      adjusted[signal] = (signals[signal] - shifts[signal]) / gains[signal];
    }
    return adjusted;
  }

  /** Puts the seasons back into a prediction that counts with some weight. */
  double restore(int column, double weighted, double weight) {
    return weight * shifts[column] + gains[column] * weighted;
  }
}
