package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/** The sums that tell how far one quantity follows another. */
final class Moments {
  private static final int ROWS = 0;
  private static final int CAUSE = 1;
  private static final int EFFECT = 2;
  private static final int CAUSE_SQUARED = 3;
  private static final int EFFECT_SQUARED = 4;
  private static final int PRODUCT = 5;

  private final double[] sums = new double[6];

  void clear() {
    Arrays.fill(sums, 0);
  }

  void add(double cause, double effect) {
    sums[ROWS]++;
    sums[CAUSE] += cause;
    sums[EFFECT] += effect;
    sums[CAUSE_SQUARED] += cause * cause;
    sums[EFFECT_SQUARED] += effect * effect;
    sums[PRODUCT] += cause * effect;
  }

  /** 0 where either has not varied. */
  double correlation() {
    double norm = Math.sqrt(centred(CAUSE_SQUARED, CAUSE, CAUSE)) * effectSpread();
    return norm > 0 ? centred(PRODUCT, CAUSE, EFFECT) / norm : 0;
  }

  /** The effect's standard deviation. */
  double effectSpread() {
    return Math.sqrt(Math.max(0, centred(EFFECT_SQUARED, EFFECT, EFFECT)));
  }

  private double centred(int product, int one, int other) {
    double rows = Math.max(1, sums[ROWS]);
    return sums[product] / rows - sums[one] / rows * (sums[other] / rows);
  }

  void exchange(StateExchange state, String name) {
    state.array(name, sums);
  }
}
