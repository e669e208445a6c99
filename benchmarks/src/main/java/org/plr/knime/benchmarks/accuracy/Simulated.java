package org.plr.knime.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.plr.knime.core.model.Settings;

/** Series to raise alarms on. Where they have noise, its innovations have deviation 1. */
enum Simulated {
  GAUSSIAN,
  AUTOREGRESSION,
  RANDOM_WALK,
  TREND,
  SEASON,
  HEAVY_TAIL,
  COUNTS,
  MOSTLY_ZERO,
  COARSE_SENSOR,
  /** A first-order lag on an input that switches at random. */
  PLANT,
  /** The same with rare steps of any size, far above the noise. */
  STEPPED_PLANT;

  /** What holds at a row. A healthy series has 1 for each factor. */
  record Health(double noise, double gain, double timeConstant) {
    static final Health GOOD = new Health(1, 1, 1);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  Settings.Builder settings() {
    return Settings.forColumns(List.of("y")).inputs(hasInput() ? List.of("u") : List.of());
  }

  boolean hasInput() {
    return this == PLANT || this == STEPPED_PLANT;
  }

  Source source(long seed) {
    return new Source(this, new Random(seed));
  }

  /** One series, row by row. */
  static final class Source {
    private final Simulated kind;
    private final Random random;
    private double state;
    private double input;
    private int row;

    private Source(Simulated kind, Random random) {
      this.kind = kind;
      this.random = random;
    }

    /** The value, and then any input. */
    double[] next(Health health) {
      double value = value(health, health.noise() * random.nextGaussian());
      row++;
      if (!kind.hasInput()) {
        return new double[] {value};
      }
      if (kind == PLANT) {
        input = random.nextInt(10) == 0 ? 20 - input : input;
      } else if (random.nextInt(120) == 0) {
        input = 100 * random.nextGaussian();
      }
      return new double[] {value, input};
    }

    private double value(Health health, double noise) {
      return switch (kind) {
        case GAUSSIAN -> noise;
        case AUTOREGRESSION -> {
          // Another time constant leaves the variance as it was.
          double kept = Math.pow(0.7, 1 / health.timeConstant());
          yield follow(kept, noise * Math.sqrt((1 - kept * kept) / (1 - 0.7 * 0.7)));
        }
        case RANDOM_WALK -> follow(1, noise);
        case TREND -> 0.05 * row + noise;
        case SEASON -> 10 * Math.sin(row * Math.PI / 12) + follow(0.4, noise);
        case HEAVY_TAIL -> noise / Math.sqrt((square() + square() + square()) / 3);
        case COUNTS -> poisson(3);
        case MOSTLY_ZERO -> random.nextInt(12) == 0 ? Math.exp(1 + 0.8 * noise) : 0;
        case COARSE_SENSOR -> Math.rint(follow(0.95, noise / 4));
        case PLANT, STEPPED_PLANT -> {
          double share = 1 / (8 * health.timeConstant());
          yield follow(1 - share, share * health.gain() * input) + noise;
        }
      };
    }

    private double follow(double kept, double added) {
      state = kept * state + added;
      return state;
    }

    private double square() {
      return Math.pow(random.nextGaussian(), 2);
    }

    private int poisson(double mean) {
      int count = 0;
      for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
        count++;
      }
      return count;
    }
  }
}
