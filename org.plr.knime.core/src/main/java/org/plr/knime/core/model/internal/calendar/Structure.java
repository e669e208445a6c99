package org.plr.knime.core.model.internal.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.internal.screening.Jumps;

/**
 * What the first rows of a column show before any forecast: its seasons, closed rows and jumps. The
 * rows after them are passed on as they are, for forecasts from later origins.
 */
public final class Structure {
  /** From this share of zeros on, a column that is never negative counts as rare demand. */
  private static final double LUMPY_ZEROS = 0.3;

  private final int rows;
  private final Timeline timeline;
  private final List<Cycle> cycles;
  private final IntPredicate closed;
  private final Jumps jumps;
  private final double[] values;
  private final boolean lumpy;
  private final double shiftVariance;
  private final double lastVariance;

  /**
   * Judges the first rows, which must hold a value.
   *
   * @param given what the inputs leave of the column
   * @param measured the column itself, whose zeros tell when it is closed; null if it never is
   */
  public Structure(double[] given, double @Nullable [] measured, int rows, SeasonHints hints) {
    this.rows = rows;
    timeline = hints.timeline();
    double[] known = Arrays.copyOf(given, rows);
    double[] judged = steadied(known);
    boolean manyZeros = isLumpy(known);
    List<Profile> profiles = SeasonFinder.of(judged, hints, manyZeros);
    double[] adjusted = without(judged, profiles);
    jumps = manyZeros ? Jumps.amongSales(known) : Jumps.of(judged, adjusted);
    if (!jumps.isEmpty()) {
      double[] mended = Sequences.plus(jumps.masked(judged), jumps.offsets(jumps.masked(adjusted)));
      profiles = SeasonFinder.of(mended, hints, manyZeros);
    }
    cycles = SeasonFinder.cycles(profiles);
    closed =
        measured == null
            ? row -> false
            : Closures.inSeasons(Arrays.copyOf(measured, rows), cycles, timeline);
    values = jumps.masked(given);
    for (int row = 0; row < values.length; row++) {
      values[row] = closed.test(row) ? Double.NaN : values[row];
    }
    lumpy = isLumpy(Arrays.copyOf(values, rows));
    shiftVariance = jumps.shiftVariance(known);
    lastVariance = jumps.lastVariance(known);
  }

  /** The rows that were judged. */
  public int rows() {
    return rows;
  }

  /** All values, with the wild and the closed ones missing. Not to be changed. */
  public double[] values() {
    return values;
  }

  /** The seasons' lengths, shortest first. */
  public List<Double> periods() {
    return cycles.stream().map(Cycle::rows).toList();
  }

  /** What the seasons repeat with, in the same order. */
  public List<Cycle> cycles() {
    return cycles;
  }

  /**
   * The outliers that are set aside, and the level shifts.
   *
   * @param firstRow the number by which row 0 is reported
   * @param unit what turns a value into the user's units
   * @param measured gives the value that is reported for an outlier's row
   */
  public List<Screened> screened(
      String column, long firstRow, double unit, IntToDoubleFunction measured) {
    List<Screened> all = new ArrayList<>();
    for (int row : jumps.wild()) {
      long at = firstRow + row;
      all.add(new Screened(column, Screened.Kind.OUTLIER, at, at, measured.applyAsDouble(row)));
    }
    if (!jumps.shifts().isEmpty()) {
      Decomposition parts = decompose(value -> value);
      for (int row : jumps.shifts()) {
        double size = unit * (parts.offset(row - 1) - parts.offset(row));
        all.add(
            new Screened(column, Screened.Kind.LEVEL_SHIFT, firstRow + row, firstRow + row, size));
      }
    }
    return all;
  }

  public boolean isClosed(int row) {
    return closed.test(row);
  }

  /** Whether the column is rare demand: zero on many rows that could not be foreseen. */
  public boolean isLumpy() {
    return lumpy;
  }

  /** What the jumps, which the trials do not see, add to the error variance so many steps on. */
  public double faultVariance(int step, boolean fromLastRow) {
    return step * shiftVariance + (fromLastRow ? lastVariance : 0);
  }

  /** Takes the level shifts and the seasons out of the values on some scale. */
  public Decomposition decompose(DoubleUnaryOperator scale) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, row -> scale.applyAsDouble(values[row]));
    double[] known = Arrays.copyOf(scaled, rows);
    List<Profile> profiles = SeasonFinder.fit(known, cycles, timeline);
    double[] offsets = {};
    if (!jumps.shifts().isEmpty()) {
      offsets = jumps.offsets(without(known, profiles));
      profiles = SeasonFinder.fit(Sequences.plus(known, offsets), cycles, timeline);
    }
    return new Decomposition(scaled, offsets, profiles);
  }

  /** Square roots even out the noise of counts and of growing columns, and harm no others. */
  private static double[] steadied(double[] values) {
    double[] roots = new double[values.length];
    for (int row = 0; row < roots.length; row++) {
      if (values[row] < 0) {
        return values;
      }
      roots[row] = Math.sqrt(values[row]);
    }
    return roots;
  }

  private static boolean isLumpy(double[] values) {
    double[] present = Sequences.present(values, values.length);
    int zeros = 0;
    for (double value : present) {
      if (value < 0) {
        return false;
      }
      zeros += value == 0 ? 1 : 0;
    }
    return zeros >= LUMPY_ZEROS * present.length;
  }

  private static double[] without(double[] values, List<Profile> profiles) {
    double[] rest = values;
    for (Profile profile : profiles) {
      rest = profile.removedFrom(rest);
    }
    return rest;
  }
}
