package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.calendar.Structure;
import org.plr.knime.core.model.internal.forecast.pool.Pool;

/**
 * What the drivers leave of a column, from its first value on and in units that bring it near 1.
 * Its fields count rows as the history does.
 */
final class Remainder {
  /** Zeros at the start are the time before a launch if so many rows follow with few zeros. */
  private static final int LAUNCH_ROWS = 8;

  final int start;

  /** The row after the last value that is judged. */
  final int end;

  final double unit;
  final Structure structure;
  private final Pool.Options options;
  private double[] adjusted = {};

  /**
   * Judges some rows, of which the last has a value. Later rows serve forecasts from later origins.
   *
   * @param measured the column itself, whose zeros tell when it is closed
   * @param hints with the timeline of all rows
   * @param options with the range in the column's units
   */
  Remainder(
      double[] left,
      double[] measured,
      int from,
      int end,
      SeasonHints hints,
      Pool.Options options) {
    this.end = end;
    int first = Math.min(end - 1, from);
    while (Double.isNaN(left[first])) {
      first++;
    }
    start = launch(left, first, end);
    double[] values = Arrays.copyOfRange(left, start, left.length);
    double largest =
        Arrays.stream(Sequences.present(values, end - start)).map(Math::abs).max().orElse(0);
    // A power of two keeps a constant column's forecast exact.
    unit = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    Arrays.setAll(values, row -> values[row] / unit);
    double[] zeros = new double[end - start];
    Arrays.setAll(zeros, row -> Double.isNaN(values[row]) ? Double.NaN : measured[start + row]);
    structure =
        new Structure(
            values,
            zeros,
            end - start,
            new SeasonHints(hints.given(), hints.timeline().from(start), hints.searches()));
    this.options =
        new Pool.Options(
            options.growth(),
            options.range().dividedBy(unit),
            options.trendPrior(),
            options.forgetting(),
            options.spiky());
  }

  /** The row after the last value among the first rows, or 0. */
  static int end(double[] values, int rows) {
    int end = rows;
    while (end > 0 && Double.isNaN(values[end - 1])) {
      end--;
    }
    return end;
  }

  /** The first row after a long start of zeros, or else the first row. */
  private static int launch(double[] values, int first, int end) {
    int launch = first;
    while (launch < end && (values[launch] == 0 || Double.isNaN(values[launch]))) {
      launch++;
    }
    long zeros = Arrays.stream(values, launch, end).filter(value -> value == 0).count();
    return Math.min(launch - first, end - launch) >= LAUNCH_ROWS && 5 * zeros < end - launch
        ? launch
        : first;
  }

  /** Whether the column could be forecast in proportion to its level. */
  boolean canGrow() {
    return Pool.curvedScale(structure, options).isPresent();
  }

  /** Fits the forecaster, for steps up to the horizon from the end of the judged rows. */
  Pool pool(List<Remainder> all, int horizon) {
    List<double[]> others = new ArrayList<>();
    for (Remainder other : all) {
      if (!other.equals(this)) {
        other.adjustedFor(this).ifPresent(others::add);
      }
    }
    return new Pool(structure, others, horizon, options);
  }

  /** These values without their seasons, on another column's rows and with a first value. */
  private Optional<double[]> adjustedFor(Remainder other) {
    if (adjusted.length == 0) {
      adjusted = structure.decompose(value -> value).adjusted();
    }
    double[] moved = new double[other.structure.values().length];
    int shift = other.start - start;
    Arrays.setAll(moved, row -> row + shift < 0 ? Double.NaN : adjusted[row + shift]);
    double[] present = Sequences.present(moved, other.structure.rows());
    if (present.length == 0) {
      return Optional.empty();
    }
    moved[0] = present[0];
    return Optional.of(moved);
  }
}
