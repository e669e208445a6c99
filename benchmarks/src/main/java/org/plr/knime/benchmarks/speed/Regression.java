package org.plr.knime.benchmarks.speed;

/** A recursive regression of one target, as the benchmark drives it. */
interface Regression {
  /** Predicts the row's value, learns from it and advances the state. Returns the prediction. */
  double row(Noise noise);
}
