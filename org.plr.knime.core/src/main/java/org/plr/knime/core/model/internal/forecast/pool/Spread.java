package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.internal.calendar.Sequences;

/**
 * How far outcomes fell from the forecast in the trials, at each step ahead and on the scale where
 * that is steadiest. Those forecasts did not know their outcomes, so the errors include those of
 * the coefficients and of the candidates themselves.
 */
public final class Spread {
  /** So many trials' say has the growth that the rungs below suggest. */
  private static final double PRIOR_TRIALS = 2;

  private static final double GROWTH_GAIN = 0.4;

  /** With so many trials, their own quantiles count as much as Student's. */
  private static final double SHAPE_TRIALS = 100;

  /** The weights were chosen on the same trials, as if so many parameters had been fitted. */
  private static final double CHOICES = 3;

  /** A logarithmic bound further up than this goes on in a straight line. */
  private static final double STEEPEST = 1.5;

  private final Trials trials;
  private final Scale scale;
  private final double[] variances;

  /** As how many independent trials each rung counts. */
  private final double[] counts;

  /** By rung: sorted, and in units of their own root mean square. */
  private final double[][] shapes;

  /** The power of the step with which the variance grows past the last rung. */
  private final double growth;

  Spread(double[] actual, double[][] tried, Trials trials, List<Scale> scales) {
    this.trials = trials;
    scale = steadiest(actual, tried, scales);
    int[] steps = trials.grid().steps;
    variances = new double[steps.length];
    counts = new double[steps.length];
    shapes = new double[steps.length][];
    double power = 1;
    for (int rung = 0; rung < steps.length; rung++) {
      double[] errors = errors(actual, tried, rung, scale);
      double square = meanSquare(errors);
      double count = trials.independent(rung, actual, tried[rung]);
      counts[rung] = count;
      double seen = square * (1 + CHOICES / Math.max(1, count));
      if (rung == 0) {
        variances[0] = errors.length == 0 ? Double.NaN : seen;
      } else {
        double longer = (double) steps[rung] / steps[rung - 1];
        double before = variances[rung - 1];
        double say = PRIOR_TRIALS / (PRIOR_TRIALS + count);
        variances[rung] =
            Math.max(before, say * before * Math.pow(longer, power) + (1 - say) * seen);
        double rise = before > 0 ? Math.log(variances[rung] / before) / Math.log(longer) : 0;
        power += GROWTH_GAIN * (1 - say) * (Math.min(2, rise) - power);
      }
      Arrays.sort(errors);
      Arrays.setAll(errors, i -> square > 0 ? errors[i] / Math.sqrt(square) : 0);
      shapes[rung] = errors;
    }
    growth = power;
  }

  public Bounds bounds(double confidence) {
    return new Bounds(confidence);
  }

  /** The ends of the intervals at one level of confidence. */
  public final class Bounds {
    private final double[] below = new double[variances.length];
    private final double[] above = new double[variances.length];

    private Bounds(double confidence) {
      Quantile student = new Quantile(confidence);
      double tail = (1 - confidence) / 2;
      for (int rung = 0; rung < below.length; rung++) {
        double count = counts[rung];
        double freedoms = Math.min(counts[0], 2 * count + 4);
        double usual = student.forRows(Math.round(freedoms));
        double say = count / (count + SHAPE_TRIALS);
        double deviation = Math.sqrt(variances[rung]);
        below[rung] = deviation * (usual + say * (seen(shapes[rung], tail, -1, usual) - usual));
        above[rung] = deviation * (usual + say * (seen(shapes[rung], tail, 1, usual) - usual));
      }
    }

    /** NaN where no trial has an outcome. */
    public double lower(double forecast, int step) {
      return Math.min(forecast, scale.back(scale.of(forecast) - width(below, step)));
    }

    public double upper(double forecast, int step) {
      double width = width(above, step);
      if (scale.kind() == Scale.Kind.LOGARITHM && width > STEEPEST) {
        width = STEEPEST + Math.log1p(width - STEEPEST);
      }
      return Math.max(forecast, scale.back(scale.of(forecast) + width));
    }

    private double width(double[] widths, int step) {
      int[] steps = trials.grid().steps;
      int last = steps.length - 1;
      if (step > steps[last]) {
        // So far out, the error of the slope counts too.
        double slope = 1 + growth * (step - steps[last]) / (2 * trials.rows());
        return widths[last] * Math.sqrt(slope * Math.pow((double) step / steps[last], growth));
      }
      double place = trials.place(step);
      double before = widths[(int) place];
      return before + (place - (int) place) * (widths[(int) Math.ceil(place)] - before);
    }
  }

  /** A tail's quantile on one side. Further out than the trials reach, it is at least the usual. */
  private static double seen(double[] shape, double tail, int side, double usual) {
    if (shape.length == 0) {
      return usual;
    }
    double quantile = side * Sequences.quantile(shape, side > 0 ? 1 - tail : tail);
    return Math.max(quantile, tail * (shape.length + 1) < 1 ? usual : 0);
  }

  /** The scale on which the errors one step ahead are likeliest; the root if it is close. */
  private Scale steadiest(double[] actual, double[][] tried, List<Scale> scales) {
    if (scales.size() == 1) {
      return scales.get(0);
    }
    Scale best = scales.get(0);
    double bestScore = Double.POSITIVE_INFINITY;
    for (Scale each : scales) {
      Scale logarithm = new Scale(Scale.Kind.LOGARITHM, each.offset());
      double score = each.kind() == Scale.Kind.ROOT ? -1 : 0;
      double sum = Double.MIN_NORMAL;
      int count = 0;
      for (int origin = 0; origin < tried[0].length; origin++) {
        if (trials.known(0)[origin]) {
          double outcome = actual[trials.grid().target(0, origin)];
          sum += Math.abs(each.of(outcome) - each.of(tried[0][origin]));
          score += each.power() == 0 ? 0 : each.power() * logarithm.of(outcome);
          count++;
        }
      }
      score += count * Math.log(sum);
      if (score < bestScore) {
        bestScore = score;
        best = each;
      }
    }
    return best;
  }

  private double[] errors(double[] actual, double[][] tried, int rung, Scale on) {
    boolean[] known = trials.known(rung);
    double[] errors = new double[known.length];
    int count = 0;
    for (int origin = 0; origin < known.length; origin++) {
      if (known[origin]) {
        errors[count++] =
            on.of(actual[trials.grid().target(rung, origin)]) - on.of(tried[rung][origin]);
      }
    }
    return Arrays.copyOf(errors, count);
  }

  private static double meanSquare(double[] errors) {
    double sum = 0;
    for (double error : errors) {
      sum += error * error;
    }
    return sum / Math.max(1, errors.length);
  }
}
