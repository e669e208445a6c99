package org.plr.knime.core.model.internal.row;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * How the size of a column's errors follows its level and its season. It is a power of the level
 * (Taylor 1961) times a factor for each part of the shortest season. Both start neutral, and leave
 * that only as far as the errors show it.
 */
final class NoisePattern {
  static final int PARTS = 24;

  /** Noise grows at most a little faster than the level. */
  private static final double MOST_EXPONENT = 1.5;

  /** The evidence, in squared logarithms of the level, that an exponent of 0 starts with. */
  private static final double EXPONENT_PRIOR = 2;

  /** Means are over about 500 rows, and each part's over about 50 of its own. */
  private static final double SHARE = 0.002;

  private static final double PART_SHARE = 0.02;

  /** One error counts for at most so many usual ones. */
  private static final double MOST_SIZE = 4;

  private static final double MOST_FACTOR = 8;

  /** The parts must differ by so many standard errors more than chance would make them. */
  private static final double EVIDENCE = 3;

  /** The mean absolute value of a standard normal error. */
  private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);

  private double rows;
  private double exponent;
  private double information;
  private double meanLogLevel;

  /** The mean square of the factors, by which they are divided so that it becomes 1. */
  private double meanSquare = 1;

  /** By part: the mean size of the errors beyond the level's share, and their count. */
  private final double[] sizes = new double[PARTS];

  private final double[] counts = new double[PARTS];

  /** The variance of an error's size about its part's mean. */
  private double scatter = 0.6;

  /** The variance of the parts' true sizes. */
  private double spread;

  // Of the present row.
  private double logLevel;
  private int part;
  private double partFactor;
  private double rawFactor;

  /**
   * The factor on the present row's standard deviation.
   *
   * @param level the prediction's height above zero; NaN for a column that can be negative
   */
  double factor(double level, int itsPart) {
    part = itsPart;
    logLevel = level > 0 ? Math.log(level) : Double.NaN;
    double trust = spread * counts[part] / (spread * counts[part] + scatter + Double.MIN_NORMAL);
    partFactor = Math.max(1 / MOST_FACTOR, 1 + trust * (sizes[part] - 1));
    double power = Scales.clamp(exponent * height(), Math.log(MOST_FACTOR));
    rawFactor = partFactor * Math.exp(power);
    return rawFactor / Math.sqrt(meanSquare);
  }

  private double height() {
    return rows == 0 || Double.isNaN(logLevel) ? 0 : logLevel - meanLogLevel;
  }

  /** Takes the row's error in its own standard deviations. */
  void observe(double score, boolean seasonal) {
    double size = Math.min(Math.abs(score) / MEAN_SIZE, MOST_SIZE);
    double height = height();
    // One step of Fisher scoring.
    information += height * height - SHARE * information;
    exponent += (size - 1) * height / (information + EXPONENT_PRIOR);
    exponent = Math.max(0, Math.min(MOST_EXPONENT, exponent));
    if (!Double.isNaN(logLevel)) {
      meanLogLevel += Math.max(SHARE, 1 / ++rows) * (logLevel - meanLogLevel);
    }
    meanSquare += SHARE * (rawFactor * rawFactor - meanSquare);
    if (seasonal) {
      observePart(size * partFactor);
    }
  }

  private void observePart(double size) {
    counts[part] = Math.min(counts[part] + 1, 2 / PART_SHARE);
    double miss = size - sizes[part];
    sizes[part] += Math.max(PART_SHARE, 1 / counts[part]) * miss;
    if (counts[part] > 1) {
      scatter += 5 * SHARE * (miss * (size - sizes[part]) - scatter);
    }
    if (part == 0) {
      weighParts();
    }
  }

  /** Empirical Bayes: the parts truly differ by as much as their means do beyond chance. */
  private void weighParts() {
    double parts = 0;
    double sum = 0;
    double squares = 0;
    double chance = 0;
    for (int each = 0; each < PARTS; each++) {
      if (counts[each] > 0) {
        parts++;
        sum += sizes[each];
        squares += sizes[each] * sizes[each];
        chance += scatter / counts[each];
      }
    }
    double variance = parts > 1 ? (squares - sum * sum / parts) / (parts - 1) : 0;
    spread = Math.max(0, variance - (1 + EVIDENCE * Math.sqrt(2 / parts)) * chance / parts);
  }

  /** Forgets the parts, which belonged to other seasons. */
  void restartParts() {
    Arrays.fill(counts, 0);
    Arrays.fill(sizes, 0);
    spread = 0;
  }

  void exchange(StateExchange state) {
    rows = state.number("rows", rows);
    exponent = state.number("exponent", exponent);
    information = state.number("information", information);
    meanLogLevel = state.number("meanLogLevel", meanLogLevel);
    meanSquare = state.number("meanSquare", meanSquare);
    scatter = state.number("scatter", scatter);
    spread = state.number("spread", spread);
    state.array("sizes", sizes);
    state.array("counts", counts);
  }
}
