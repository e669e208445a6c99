package org.plr.knime.benchmarks.speed;

import java.util.Arrays;

/** The state of a real one-channel TIB basis: the regressors that the rivals are given. */
final class PlainCascade {
  /** z. It starts as noise, as it is once the drive has reached every state. */
  final double[] state;

  private final double[] poles;
  private final double[] gains;

  PlainCascade(double[] poles) {
    this.poles = poles;
    gains = Arrays.stream(poles).map(pole -> Math.sqrt(1 - pole * pole)).toArray();
    Noise noise = new Noise(2);
    state = new double[poles.length];
    Arrays.setAll(state, j -> noise.next());
  }

  void advance(double drive) {
    double signal = drive;
    for (int j = 0; j < state.length; j++) {
      double old = state[j];
      state[j] = poles[j] * old + gains[j] * signal;
      signal = gains[j] * old - poles[j] * signal;
    }
  }
}
