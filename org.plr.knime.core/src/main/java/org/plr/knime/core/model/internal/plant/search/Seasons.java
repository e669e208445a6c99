package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Disturbance;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Term;

/** Fits the waves of a season beside the inputs, so that no input gets the credit for them. */
final class Seasons {
  private static final List<Double> USUAL = List.of(4.0, 7.0, 12.0, 24.0, 52.0);
  private static final int MOST_HARMONICS = 12;
  private static final int MOST_WAVES = 20;

  /** An input with this share of its variance in a season's waves may be the season's cause. */
  private static final double PERIODIC = 0.8;

  /** Whitening hides a long wave, so one with this share of the residual is tried anyway. */
  private static final double STRONG = 0.2;

  private final Experiment experiment;
  private final List<Double> frequencies = new ArrayList<>();

  private Seasons(Experiment experiment) {
    this.experiment = experiment;
  }

  /** The fit with the waves that pay for themselves. Only a given season overrules an input. */
  static Fitted add(Fitted start, List<Double> given, List<Double> suggested) {
    Seasons seasons = new Seasons(start.experiment());
    List<Double> periods =
        Stream.of(given, suggested, given.isEmpty() ? USUAL : List.<Double>of())
            .flatMap(List::stream)
            .distinct()
            .filter(
                period ->
                    period >= 2
                        && (given.contains(period) ? 1.5 : 2) * period <= start.experiment().rows())
            .toList();
    Fitted best = start;
    for (int round = 0; round < 3 && start.experiment().runCount() == 1; round++) {
      List<double[]> waves = new ArrayList<>(best.structure().covariates());
      double[] left = roughlyWhite(best.residual());
      for (double period : periods) {
        seasons.addWaves(best, left, period, given.contains(period), waves);
      }
      if (waves.size() == best.structure().covariates().size()) {
        break;
      }
      Fitted tried =
          Judge.LIKELIHOOD.refine(
              Regression.plain(start.experiment()).fit(best.structure().withCovariates(waves)));
      if (Judge.LIKELIHOOD.advantage(tried, best) <= 0) {
        break;
      }
      best = tried;
    }
    return best;
  }

  /** A full model of the disturbance would take a short season away too. */
  private static double[] roughlyWhite(double[] residual) {
    double products = Vectors.dot(residual, 1, residual, 0, residual.length - 1);
    double[] decay = {products / (Vectors.dot(residual, residual) + Double.MIN_NORMAL)};
    double[] left = new Disturbance(decay, 0).innovations(residual);
    left[0] = 0;
    return left;
  }

  private void addWaves(
      Fitted fitted, double[] left, double period, boolean given, List<double[]> waves) {
    double noise = Vectors.dot(left, left) / experiment.rows() + Fitted.LEAST_VARIANCE;
    double spread = Vectors.dot(fitted.residual(), fitted.residual());
    double price = (given ? 1.3 : 2) * Math.log(experiment.rows());
    for (int harmonic = 1; harmonic <= harmonics(period); harmonic++) {
      double frequency = harmonic / period;
      if (frequencies.size() < MOST_WAVES
          && (energy(left, frequency) > price * noise
              || (harmonic == 1 && energy(fitted.residual(), frequency) > STRONG * spread))
          && frequencies.stream().allMatch(old -> Math.abs(old - frequency) * left.length > 0.25)) {
        if (!given && fitted.terms().stream().anyMatch(term -> isPeriodic(term, period))) {
          return;
        }
        frequencies.add(frequency);
        addWave(frequency, waves);
      }
    }
  }

  private static int harmonics(double period) {
    return (int) Math.min(period > 24 && period < 100 ? 6 : MOST_HARMONICS, period / 2);
  }

  private boolean isPeriodic(Term term, double period) {
    double[] input = experiment.input(term.input()).clone();
    double mean = Vectors.sum(input) / input.length;
    for (int row = 0; row < input.length; row++) {
      input[row] -= mean;
    }
    double explained = 0;
    for (int harmonic = 1; harmonic <= harmonics(period); harmonic++) {
      explained += energy(input, harmonic / period);
    }
    return explained > PERIODIC * Vectors.dot(input, input);
  }

  /** The sum of squares that a wave explains, by Goertzel's recursion. */
  private static double energy(double[] values, double frequency) {
    double twice = 2 * Math.cos(2 * Math.PI * frequency);
    double last = 0;
    double before = 0;
    for (double value : values) {
      double next = (value - before) + twice * last;
      before = last;
      last = next;
    }
    double power = last * last + before * before - twice * last * before;
    return (frequency == 0.5 ? 1 : 2) * power / values.length;
  }

  private void addWave(double frequency, List<double[]> waves) {
    double cosine = Math.cos(2 * Math.PI * frequency);
    double sine = Math.sin(2 * Math.PI * frequency);
    double[] real = new double[experiment.length()];
    double[] imaginary = new double[real.length];
    real[0] = 1;
    for (int row = 1; row < real.length; row++) {
      real[row] = cosine * real[row - 1] - sine * imaginary[row - 1];
      imaginary[row] = sine * real[row - 1] + cosine * imaginary[row - 1];
    }
    waves.add(real);
    if (frequency < 0.5) {
      waves.add(imaginary);
    }
  }
}
