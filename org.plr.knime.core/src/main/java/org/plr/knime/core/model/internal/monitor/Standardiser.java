package org.plr.knime.core.model.internal.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * Gives each cell of a row mean 0 and variance 1 over the healthy rows. A row holds the columns,
 * each column's seasonal effect, and the states of the inputs; the last two are its regressors.
 */
final class Standardiser {
  /** Standardised values stay below this, so that any move of a constant is large but finite. */
  private static final double LARGEST = 1e6;

  /** This share of the values at either end may be glitches, and does not count for the range. */
  private static final double GLITCH_SHARE = 0.002;

  /** Below this share of a mean, a spread is rounding. */
  private static final double ROUNDING = 1e-12;

  final int columns;
  private final double[] means;
  private final double[] units;
  private final double[] lowest;
  private final double[] highest;
  private final boolean[] unknown;

  /** The cells of the regressors. A column without a season has none. */
  private final int[] regressors;

  Standardiser(List<double[]> rows, int columns) {
    this.columns = columns;
    int width = rows.get(0).length;
    means = new double[width];
    units = new double[width];
    lowest = new double[width];
    highest = new double[width];
    unknown = new boolean[width];
    boolean[] varies = new boolean[width];
    for (int cell = 0; cell < width; cell++) {
      varies[cell] = measure(rows, cell);
    }
    regressors =
        IntStream.range(columns, width).filter(at -> varies[at] || at >= 2 * columns).toArray();
  }

  private boolean measure(List<double[]> rows, int cell) {
    double[] sorted =
        rows.stream().mapToDouble(row -> row[cell]).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      // A column that has never had a value is taken as missing until the next fit.
      units[cell] = 1;
      unknown[cell] = true;
      return false;
    }
    int skipped = Math.min((int) Math.ceil(GLITCH_SHARE * sorted.length), (sorted.length - 1) / 2);
    double range = sorted[sorted.length - 1 - skipped] - sorted[skipped];
    lowest[cell] = cell < columns ? sorted[skipped] - range : sorted[0];
    highest[cell] = cell < columns ? sorted[skipped] + 2 * range : sorted[sorted.length - 1];
    double[] sound = Arrays.stream(sorted).filter(value -> !isGlitch(cell, value)).toArray();
    double span = sound[sound.length - 1] - sound[0];
    double mean =
        sound[0] + Arrays.stream(sound).map(value -> value - sound[0]).sum() / sound.length;
    // In spans, as the squares of the values themselves may overflow.
    double squares = Arrays.stream(sound).map(value -> Math.pow((value - mean) / span, 2)).sum();
    means[cell] = mean;
    units[cell] = span > 0 ? span * Math.sqrt(squares / sound.length) : 0;
    units[cell] = Math.max(units[cell], ROUNDING * Math.abs(mean) + Double.MIN_NORMAL);
    return span > 0;
  }

  /** Whether a value lies further from the others than they are spread. */
  boolean isGlitch(int cell, double value) {
    return value < lowest[cell] || value > highest[cell];
  }

  /** The number of regressors, with the constant. */
  int regressors() {
    return 1 + regressors.length;
  }

  /** Writes the constant and the regressors to the start of a vector. */
  void regressors(double[] row, double[] vector) {
    vector[0] = 1;
    for (int at = 0; at < regressors.length; at++) {
      vector[1 + at] = scale(regressors[at], row[regressors[at]]);
    }
  }

  /** NaN for a missing value. */
  double scale(int cell, double value) {
    return unknown[cell] ? Double.NaN : Scales.clamp((value - means[cell]) / units[cell], LARGEST);
  }
}
