package org.plr.knime.benchmarks.speed;

import java.util.SplittableRandom;

/** Seeded white noise, drawn beforehand so that drawing it is not timed. */
final class Noise {
  /** Long enough to excite every state of the highest order before it repeats. */
  private static final int LENGTH = 1 << 16;

  private final double[] values = new double[LENGTH];
  private int position;

  Noise(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < LENGTH; i++) {
      values[i] = random.nextGaussian();
    }
  }

  double next() {
    return values[position++ & (LENGTH - 1)];
  }
}
