package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.internal.numerics.Sequences;

/**
 * Prediction intervals from the errors of the trials, at each step ahead and on the scale that
 * would have given the best ones. The trials did not know their outcomes, so the errors include
 * those of the coefficients and of the candidates themselves.
 */
public final class Intervals {
  /**
   * From one step to the next, the variance is expected to grow as a random walk's. That counts as
   * so many trials.
   */
  private static final double PRIOR_TRIALS = 2;

  /** With so many trials in a tail, their own quantile counts as much as Student's. */
  private static final double TAIL_TRIALS = 2.5;

  /** The weights were chosen on the same trials, as if so many parameters had been fitted. */
  private static final double CHOICES = 3;

  /** The root lies between the other scales, so it leads by this over the number of trials. */
  private static final double ROOT_PRIOR = 5;

  /**
   * Errors that are usually beyond a factor of e come from switching between levels. They are not
   * in proportion to the level, and logarithms would apply a rise from the lowest to the highest.
   */
  private static final double MOST_LOGARITHMIC_DEVIATION = 1;

  private static final double LEVEL_GAIN = 0.05;

  /** A normal error's standard deviation over its mean size. */
  private static final double NORMAL_RATIO = Math.sqrt(Math.PI / 2);

  private final Trials trials;
  private final Scale scale;

  /** By tried step, as are the next two. */
  private final double[] variances;

  /** As how many independent trials the errors count. */
  private final double[] counts;

  /** The errors, sorted and in units of their deviation. */
  private final double[][] shapes;

  /** The furthest that an outcome lay above its forecast, and at least 1. */
  private final double largestError;

  /**
   * Measures a forecaster's errors.
   *
   * @param squared whether to size them by their squares, as suits rare demand
   * @param optimism how much larger they will be on rows that the seasons were not fitted to
   */
  Intervals(
      double[] actual,
      Candidate forecaster,
      Trials trials,
      List<Scale> scales,
      boolean squared,
      double optimism) {
    this.trials = trials;
    double[][] tried = forecaster.tried(trials);
    scale = best(actual, tried, scales);
    int[] steps = trials.grid().steps;
    variances = new double[steps.length];
    counts = new double[steps.length];
    shapes = new double[steps.length][];

    double largest = 1;
    for (int step = 0; step < steps.length; step++) {
      double[] errors = errors(actual, tried, step, scale);
      double deviation = deviation(errors, squared);
      double count = trials.independent(step, actual, tried[step]);
      counts[step] = count;
      double seen = Math.pow(optimism * deviation, 2) * (1 + CHOICES / Math.max(1, count));
      if (step == 0) {
        variances[0] = errors.length == 0 ? Double.NaN : seen;
      } else {
        double longer = (double) steps[step] / steps[step - 1];
        double before = variances[step - 1];
        double prior = PRIOR_TRIALS / (PRIOR_TRIALS + count);
        variances[step] = Math.max(before, prior * before * longer + (1 - prior) * seen);
      }
      Arrays.sort(errors);
      largest = errors.length == 0 ? largest : Math.max(largest, errors[errors.length - 1]);
      Arrays.setAll(errors, i -> deviation > 0 ? errors[i] / deviation : 0);
      shapes[step] = errors;
    }

    largestError = largest;
  }

  public Bounds bounds(double confidence) {
    return new Bounds(confidence, false);
  }

  /** The ends of the intervals at one level of confidence. */
  public final class Bounds {
    private final double[] below = new double[variances.length];
    private final double[] above = new double[variances.length];

    private final Bounds symmetric;

    private Bounds(double confidence, boolean onlyStudent) {
      symmetric = onlyStudent ? this : new Bounds(confidence, true);
      Quantile quantile = new Quantile(confidence);
      double tail = (1 - confidence) / 2;
      for (int step = 0; step < below.length; step++) {
        double student = quantile.forRows(Math.round(Math.min(counts[0], 2 * counts[step] + 4)));
        double inTail = counts[step] * Math.max(tail, 0.025);
        double own = onlyStudent ? 0 : inTail / (inTail + TAIL_TRIALS);
        double deviation = Math.sqrt(variances[step]);
        below[step] = deviation * (student + own * (seen(step, tail, -1, student) - student));
        above[step] = deviation * (student + own * (seen(step, tail, 1, student) - student));
      }
    }

