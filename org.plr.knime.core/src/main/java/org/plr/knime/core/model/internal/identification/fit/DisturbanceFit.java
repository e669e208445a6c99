package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import org.plr.knime.core.internal.numerics.Burg;
import org.plr.knime.core.internal.numerics.Vectors;

/** Chooses the {@link Disturbance} of a residual: φ by Burg's method, for each of a few θ. */
public final class DisturbanceFit {
  private static final double[] SMOOTHINGS = {0.5, 0.8, 0.93, 0.98};
  private static final int MOST_ORDER = 12;
  private static final int ROWS_PER_TERM = 20;

  /** A disturbance that is more predictable than this would drown the Kalman filter in rounding. */
  private static final double LEAST_LEFT = 1e-9;

  private final Experiment experiment;
  private final double[] residual;
  private final double rows;
  private final double penalty;
  private Whitener best;
  private double bestScore = Double.POSITIVE_INFINITY;

  private DisturbanceFit(Experiment experiment, double[] residual) {
    this.experiment = experiment;
    this.residual = residual;
    rows = experiment.rows();
    penalty = termPenalty(rows);
    best = whitener(Disturbance.WHITE);
    offer(best);
  }

  /** Less than for a plant's parameter, since a term too few makes the bands too narrow. */
  public static double termPenalty(double rows) {
    return 1 + Math.log(Math.max(rows, 1)) / 2;
  }

  /** The residual must have about the mean 0. */
  public static Whitener of(Experiment experiment, double[] residual) {
    DisturbanceFit fit = new DisturbanceFit(experiment, residual);
    if (Vectors.variance(residual, experiment.weights()) > Fitted.LEAST_VARIANCE && fit.rows > 8) {
      fit.search();
    }
    return fit.best;
  }

  /** The likeliest {@link Disturbance#smoothDrift} of this memory and course. */
  public static Disturbance smoothDrift(
      Experiment experiment, double[] residual, double memory, double course) {
    DisturbanceFit fit = new DisturbanceFit(experiment, residual);
    double corner = 0.2;
    double least = fit.offer(fit.whitener(Disturbance.smoothDrift(memory, course, corner)));
    for (double ratio = 3; ratio > 1.03; ratio = Math.sqrt(ratio)) {
      for (double tried : new double[] {corner / ratio, corner * ratio}) {
        double score = fit.offer(fit.whitener(Disturbance.smoothDrift(memory, course, tried)));
        corner = score < least ? tried : corner;
        least = Math.min(least, score);
      }
    }
    return Disturbance.smoothDrift(memory, course, corner);
  }

  private void search() {
    if (offerIfSparse()) {
      return;
    }
    Disturbance plain = burg(0);
    offer(whitener(plain));
    if (best.disturbance().order() == 0 && independentRows(experiment, residual) > 0.6 * rows) {
      return;
    }
    double previous = Double.POSITIVE_INFINITY;
    for (double smoothing : SMOOTHINGS) {
      Disturbance smooth = burg(smoothing);
      // A fit takes slow changes out of its residual, and θ would claim that there never were any.
      if (smooth.lastingEffect() < Math.max(1, plain.lastingEffect())) {
        continue;
      }
      double score = offer(whitener(smooth));
      if (score > previous + penalty) {
        return;
      }
      previous = score;
    }
  }

  /** A column that is measured only every few rows has no neighbours to learn from. */
  private boolean offerIfSparse() {
    double[] weights = experiment.weights();
    int pairs = 0;
    int neighbours = 0;
    int last = -1;
    double spacing = 0;
    double products = 0;
    double squares = 0;
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] > 0) {
        if (last >= 0) {
          pairs++;
          neighbours += last == row - 1 ? 1 : 0;
          spacing += row - last;
          products += residual[row] * residual[last];
        }
        squares += residual[row] * residual[row];
        last = row;
      }
    }
    boolean sparse = 3 * neighbours < pairs;
    if (sparse && products > 0) {
      double[] decay = {Math.pow(products / squares, pairs / spacing)};
      offer(whitener(new Disturbance(decay, 0)));
    }
    return sparse;
  }

  private Whitener whitener(Disturbance disturbance) {
    return new Whitener(disturbance, experiment.weights(), experiment.runs());
  }

  private double offer(Whitener whitener) {
    double[] errors = whitener.whiten(residual);
    double score =
        rows * Math.log(Vectors.dot(errors, errors) / rows + Fitted.LEAST_VARIANCE)
            + whitener.logDeterminant()
            + penalty * whitener.disturbance().parameters();
    if (score < bestScore) {
      best = whitener;
      bestScore = score;
    }
    return score;
  }

  private Disturbance burg(double smoothing) {
    Burg burg = new Burg(smoothed(smoothing));
    double limit = 1 - 0.1 / residual.length;
    int most = (int) Math.max(1, Math.min(MOST_ORDER, rows / ROWS_PER_TERM));
    double[] chosen = {};
    double score = 0;
    double least = 0;
    double left = 1;
    for (int order = 1; order <= most && order <= chosen.length + 3; order++) {
      double reflection = Math.max(-limit, Math.min(limit, burg.reflection()));
      left *= 1 - reflection * reflection;
      if (left < LEAST_LEFT) {
        break;
      }
      burg.advance(reflection);
      score += rows * Math.log(1 - reflection * reflection) + penalty;
      if (score < least) {
        least = score;
        chosen = burg.coefficients();
      }
    }
    return new Disturbance(chosen, smoothing);
  }

  /** The residual through 1/(1 − θ q⁻¹), which is autoregressive if θ is right. */
  private double[] smoothed(double smoothing) {
    double[] weights = experiment.weights();
    double[] values = new double[residual.length];
    Arrays.fill(values, Double.NaN);
    for (int run = 0; run < experiment.runCount(); run++) {
      int from = experiment.firstRow(run);
      int to = experiment.runs()[run + 1];
      // Running backward first gives the filter a start near the level of the first rows.
      double state = 0;
      for (int row = Math.min(to - 1, from + (int) (5 / (1 - smoothing))); row >= from; row--) {
        state = weights[row] > 0 ? smoothing * state + residual[row] : state;
      }
      for (int row = from; row < to; row++) {
        if (weights[row] > 0) {
          state = smoothing * state + residual[row];
          values[row] = weights[row] == 1 ? state : state * Math.sqrt(weights[row]);
        }
      }
      if (run > 0 && from < to) {
        values[from] = Double.NaN;
      }
    }
    return values;
  }

  /** How many independent rows a residual is worth, to judge by the scatter of its block means. */
  public static double independentRows(Experiment experiment, double[] residual) {
    double[] weights = experiment.weights();
    double rows = experiment.rows();
    double blockRows = Math.max(4, rows / 16);
    double mean = Vectors.dot(residual, weights) / rows;
    double squares = 0;
    double sum = 0;
    double filled = 0;
    for (int row = 0; row < residual.length; row++) {
      sum += weights[row] * (residual[row] - mean);
      filled += weights[row];
      if (filled >= blockRows || row == residual.length - 1) {
        squares += sum * sum;
        sum = 0;
        filled = 0;
      }
    }
    double variance = Vectors.variance(residual, weights);
    return squares > rows * variance ? rows * rows * variance / squares : rows;
  }
}
