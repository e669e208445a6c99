package org.plr.knime.core.model.internal.alarm;

import static org.plr.knime.core.model.internal.alarm.Readings.STANDARD_RESOLUTION;
import static org.plr.knime.core.model.internal.alarm.Symptom.FOR_LONG;
import static org.plr.knime.core.model.internal.alarm.Symptom.LATELY;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * The symptoms in a column's one-step errors: their size, their bias, and whether they follow
 * something that the model knew, as they do when the dynamics have changed. Sizes are mean absolute
 * values, which no number overflows.
 */
final class ErrorWatch {
  /** For Gaussian errors, in standard deviations: their mean size, and its own deviation. */
  static final double MEAN_SIZE = 0.8;

  private static final double SIZE_SPREAD = 0.6;

  private static final double LASTING_SHARE = 0.002;
  private static final double RECENT_SHARE = 0.03;
  private static final double LEAST_QUANTA = 0.02;
  private static final double MOST_SIZES = 5;
  private static final double MOST_SCORE = 3;
  private static final double LARGEST_RATIO = 1e6;

  private static final Symptom[] PATTERNS = {
    Symptom.FOLLOWS_LAST_ERROR, Symptom.FOLLOWS_CHANGE, Symptom.FOLLOWS_LEVEL
  };

  /**
   * For each pattern: the fading sum of the errors times what they may follow, and its variance.
   */
  private final double[] sums = new double[PATTERNS.length];

  private final double[] variances = new double[PATTERNS.length];
  private long rows;
  private double usualSize;
  private double recentSize;
  private double score;
  private double usualScore = MEAN_SIZE;
  private double excessLately;
  private double excessBefore;
  private double biasLately;
  private double biasForLong;
  private double noiseLately;
  private double noiseForLong;

  /** Takes an error, of which no more than {@code reach} goes into the smoothed sizes. */
  void next(double error, double reach, ValueWatch values, Readings readings) {
    double size = Math.abs(error);
    if (usualSize == 0) {
      usualSize = Math.min(size, MOST_SIZES * values.typicalChange());
      recentSize = usualSize;
    }
    double share = Math.max(LASTING_SHARE, 2.0 / (double) (++rows + 1));
    score = Scales.clamp(error / deviation(values), MOST_SCORE);
    double step = values.resolution();
    double local = (usualSize + recentSize) / (2 * MEAN_SIZE) + step / 2 + values.rounding() / 2;
    readings.set(Symptom.ERROR, size, step);
    double resolution = Math.max(STANDARD_RESOLUTION, step / local);
    readings.set(Symptom.SCORE, Math.min(size / local, LARGEST_RATIO), resolution);
    usualSize = follow(usualSize, size, share, values);
    recentSize = follow(recentSize, size, Math.max(share, RECENT_SHARE), values);
    excessBefore = excessLately;
    excessLately += (Math.min(size, reach) - usualSize - excessLately) / LATELY;
    readings.set(Symptom.ERRORS_LATELY, excessLately, step / LATELY);

    biasLately += (score - biasLately) / LATELY;
    biasForLong += (score - biasForLong) / FOR_LONG;
    smoothed(Symptom.BIAS_LATELY, Math.abs(biasLately), readings);
    smoothed(Symptom.BIAS_FOR_LONG, Math.abs(biasForLong), readings);

    usualScore += share * (Math.abs(score) - usualScore);
    double noise = (Math.abs(score) - usualScore) / SIZE_SPREAD;
    noiseLately += (noise - noiseLately) / LATELY;
    noiseForLong += (noise - noiseForLong) / FOR_LONG;
    smoothed(Symptom.NOISY_LATELY, noiseLately, readings);
    smoothed(Symptom.NOISY_FOR_LONG, noiseForLong, readings);
    smoothed(Symptom.CALM_FOR_LONG, -noiseForLong, readings);
  }

  private static double follow(double mean, double size, double share, ValueWatch values) {
    double most = MOST_SIZES * (mean + values.rounding()) + values.quantum();
    return mean + share * (Math.min(size, most) - mean);
  }

  private static void smoothed(Symptom symptom, double mean, Readings readings) {
    readings.set(symptom, mean * Math.sqrt(2.0 * symptom.rows), STANDARD_RESOLUTION);
  }

  /**
   * After {@link #next}: relates the error to something that was known before it, in deviations.
   */
  void relate(Symptom pattern, double known, Readings readings) {
    int at = pattern.index() - PATTERNS[0].index();
    double bounded = Scales.clamp(known, LARGEST_RATIO);
    double kept = 1 - 1.0 / FOR_LONG;
    sums[at] = kept * sums[at] + score * bounded;
    // The constants keep errors that are mere rounding from making a pattern.
    variances[at] = kept * kept * variances[at] + (score * score + 0.1) * bounded * bounded + 1e-6;
    readings.set(pattern, Math.abs(sums[at]) / Math.sqrt(variances[at]), STANDARD_RESOLUTION);
  }

  /** Straight after {@link #next}. */
  void retract() {
    excessLately = excessBefore;
  }

  /** Lets the usual size follow the next rows as if it rested on only so many. */
  void loosen(int worth) {
    rows = Math.min(rows, worth);
  }

  /** The usual error's standard deviation; never 0. */
  double deviation(ValueWatch values) {
    return usualSize / MEAN_SIZE + values.rounding() + LEAST_QUANTA * values.quantum();
  }

  /** The last error in standard deviations, but no more than a few. */
  double score() {
    return score;
  }

  /** The size of the last few errors, as a multiple of the usual. */
  double recentRatio() {
    return usualSize > 0 ? Math.min(Math.max(0, 1 + excessLately / usualSize), LARGEST_RATIO) : 1;
  }

  double usualScore() {
    return usualScore;
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    usualSize = state.number("usualSize", usualSize);
    recentSize = state.number("recentSize", recentSize);
    score = state.number("score", score);
    usualScore = state.number("usualScore", usualScore);
    excessLately = state.number("excessLately", excessLately);
    biasLately = state.number("biasLately", biasLately);
    biasForLong = state.number("biasForLong", biasForLong);
    noiseLately = state.number("noiseLately", noiseLately);
    noiseForLong = state.number("noiseForLong", noiseForLong);
    state.array("sums", sums);
    state.array("variances", variances);
  }
}
