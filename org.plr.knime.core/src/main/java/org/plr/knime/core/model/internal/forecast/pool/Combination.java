package org.plr.knime.core.model.internal.forecast.pool;

import java.util.List;

/**
 * A weighted mean of candidates (Bates and Granger 1969), with other weights at each step ahead. A
 * weight is a prior times a negative power of the candidate's error in the trials. The power grows
 * with the root of their number, so few rows leave the prior as it is and many leave little of it.
 */
final class Combination implements Candidate {
  /** The power for a single trial. Higher ones trust chance differences between candidates. */
  private static final double POWER = 2;

  /** The share of a step's score that comes from the shorter steps, which have more trials. */
  private static final double CARRIED = 0.85;

  /** Candidates with less than this share of the best one's weight are not run. */
  private static final double NEGLIGIBLE = 0.02;

  private final List<Entry> entries;
  private final Trials trials;

  /** By tried step and candidate. */
  private final double[][] weights;

  private final double[][] tried;

  /** A candidate with its weight before any trial. */
  record Entry(Candidate candidate, double prior) {}

  /**
   * Judges the candidates.
   *
   * @param squared whether by squared errors, which reward the mean, or else by absolute ones
   */
  Combination(List<Entry> entries, double[] actual, Trials trials, boolean squared) {
    this.entries = entries;
    this.trials = trials;
    double[][][] forecasts = new double[entries.size()][][];
    for (int i = 0; i < forecasts.length; i++) {
      forecasts[i] = entries.get(i).candidate().tried(trials);
    }
    tried = trials.grid().newTable();
    weights = new double[tried.length][];
    double[] scores = new double[entries.size()];
    double[] losses = new double[entries.size()];
    for (int step = 0; step < tried.length; step++) {
      int best = 0;
      for (int i = 0; i < scores.length; i++) {
        losses[i] = loss(forecasts[i][step], actual, step, squared);
        best = losses[i] < losses[best] ? i : best;
      }
      double power =
          (squared ? 2 : 1)
              * POWER
              * Math.sqrt(trials.independent(step, actual, forecasts[best][step]));
      double carried = step == 0 ? 0 : CARRIED;
      for (int i = 0; i < scores.length; i++) {
        scores[i] = carried * scores[i] + (1 - carried) * power * Math.log(losses[i]);
      }
      weights[step] = weights(scores);
      double total = 0;
      for (int i = 0; i < scores.length; i++) {
        total = add(tried[step], total, forecasts[i][step], weights[step][i]);
      }
    }
  }

  @Override
  public double[][] tried(Trials same) {
    return tried;
  }

  @Override
  public double[][] forecast(Grid grid) {
    double[][] blended = grid.newTable();
    double[] totals = new double[blended.length];
    double[] places = new double[blended.length];
    for (int step = 0; step < places.length; step++) {
      places[step] = trials.place(grid.steps[step]);
    }
    for (int i = 0; i < entries.size(); i++) {
      if (isUsed(i)) {
        double[][] forecasts = entries.get(i).candidate().forecast(grid);
        for (int step = 0; step < blended.length; step++) {
          totals[step] = add(blended[step], totals[step], forecasts[step], weight(i, places[step]));
        }
      }
    }
    return blended;
  }

  /** A candidate's weight at a place among the tried steps. */
  double weight(int candidate, double place) {
    double below = weights[(int) place][candidate];
    double above = weights[(int) Math.ceil(place)][candidate];
    return below + (place - (int) place) * (above - below);
  }

  private boolean isUsed(int candidate) {
    for (double[] step : weights) {
      if (step[candidate] > 0) {
        return true;
      }
    }
    return false;
  }

  private double loss(double[] forecasts, double[] actual, int step, boolean squared) {
    boolean[] known = trials.known(step);
    int[] origins = trials.grid().origins;
    int ahead = trials.grid().steps[step] - 1;
    double sum = 0;
    for (int origin = 0; origin < known.length; origin++) {
      if (known[origin]) {
        double error = actual[origins[origin] + ahead] - forecasts[origin];
        sum += squared ? error * error : Math.abs(error);
      }
    }
    // The values are near 1 in size, so this much is rounding.
    return 1e-13 + (squared ? Math.sqrt(sum) : sum);
  }

  private double[] weights(double[] scores) {
    double best = Double.POSITIVE_INFINITY;
    for (double score : scores) {
      best = score < best ? score : best;
    }
    double[] shares = new double[scores.length];
    double largest = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = scores[i] - best < 30 ? entries.get(i).prior() * Math.exp(best - scores[i]) : 0;
      largest = Math.max(largest, shares[i]);
    }
    double total = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = shares[i] < NEGLIGIBLE * largest ? 0 : shares[i];
      total += shares[i];
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= total;
    }
    return shares;
  }

  /** Moves running means, so that candidates that agree give their value exactly. */
  private static double add(double[] means, double total, double[] values, double weight) {
    if (weight > 0) {
      double share = weight / (total + weight);
      for (int i = 0; i < means.length; i++) {
        means[i] += share * (values[i] - means[i]);
      }
    }
    return total + weight;
  }
}
