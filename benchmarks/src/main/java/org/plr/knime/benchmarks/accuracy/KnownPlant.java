package org.plr.knime.benchmarks.accuracy;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A plant of gain 1, drawn at random and sampled with its input held.
 *
 * @param settling about the rows that it takes to settle after its dead time
 */
record KnownPlant(DoubleUnaryOperator shape, int deadTime, double settling) {
  /** One lag, two lags, ringing or an inverse response, by the remainder of {@code kind}. */
  static KnownPlant draw(Random random, int kind, int mostDeadTime) {
    int deadTime = random.nextInt(mostDeadTime + 1);
    double slow = logUniform(random, 3, 40);
    double fast = slow * random.nextDouble(0.1, 0.9);
    double zero = kind % 4 == 3 ? -slow * random.nextDouble(0.3, 1.5) : 0;
    double damping = random.nextDouble(0.1, 0.6);
    double rate = 2 * Math.PI / logUniform(random, 10, 60);
    return switch (kind % 4) {
      case 0 -> new KnownPlant(t -> 1 - Math.exp(-t / slow), deadTime, 4 * slow);
      case 2 -> new KnownPlant(t -> ringing(rate * t, damping), deadTime, 4 / (damping * rate));
      default ->
          new KnownPlant(
              t ->
                  1
                      - ((slow - zero) * Math.exp(-t / slow) - (fast - zero) * Math.exp(-t / fast))
                          / (slow - fast),
              deadTime,
              4 * (slow + fast));
    };
  }

  static double logUniform(Random random, double low, double high) {
    return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
  }

  private static double ringing(double angle, double damping) {
    double turn = Math.sqrt(1 - damping * damping);
    return 1
        - Math.exp(-damping * angle)
            * (Math.cos(turn * angle) + damping / turn * Math.sin(turn * angle));
  }

  double step(int lag) {
    return lag > deadTime ? shape.applyAsDouble(lag - deadTime) : 0;
  }

  /** Adds what a move of the input at one row does to the later ones. */
  void answer(double move, int row, double[] output) {
    for (int later = row; later < output.length && move != 0; later++) {
      output[later] += move * step(later - row);
    }
  }
}
