package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Event.Kind;

/**
 * Finds the kind of fault that best explains the rows around an alarm, by generalised likelihood
 * ratios (Willsky and Jones 1976). Each kind is a regression of the whitened level on its own
 * signature, from an onset at or before the alarm. Gains and penalties are in log likelihood.
 */
final class Hypotheses {
  /** The rows tried between the onset and the alarm, and as the length of a spike. */
  private static final int[] SPANS = {0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

  static final int EARLIEST_ONSET = 64;
  private static final int LONGEST_SPIKE = 32;

  /** For the choice of the onset, and for each number fitted; about what the BIC charges. */
  private static final double ONSET_PENALTY = 2;

  private static final double NUMBER_PENALTY = 3;

  /** A variance cannot be told from fewer rows. */
  private static final int ROWS_FOR_VARIANCE = 6;

  /** A kind, with the departure of the level that it implies at the last row. */
  record Verdict(Kind kind, double departure, double gain) {}

  private final Whitener healthy;
  private final double[] levels;
  private final double[] errors;
  private final int alarm;
  private final boolean otherNoise;
  private @Nullable Verdict best;

  /**
   * Takes levels about their healthy mean, and the place of the alarm's row among them.
   *
   * @param otherNoise whether the variance may have changed. Many healthy series have noisy hours.
   */
  Hypotheses(Whitener healthy, double[] levels, int alarm, boolean otherNoise) {
    this.otherNoise = otherNoise && levels.length - alarm >= ROWS_FOR_VARIANCE;
    this.healthy = healthy;
    this.levels = levels;
    this.alarm = alarm;
    errors = healthy.whiten(levels);
  }

  /**
   * Null if no kind explains the rows better than health does.
   *
   * @param effects what the inputs should have done in the same rows; empty without inputs
   */
  @Nullable Verdict best(double[] effects) {
    for (int span : SPANS) {
      if (span > 0 && span <= LONGEST_SPIKE && alarm + span < levels.length) {
        double[] left = healthy.whiten(levels, alarm, alarm + span);
        weigh(Kind.SPIKE, 0, left, alarm, span);
      }
      if (span < alarm) {
        tryOnset(alarm - span, effects);
      }
    }
    return best;
  }

  private void tryOnset(int onset, double[] effects) {
    double[] step = new double[levels.length];
    Arrays.fill(step, onset, step.length, 1);
    double[] ramp = new double[levels.length];
    Arrays.setAll(ramp, row -> Math.max(0, row + 1.0 - onset) / (ramp.length - onset));
    tryShape(Kind.LEVEL_SHIFT, step, onset);
    tryShape(Kind.DRIFT, ramp, onset);
    weigh(Kind.NOISE_CHANGE, 0, errors, onset, 0);
    if (effects.length == 0) {
      tryDynamics(onset, from(onset, Whitener.delayed(levels), 0));
    } else {
      // Another gain adds a share of the effect, and another speed a share of its recent change.
      double[] change = effects.clone();
      Vectors.add(change, -1, Whitener.recentMeans(effects));
      tryDynamics(
          onset,
          healthy.whiten(step),
          healthy.whiten(from(onset, effects, effects[onset])),
          healthy.whiten(from(onset, change, 0)));
    }
  }

  private void tryShape(Kind kind, double[] shape, int onset) {
    double[] left = errors.clone();
    double size = remove(healthy.whiten(shape), left);
    weigh(kind, size, left, onset, 1);
  }

  /** Regresses on all the signatures, by modified Gram-Schmidt. */
  private void tryDynamics(int onset, double[]... signatures) {
    double[] left = errors.clone();
    for (int one = 0; one < signatures.length; one++) {
      remove(signatures[one], left);
      for (int other = one + 1; other < signatures.length; other++) {
        remove(signatures[one], signatures[other]);
      }
    }
    if (levels.length - alarm >= ROWS_FOR_VARIANCE) {
      weigh(Kind.DYNAMICS_CHANGE, 0, left, onset, signatures.length);
    }
  }

  /** The values less an origin, and 0 before the onset. */
  private static double[] from(int onset, double[] values, double origin) {
    double[] part = new double[values.length];
    Arrays.setAll(part, row -> row < onset ? 0 : values[row] - origin);
    return part;
  }

  /** Takes a signature's share out of the values, and returns that share. */
  private static double remove(double[] signature, double[] values) {
    double share = Vectors.dot(signature, values) / (Vectors.dot(signature, signature) + 1e-100);
    Vectors.add(values, -share, signature);
    return share;
  }

  /**
   * What a kind leaves may have the healthy variance, or one of its own at the price of a number.
   */
  private void weigh(Kind kind, double departure, double[] left, int onset, int numbers) {
    int rows = left.length - onset;
    double squares = Vectors.dot(left, onset, left, onset, rows);
    double cost = squares / 2;
    if (otherNoise && (kind != Kind.SPIKE || squares < rows)) {
      cost = Math.min(cost, rows * (1 + Math.log(squares / rows + 1e-6)) / 2 + NUMBER_PENALTY);
    }
    double before = Vectors.dot(errors, onset, errors, onset, rows) / 2;
    double gain = before - cost - ONSET_PENALTY - NUMBER_PENALTY * numbers;
    if (gain > (best == null ? 0 : best.gain())) {
      best = new Verdict(kind, departure, gain);
    }
  }
}
