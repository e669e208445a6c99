package org.plr.knime.core.model.internal.identification.search;

import java.util.Arrays;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Finds the dead time and single lag by which an input best explains what a fit has left. The
 * correlations behind a lag follow from the plain ones by a recursion over the delay, so all delays
 * and lags together cost little more than one cross-correlation.
 */
final class DelayScan {
  private static final int MOST_DELAYS = 1024;
  private static final double LAG_RATIO = 2;

  /**
   * One explanation.
   *
   * @param gain roughly what it takes off the deviance, less the price of its delay
   */
  record Find(Term term, double gain) {}

  private final Experiment experiment;
  private final int input;
  private final int least;
  private final int first;
  private final double[] drive;
  private final double[] errors;
  private final double[] correlations;
  private final double squares;

  DelayScan(Fitted fitted, int input) {
    this.input = input;
    experiment = fitted.experiment();
    int length = experiment.length();
    least = Math.min(experiment.leastDelay(input), length - 1);
    double[] weights = experiment.weights();
    // Forgotten rows count as absent, and scattered gaps as an even thinning.
    double latest = weights[length - 1] > 0 && weights[length - 1] <= 1 ? 0.3 : 0;
    int start = 0;
    while (start < length - 1 && weights[start] <= latest) {
      start++;
    }
    first = start;
    double[] signal = experiment.input(input);
    drive =
        fitted
            .disturbance()
            .innovations(Arrays.stream(signal).map(value -> value - signal[0]).toArray());
    errors = fitted.innovations();
    double sum = 0;
    for (int row = 0; row < length; row++) {
      errors[row] *= weights[row] == 1 ? 1 : Math.sqrt(weights[row]);
      sum += errors[row];
    }
    Vectors.add(errors, -sum / experiment.rows(), weights);
    squares = fitted.variance() * experiment.rows();
    int shortest = length / experiment.runCount();
    correlations =
        new double[1 + Math.min(MOST_DELAYS, Math.min(shortest, length - least) * 3 / 5)];
    for (int delay = 0; delay < correlations.length; delay++) {
      correlations[delay] = correlation(drive, least + delay);
    }
  }

  private double correlation(double[] signal, int delay) {
    return Vectors.dot(signal, 0, errors, delay, errors.length - delay);
  }

  Find immediate() {
    return behind(0, Term.immediate(input, 0));
  }

  Find integrator() {
    return behind(1, Term.immediate(input, 0).withIntegrator());
  }

  Find lagged() {
    Find best = lagged(1);
    for (double lag = LAG_RATIO; lag < experiment.length(); lag *= LAG_RATIO) {
      Find found = lagged(lag);
      best = found.gain() > best.gain() ? found : best;
    }
    return best;
  }

  private Find lagged(double timeConstant) {
    return behind(Math.exp(-1 / timeConstant), Term.immediate(input, 0).withLag(timeConstant));
  }

  private double gain(double share, int delay) {
    double rows = experiment.rows();
    return -rows * Math.log(1 - share / Math.max(1.001 * share, 1))
        - Criterion.delayPrice(delay, rows);
  }

  private Find behind(double pole, Term shape) {
    int length = drive.length;
    double[] filtered = new double[length];
    double[] sums = new double[length + 1];
    double[] energies = new double[length + 1];
    double state = 0;
    for (int row = 0; row < length; row++) {
      state = pole * state + (drive[row] + 1e-100);
      filtered[row] = state;
      sums[row + 1] = sums[row] + state;
      energies[row + 1] = energies[row] + state * state;
    }
    int last = correlations.length - 1;
    double rows = experiment.rows();
    double product = correlation(filtered, least + last);
    double bestGain = Double.NEGATIVE_INFINITY;
    double bestShare = -1;
    int best = 0;
    double[] shares = new double[last + 1];
    for (int delay = last; delay >= 0; delay--) {
      product = delay == last ? product : correlations[delay] + pole * product;
      int to = length - least - delay;
      int from = Math.min(to, Math.max(0, first - least - delay));
      double sum = sums[to] - sums[from];
      double energy = energies[to] - energies[from] - sum * sum / (length - first);
      energy *= rows / (length - first);
      shares[delay] = energy > 1e-9 * energies[length] ? product * product / energy / squares : 0;
    }
    for (int delay = 0; delay <= last; delay++) {
      // A longer delay costs more, so it can win only by explaining more.
      if (shares[delay] > bestShare) {
        bestShare = shares[delay];
        // Only the top of a rise can win, which spares most of the logarithms.
        boolean top = delay == 0 || delay == last || shares[delay + 1] <= bestShare;
        double gain = top ? gain(bestShare, delay) : bestGain;
        best = gain > bestGain ? delay : best;
        bestGain = Math.max(gain, bestGain);
      }
    }
    return new Find(shape.withDelay(experiment.leastDelay(input) + best), bestGain);
  }
}
