package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * A constant, and each input through a chain of ever slower lags: what a {@link Yardstick} sees.
 */
final class InputLags {
  /** The inputs share these, as long as each gets one. */
  private static final int LAGS = 12;

  private static final int MOST_INPUTS = 24;
  private static final double LARGEST = 1e6;

  /** By the number of lags that an input has, the share of each that a row renews. */
  private static final double[][] SHARES = {
    {},
    {1},
    {1, 0.1},
    {1, 0.25, 0.05},
    {1, 0.33, 0.11, 0.03},
    {1, 0.5, 0.25, 0.1, 0.03},
    {1, 0.5, 0.25, 0.125, 0.06, 0.02}
  };

  private final int first;
  private final double[] shares;
  private final double[] held;
  private final Scales scales;
  final double[] values;

  InputLags(int columns, int inputs) {
    first = columns;
    held = new double[Math.min(inputs, MOST_INPUTS)];
    shares = SHARES[inputs == 0 ? 0 : Math.max(1, Math.min(LAGS / inputs, SHARES.length - 1))];
    scales = new Scales(held.length, false);
    values = new double[held.length * shares.length + 1];
    values[values.length - 1] = 1;
  }

  /** A new run is taken to start from rest. */
  void next(double[] row, boolean firstOfRun) {
    for (int input = 0; input < held.length; input++) {
      if (Double.isFinite(row[first + input])) {
        held[input] = Scales.clamp(scales.scale(input, row[first + input]), LARGEST);
      }
      double passed = held[input];
      for (int lag = 0, at = input * shares.length; lag < shares.length; lag++, at++) {
        values[at] += (firstOfRun ? 1 : shares[lag]) * (passed - values[at]);
        passed = values[at];
      }
    }
  }

  void exchange(StateExchange state) {
    scales.exchange(state);
    state.array("held", held);
    state.array("values", values);
  }
}
