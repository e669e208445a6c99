package org.plr.knime.core.model.internal.calendar;

import java.util.Arrays;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * The sines and cosines of one season, fitted to what a moving mean leaves of some rows, each with
 * the variance that it would have by chance. That is read off its changes from cycle to cycle, so a
 * wandering level does not pass for a season. O(rows × harmonics).
 */
final class Harmonics {
  /**
   * The chance variance is pooled over neighbouring harmonics until it has so many degrees of
   * freedom.
   */
  private static final double LEAST_FREEDOMS = 16;

  /** Weights fade over so many cycles, or over half the rows if those are more. */
  private static final double MEMORY_CYCLES = 6;

  /** An edge must stand out by so many standard errors. */
  private static final double EDGE = 2;

  /** Element j belongs to j + 1 cycles a season. */
  final double[] cosines;

  final double[] sines;

  /** Each harmonic's energy as a multiple of what chance gives. */
  final double[] ratios;

  /** The degrees of freedom of one harmonic's chance variance, before pooling. */
  final double freedoms;

  private final double period;
  private final double[] residuals;
  private final int[] phases;
  private final double[] weights;

  /** By harmonic: how far it turns from row to row. */
  private final double[] turnCosines;

  private final double[] turnSines;

  /** Fits the values, of which the first is at phase 0, about their level. */
  Harmonics(double[] values, double[] level, double period, int count) {
    int rows = values.length;
    this.period = period;
    cosines = new double[count];
    sines = new double[count];
    residuals = new double[rows];
    phases = phases(rows, period);
    weights = weights(values);
    turnCosines = new double[count];
    turnSines = new double[count];
    Arrays.setAll(turnCosines, j -> Math.cos(2 * Math.PI * (j + 1) / period));
    Arrays.setAll(turnSines, j -> Math.sin(2 * Math.PI * (j + 1) / period));
    for (int row = 0; row < rows; row++) {
      residuals[row] = weights[row] > 0 ? values[row] - level[row] : 0;
    }
    // Only for a whole season are the weighted waves exactly orthogonal.
    for (int pass = period == Math.rint(period) ? 1 : 2; pass > 0; pass--) {
      fit();
    }
    // The weights add up to the number of phases that have a value.
    double filledPhases = Math.max(1, Math.rint(Arrays.stream(weights).sum()));
    freedoms = 2 * Math.max(0, Sequences.present(values, rows).length / filledPhases - 1);
    ratios = ratios();
  }

  private static int[] phases(int rows, double period) {
    int[] phases = new int[rows];
    int count = (int) period;
    double phase = 0;
    for (int row = 0; row < rows; row++) {
      phases[row] = Math.min(count - 1, (int) (phase * count / period + 1e-9));
      phase += phase + 1 >= period ? 1 - period : 1;
    }
    return phases;
  }

  /** Later rows count more, and the weights of each phase add up to 1. */
  private double[] weights(double[] values) {
    int rows = values.length;
    double[] weights = new double[rows];
    double[] totals = new double[(int) period];
    double growth = Math.exp(1 / Math.max(MEMORY_CYCLES * period, rows / 2.0));
    double weight = 1;
    for (int row = 0; row < rows; row++) {

      weights[row] = Double.isNaN(values[row]) ? 0 : weight;
      totals[phases[row]] += weights[row];
      weight *= growth;
    }
    for (int row = 0; row < rows; row++) {
      weights[row] = weights[row] > 0 ? weights[row] / totals[phases[row]] : 0;
    }
    return weights;
  }

  private void fit() {
    double[][] parts = transform(Vectors.product(weights, residuals), 0, residuals.length);
    for (int j = 0; j < cosines.length; j++) {
      parts[0][j] *= gain(j);
      parts[1][j] *= gain(j);
    }
    Vectors.add(cosines, 1, parts[0]);
    Vectors.add(sines, 1, parts[1]);
    Vectors.add(residuals, -1, sums(parts[0], parts[1], period, residuals.length));
  }

  /** Some rows' sums of products with each cosine and each sine, by Horner's rule. */
  private double[][] transform(double[] values, int from, int to) {
    double[] real = new double[cosines.length];
    double[] imaginary = new double[cosines.length];
    for (int row = to - 1; row >= from; row--) {
      double value = values[row];
      for (int j = 0; j < real.length; j++) {
        double turned = real[j] * turnCosines[j] - imaginary[j] * turnSines[j];
        imaginary[j] = real[j] * turnSines[j] + imaginary[j] * turnCosines[j];
        real[j] = turned + value;
      }
    }
    return new double[][] {real, imaginary};
  }

