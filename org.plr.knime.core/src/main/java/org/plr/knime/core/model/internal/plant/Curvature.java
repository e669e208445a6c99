package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.search.Bend;

/**
 * What a plant that is not quite linear leaves is in part a curve of the inputs' effect, as from a
 * sensor or a limit, or the effect of curves of the inputs, as from a valve. A forecast carries
 * that part on. No curve is followed beyond the range of the kept rows.
 */
final class Curvature {
  private static final int LEAST_ROWS = 100;
  private static final int MOST_CURVED_INPUTS = 4;

  /** The variance of a standardised square, below which its signal has only two levels. */
  private static final double TWO_LEVELS = 0.02;

  private final Transfer transfer;
  private final Experiment experiment;

  private Curvature(Transfer transfer) {
    this.transfer = transfer;
    experiment = transfer.found().best().experiment();
  }

  /** What it adds to the linear share of the inputs, over the kept and the coming rows. */
  static double[] of(Transfer transfer, double[] share, double[][] inputs, int[] runs) {
    Curvature curvature = new Curvature(transfer);
    return curvature.isPossible() ? curvature.fit(share, inputs, runs) : new double[share.length];
  }

  /** In a loop the inputs carry the disturbance, and an integrator has no range. */
  private boolean isPossible() {
    return transfer.isPlant()
        && experiment.rows() >= LEAST_ROWS
        && transfer.found().reacting().isEmpty()
        && !transfer.found().best().structure().isIntegrating()
        // A wrong shape of a few steps looks like a curve.
        && !transfer.terms().stream().allMatch(term -> experiment.movesRarely(term.input()));
  }

  private double[] fit(double[] share, double[][] inputs, int[] runs) {
    double[] straight = standardised(share);
    List<double[]> after = curves(straight);
    List<double[]> before = new ArrayList<>();
    for (int input = 0; input < inputs.length && inputs.length <= MOST_CURVED_INPUTS; input++) {
      int own = input;
      for (double[] curve : curves(standardised(inputs[input]))) {
        before.add(
            transfer.values(other -> other == own, term -> term.run(curve, runs), share.length));
      }
    }
    double[] left = experiment.output().clone();
    Vectors.add(left, -1, share, 0, left.length);
    List<double[]> both = Stream.concat(after.stream(), before.stream()).toList();
    return new Bend(transfer.found().best(), left).of(straight, List.of(after, before, both));
  }

  /** With the mean 0 and the variance 1 in the rows that count, and held within their range. */
  private double[] standardised(double[] signal) {
    double[] weights = experiment.weights();
    double mean = mean(signal);
    double variance = Vectors.variance(Arrays.copyOf(signal, weights.length), weights);
    double least = mean;
    double most = mean;
    for (int row = 0; row < weights.length; row++) {
      least = weights[row] > 0 ? Math.min(least, signal[row]) : least;
      most = weights[row] > 0 ? Math.max(most, signal[row]) : most;
    }
    double[] values = new double[signal.length];
    for (int row = 0; row < values.length && variance > 1e-12; row++) {
      values[row] = (Math.max(least, Math.min(most, signal[row])) - mean) / Math.sqrt(variance);
    }
    return values;
  }

  /** The square and the cube of a standardised signal, less what lower powers explain. */
  private List<double[]> curves(double[] signal) {
    List<double[]> powers = new ArrayList<>(List.of(signal));
    while (powers.size() < 3) {
      double[] next = product(signal, powers.get(powers.size() - 1));
      for (double[] lower : powers) {
        Vectors.add(next, -mean(product(next, lower)), lower);
      }
      double mean = mean(next);
      double variance = mean(product(next, next)) - mean * mean;
      if (variance < TWO_LEVELS) {
        break;
      }
      Arrays.setAll(next, row -> (next[row] - mean) / Math.sqrt(variance));
      powers.add(next);
    }
    return powers.subList(1, powers.size());
  }

  private double mean(double[] values) {
    return Vectors.dot(values, 0, experiment.weights(), 0, experiment.length()) / experiment.rows();
  }

  private static double[] product(double[] one, double[] other) {
    double[] products = new double[one.length];
    Arrays.setAll(products, row -> one[row] * other[row]);
    return products;
  }
}
