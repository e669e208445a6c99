package org.plr.knime.core.model.internal.calendar;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.plr.knime.core.internal.numerics.Burg;
import org.plr.knime.core.internal.numerics.Periodogram;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.internal.numerics.Vectors;

/** Proposes season lengths from the values alone. */
final class SeasonSearch {
  static final List<Integer> USUAL = List.of(4, 5, 7, 12, 24, 48, 52, 96, 144, 168, 288);

  private static final int LEAST_CYCLES = 3;
  private static final int LONGEST_FOLD = 400;
  private static final int FOLDED_ROWS = 4096;

  /** A line is judged against so many frequencies on either side. */
  private static final int NEIGHBOURS = 8;

  private SeasonSearch() {}

  /**
   * The length, whole or not, of the sharpest line in the spectrum. An irregular cycle gives a
   * broad peak, which is passed over.
   */
  static OptionalDouble byLine(double[] values) {
    double[] white = whitened(values, false);
    int rows = white.length;
    int size = 4 * Integer.highestOneBit(rows);
    double[] power = Periodogram.of(white, size);
    double spacing = (double) size / rows;
    double least = 2.2 * (Math.log(rows) + 3);
    int best = 0;
    for (int bin = (int) ((LEAST_CYCLES - 0.5) * spacing); bin < size / 2; bin++) {
      if (power[bin] > Math.max(power[bin - 1], power[bin + 1])
          && (best == 0 || power[bin] > power[best])
          && exceedsMedian(power[bin] / least, neighbours(power, bin, spacing))) {
        best = bin;
      }
    }
    if (best == 0) {
      return OptionalDouble.empty();
    }
    double frequency = summit(white, (double) best / size, 0.5 / size);
    double whole = Math.rint(1 / frequency);
    double[] near = neighbours(power, best, spacing);
    Arrays.sort(near);
    // The frequency's error, in cycles over all rows: four standard errors, plus leakage from other
    // harmonics.
    double doubt = 0.03 + 1.6 * Math.sqrt(near[near.length / 2] / power[best]);
    return OptionalDouble.of(
        Math.abs(frequency - 1 / whole) * rows < doubt ? whole : 1 / frequency);
  }

  /** The whole length whose phases differ most, which also finds a season of narrow peaks. */
  static OptionalDouble byFolding(double[] values) {
    int from = Math.max(0, values.length - FOLDED_ROWS);
    double[] white = whitened(Arrays.copyOfRange(values, from, values.length), true);
    int rows = white.length;
    double energy = Vectors.dot(white, white);
    OptionalDouble best = OptionalDouble.empty();
    double bestGain = 0;
    double[] sums = new double[Math.min(LONGEST_FOLD, rows / 2)];
    double[] cycle = new double[sums.length];
    for (int period = 2; period <= sums.length && energy > 0; period++) {
      boolean usual = USUAL.contains(period);
      if (!usual && period * LEAST_CYCLES > rows) {
        continue;
      }
      Arrays.fill(sums, 0, period, 0);
      for (int start = 0; start < rows; start += period) {
        // Java vectorises a sum only where both arrays have the same index.
        int count = Math.min(period, rows - start);
        System.arraycopy(white, start, cycle, 0, count);
        Vectors.add(sums, 1, cycle, 0, count);
      }
      int cycles = rows / period;
      int longer = rows % period;
      double explained =
          Vectors.dot(sums, 0, sums, 0, longer) / (cycles + 1)
              + Vectors.dot(sums, longer, sums, longer, period - longer) / cycles;
      double left = Math.max(1e-9, 1 - explained / energy);
      double gain = -(rows - period / 2.0) * Math.log(left) - 1.5 * period - (usual ? 4 : 16);
      if (gain > bestGain) {
        bestGain = gain;
        best = OptionalDouble.of(period);
      }
    }
    return best;
  }

  /** Counts instead of sorting, as this is asked of nearly every peak in the spectrum. */
  private static boolean exceedsMedian(double value, double[] others) {
    int below = 0;
    for (double other : others) {
      below += other < value ? 1 : 0;
    }
    return below > others.length / 2;
  }

  /** The powers near a bin, outside its own lobe. */
  private static double[] neighbours(double[] power, int bin, double spacing) {
    double[] near = new double[2 * NEIGHBOURS];
    int count = 0;
    int reach = Math.max(3, Math.min(NEIGHBOURS, (int) (bin / spacing)));
    for (int step = -reach; step <= reach; step++) {
      int other = bin + (int) Math.round((step + Math.signum(step)) * spacing);
      if (step != 0 && other > 0 && other < power.length) {
        near[count++] = power[other];
      }
    }
    return Arrays.copyOf(near, count);
  }

  /** Climbs to the top of a line by parabolas, under a window that keeps other lines away. */
  private static double summit(double[] values, double start, double width) {
    double[] windowed = new double[values.length];
    Arrays.setAll(windowed, row -> values[row] * Math.sin(Math.PI * (row + 0.5) / values.length));
    double frequency = start;
    for (double step : new double[] {width, width / 4}) {
      double below = Periodogram.at(windowed, frequency - step);
      double above = Periodogram.at(windowed, frequency + step);
      double bend = 2 * Periodogram.at(windowed, frequency) - below - above;
      double move = bend > 0 ? (above - below) / (2 * bend) : 0;
      frequency += step * Math.max(-2, Math.min(2, move));
    }
    return Math.min(0.5, frequency);
  }

  /** What a straight line and one or two lags leave. */
  private static double[] whitened(double[] values, boolean twoLags) {
    Burg burg = new Burg(Sequences.offLine(values));
    burg.advance(Math.max(0, burg.reflection()));
    if (twoLags) {
      burg.advance(burg.reflection());
    }
    return burg.errors();
  }
}