  /** The {@link #sum} at each of the first so many rows. */
  static double[] sums(double[] cosines, double[] sines, double period, int rows) {
    double[] sums = new double[rows];
    int repeat = period == Math.rint(period) ? (int) period : rows;
    Arrays.setAll(
        sums, row -> row < repeat ? sum(cosines, sines, row / period) : sums[row - repeat]);
    return sums;
  }

  /** The harmonics' sum after so many cycles, by Clenshaw's recurrence. */
  static double sum(double[] cosines, double[] sines, double turns) {
    double angle = 2 * Math.PI * (turns - Math.floor(turns));
    double cosine = Math.cos(angle);
    double even = 0;
    double evenBefore = 0;
    double odd = 0;
    double oddBefore = 0;
    for (int j = cosines.length - 1; j >= 0; j--) {
      double nextEven = cosines[j] - evenBefore + 2 * cosine * even;
      double nextOdd = sines[j] - oddBefore + 2 * cosine * odd;
      evenBefore = even;
      even = nextEven;
      oddBefore = odd;
      odd = nextOdd;
    }
    return even * cosine - evenBefore + odd * Math.sin(angle);
  }

  /**
   * By phase of a whole season, what the harmonics leave and the cycles agree on. Few harmonics
   * cannot draw a sharp edge, such as opening time in a week of five-minute rows.
   */
  double[] edges() {
    double[] means = new double[(int) period];
    double[] squares = new double[means.length];
    double[] weightSquares = new double[means.length];
    for (int row = 0; row < residuals.length; row++) {
      means[phases[row]] += weights[row] * residuals[row];
      squares[phases[row]] += weights[row] * residuals[row] * residuals[row];
      weightSquares[phases[row]] += weights[row] * weights[row];
    }
    double[] variances = new double[means.length];
    Arrays.setAll(
        variances,
        at -> (squares[at] - means[at] * means[at]) / Math.max(1e-9, 1 - weightSquares[at]));
    double usual = Arrays.stream(variances).average().orElse(0);
    for (int at = 0; at < means.length; at++) {
      // The non-negative garrote of Breiman (1995).
      double chance = EDGE * EDGE * Math.max(usual, variances[at]) * weightSquares[at];
      means[at] *= Math.max(0, 1 - chance / (means[at] * means[at] + Double.MIN_NORMAL));
    }
    return means;
  }

  private double[] ratios() {
    double[] errors = new double[residuals.length];
    double[] squares = new double[(int) period];
    for (int row = 0; row < errors.length; row++) {
      squares[phases[row]] += weights[row] * weights[row];
    }
    double all = 0;
    double repeated = 0;
    for (int row = 0; row < errors.length; row++) {
      double weight = weights[row];
      all += weight * weight;
      if (weight > 0 && weight < 1) {
        errors[row] = weight * residuals[row] / Math.sqrt(1 - 2 * weight + squares[phases[row]]);
        repeated += weight * weight;
      } else {
        residuals[row] = 0;
      }
    }
    double[] ratios = new double[cosines.length];
    if (repeated == 0 || freedoms == 0) {
      return ratios;
    }
    double[] energies = energiesByCycle(errors);
    for (int j = 0; j < ratios.length; j++) {
      int reach = j / 3 + (int) (LEAST_FREEDOMS / 2 / Math.max(0.5, freedoms));
      int from = Math.max(0, j - reach);
      int to = Math.min(ratios.length, j + reach + 1);
      double pooled = 0;
      for (int other = from; other < to; other++) {
        pooled += energies[other] / (to - from);
      }
      // A level that moves slowly under noise reaches the first harmonic more than its neighbours.
      double own = j == 0 ? Math.max(pooled, energies[0]) : pooled;
      // The inverse of an estimated variance is too large on average.
      double chance = own * all / repeated * gain(j) * gain(j) * (1 + 3 / (freedoms * (to - from)));
      double energy = cosines[j] * cosines[j] + sines[j] * sines[j];
      ratios[j] = energy / (chance + 1e-12 * energy + Double.MIN_NORMAL);
    }
    return ratios;
  }

  /** Each harmonic's energy in each cycle of the errors, added up. */
  private double[] energiesByCycle(double[] errors) {
    double[] energies = new double[cosines.length];
    for (int cycle = 0; cycle * period < errors.length; cycle++) {
      int end = Math.min(errors.length, (int) ((cycle + 1) * period));
      for (double[] part : transform(errors, (int) (cycle * period), end)) {
        Vectors.add(energies, 1, Vectors.product(part, part));
      }
    }
    return energies;
  }

  /** A wave that changes sign every row has no sine. */
  private double gain(int harmonic) {
    return (2 * (harmonic + 1) == period ? 1 : 2) / Math.floor(period);
  }
}
