package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/**
 * Weighs a column's candidate predictions by their regret: how much more squared error each has had
 * of late than the best, in units of the recent error variance.
 */
final class Mixer {
  private static final double DISCOUNT = 0.998;
  private static final double VARIANCE_SHARE = 0.2;
  private static final double SLOW_VARIANCE_SHARE = 0.002;

  /**
   * A floor on the variance, as a share of the slow one, so that tiny errors do not decide the
   * weights.
   */
  private static final double LEAST_VARIANCE = 1e-3;

  /** Below 1, a candidate also earns credit for erring on the other side from the mixture. */
  private static final double OWN_ERROR_SHARE = 0.75;

  /** The regret at which a weight has fallen to 1/32. */
  private static final double REGRET_SCALE = 6.5;

  /** A candidate that was bad for ages can win again soon after the series changes. */
  private static final double MOST_REGRET = 150;

  /** Weights this far below the largest become zero, so a wild candidate adds nothing. */
  private static final double NEGLIGIBLE = 1e-4;

  private final double[] priorWeights;
  private final double[] regrets;
  private final double[] weights;
  private final double[] offers;
  private double variance = 1;
  private double slowVariance = 1;
  private double mixture;

  /** How many of the first candidates compete. The others have no weight. */
  private int active;

  Mixer(double[] priorWeights, int active) {
    this.active = active;
    this.priorWeights = priorWeights;
    regrets = new double[priorWeights.length];
    weights = new double[priorWeights.length];
    offers = new double[priorWeights.length];
    weigh();
  }

  /** Where the members write their candidates' predictions. */
  double[] offers() {
    return offers;
  }

  double[] weights(int offset, int count) {
    double total = sum(weights);
    double[] shares = new double[count];
    Arrays.setAll(shares, i -> weights[offset + i] / total);
    return shares;
  }

  double predict() {
    if (weights.length == 1) {
      return offers[0];
    }
    double sum = 0;
    double total = 0;
    for (int i = 0; i < active; i++) {
      sum += weights[i] * offers[i];
      total += weights[i];
    }
    mixture = sum / total;
    return mixture;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Takes the error of the last prediction. A missing value, with error 0, teaches nothing. */
  void observe(double error) {
    if (weights.length == 1 || error == 0) {
      return;
    }
    variance += VARIANCE_SHARE * (error * error - variance);
    slowVariance += SLOW_VARIANCE_SHARE * (error * error - slowVariance);
    double unit = 1 / (variance + LEAST_VARIANCE * slowVariance + Double.MIN_NORMAL);
    addRegrets(error, unit);
    double least = MOST_REGRET;
    boolean broken = false;
    for (int i = 0; i < active; i++) {
      double regret = regrets[i];
      if (!(regret >= least)) {
        broken |= Double.isNaN(regret);
        least = regret < least ? regret : least;
      }
    }
    if (broken || least == Double.NEGATIVE_INFINITY) {
      // An offer was not finite, and what it did to the regrets must not last.
      Arrays.fill(regrets, 0);
      least = 0;
    }
    for (int i = 0; i < active; i++) {
      regrets[i] = Math.min(regrets[i] - least, MOST_REGRET);
    }
    weigh();
  }

  /** Lets the first so many candidates compete. */
  void limit(int candidates) {
    active = candidates;
    Arrays.fill(weights, 0);

    weigh();
  }

  /** Starts some candidates afresh, a little behind the best. A {@link #limit} must follow. */
  void welcome(int first, int count) {
    Arrays.fill(regrets, first, first + count, REGRET_SCALE);
  }

  private void addRegrets(double error, double unit) {
    double mixed = mixture;
    for (int i = 0; i < active; i++) {
      double departure = offers[i] - mixed;
      double excess = (OWN_ERROR_SHARE * departure - 2 * error) * departure;
      regrets[i] = DISCOUNT * regrets[i] + excess * unit;
    }
  }

  /** Leaves the weights unscaled. All but the search are loops that C2 vectorizes. */
  private void weigh() {

    for (int i = 0; i < active; i++) {
      // A power has a heavier tail than an exponential: luck in a few rows counts for less.
      double root = REGRET_SCALE / (REGRET_SCALE + regrets[i]);
      double square = root * root;
      weights[i] = priorWeights[i] * square * square * root;
    }
    double largest = 0;
    for (int i = 0; i < active; i++) {
      if (weights[i] > largest) {
        largest = weights[i];
      }
    }
    double negligible = NEGLIGIBLE * largest;
    for (int i = 0; i < active; i++) {
      // Twice the part above zero, without a branch.
      double excess = weights[i] - negligible;
      weights[i] = excess + Math.abs(excess);
    }
  }

  void exchange(StateExchange state) {
    variance = state.number("variance", variance);
    slowVariance = state.number("slowVariance", slowVariance);
    double[] competing = Arrays.copyOf(regrets, active);
    state.array("regrets", competing);
    System.arraycopy(competing, 0, regrets, 0, active);

    weigh();
  }
}