    /** The bounds that errors of the same size would have if they were normal. */
    public Bounds symmetric() {
      return symmetric;
    }

    /** NaN where no trial has an outcome. */
    public double lower(double forecast, int step) {
      return Math.min(forecast, scale.back(scale.of(forecast) - width(below, step)));
    }

    public double upper(double forecast, int step) {

      return Math.max(forecast, scale.back(scale.of(forecast) + tamed(width(above, step))));
    }

    private double width(double[] widths, int step) {
      int[] steps = trials.grid().steps;
      int last = steps.length - 1;
      if (step > steps[last]) {
        return widths[last] * Math.sqrt((double) step / steps[last]);
      }
      double place = trials.place(step);
      double before = widths[(int) place];
      return before + (place - (int) place) * (widths[(int) Math.ceil(place)] - before);
    }
  }

  /**
   * In logarithms, a bound grows exponentially only as far as the trials have erred, and then in a
   * straight line. Few trials or a far step would otherwise put it at absurd heights.
   */
  private double tamed(double width) {
    return scale instanceof Scale.Logarithm && width > largestError
        ? largestError + Math.log1p(width - largestError)
        : width;
  }

  /** A tail's quantile on one side. Further out than the trials reach, it is at least Student's. */
  private double seen(int step, double tail, int side, double student) {
    double[] shape = shapes[step];
    if (shape.length == 0) {
      return student;
    }
    double quantile = side * Sequences.quantile(shape, side > 0 ? 1 - tail : tail);
    return Math.max(quantile, tail * (shape.length + 1) < 1 ? student : 0);
  }

  /** The scale whose 90% intervals have the least interval score (Gneiting and Raftery 2007). */
  private Scale best(double[] actual, double[][] tried, List<Scale> scales) {
    Scale best = scales.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Scale each : scales.size() > 1 ? scales : List.<Scale>of()) {
      double score = 0;
      for (int step = 0; step < tried.length; step += 2) {
        double deviation = deviation(errors(actual, tried, step, each), false);
        if (each instanceof Scale.Logarithm && deviation > MOST_LOGARITHMIC_DEVIATION) {
          score = Double.POSITIVE_INFINITY;
        }
        double width = 1.645 * deviation;
        double sum = Double.MIN_NORMAL;
        double level = 1e-9;
        int count = 0;
        for (int origin = 0; origin < tried[step].length; origin++) {
          if (trials.known(step)[origin]) {
            double outcome = actual[trials.grid().target(step, origin)];
            double centre = each.of(tried[step][origin]);
            double lower = each.back(centre - width);
            double upper = each.back(centre + width);
            double miss = Math.max(0, Math.max(lower - outcome, outcome - upper));
            // Relative to a slow level, or the rows where that is highest would decide alone.
            level +=
                Math.max(LEVEL_GAIN, 1.0 / ++count)
                    * (Math.abs(tried[step][origin]) + 1e-9 - level);
            sum += (0.05 * (upper - lower) + miss) / level;
          }
        }

        score += Math.log(sum) - (each instanceof Scale.Root ? ROOT_PRIOR / tried[step].length : 0);
      }
      if (score < least) {
        least = score;
        best = each;
      }
    }
    return best;
  }

  private double[] errors(double[] actual, double[][] tried, int step, Scale on) {
    boolean[] known = trials.known(step);
    double[] errors = new double[known.length];
    int count = 0;
    for (int origin = 0; origin < known.length; origin++) {
      if (known[origin]) {
        errors[count++] =
            on.of(actual[trials.grid().target(step, origin)]) - on.of(tried[step][origin]);
      }
    }
    return Arrays.copyOf(errors, count);
  }

  /** From the errors' squares, or else from their sizes, which a few spikes inflate far less. */
  private static double deviation(double[] errors, boolean squared) {
    double sum = 0;
    for (double error : errors) {
      sum += squared ? error * error : Math.abs(error);
    }
    double mean = sum / Math.max(1, errors.length);
    return squared ? Math.sqrt(mean) : NORMAL_RATIO * mean;
  }
}
