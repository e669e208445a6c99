package org.plr.knime.core.model.internal.alarm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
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

  /** For another variance beside another fault: two faults seldom begin on the same row. */
  private static final double TWO_FAULTS_PENALTY = 9;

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
        weigh(
            Kind.SPIKE,
            0,
            squares(healthy.whiten(levels, alarm, alarm + span), alarm),
            alarm,
            span);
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
    tryFit(Kind.LEVEL_SHIFT, onset, healthy.whiten(step));
    tryFit(Kind.DRIFT, onset, healthy.whiten(ramp));
    weigh(Kind.NOISE_CHANGE, 0, squares(errors, onset), onset, 0);
    if (levels.length - alarm < ROWS_FOR_VARIANCE) {
      return;
    }
    if (effects.length == 0) {
      tryFit(Kind.DYNAMICS_CHANGE, onset, from(onset, Whitener.delayed(levels), 0));
    } else {
      // Another gain adds a share of the effect, and another speed a share of its recent change.
      double[] change = effects.clone();
      Vectors.add(change, -1, Whitener.recentMeans(effects));
      tryFit(
          Kind.DYNAMICS_CHANGE,
          onset,
          healthy.whiten(step),
          healthy.whiten(from(onset, effects, effects[onset])),
          healthy.whiten(from(onset, change, 0)));
    }
  }

  /** Regresses the errors from the onset on; the first signature's weight is the departure. */
  private void tryFit(Kind kind, int onset, double[]... signatures) {
    List<double[]> columns = new ArrayList<>(List.of(signatures));
    columns.add(errors);
    Solution fit = LeastSquares.of(columns, onset, errors.length).solve();
    weigh(kind, fit.coefficients()[0], fit.squares(), onset, signatures.length);
  }

  /** The values less an origin, and 0 before the onset. */
  private static double[] from(int onset, double[] values, double origin) {
    double[] part = new double[values.length];
    Arrays.setAll(part, row -> row < onset ? 0 : values[row] - origin);
    return part;
  }

  private static double squares(double[] values, int from) {
    return Vectors.dot(values, from, values, from, values.length - from);
  }

  /**
   * What a kind leaves may have the healthy variance, or one of its own at the price of a number.
   */
  private void weigh(Kind kind, double departure, double squares, int onset, int numbers) {
    int rows = errors.length - onset;
    double cost = squares / 2;
    if (otherNoise && (kind != Kind.SPIKE || squares < rows)) {
      cost =
          Math.min(
              cost,
              rows * (1 + Math.log(squares / rows + 1e-6)) / 2
                  + (kind == Kind.NOISE_CHANGE ? NUMBER_PENALTY : TWO_FAULTS_PENALTY));
    }
    double gain = squares(errors, onset) / 2 - cost - ONSET_PENALTY - NUMBER_PENALTY * numbers;
    if (gain > (best == null ? 0 : best.gain())) {
      best = new Verdict(kind, departure, gain);
    }
  }
}
