package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.calendar.Structure;
import org.plr.knime.core.model.internal.forecast.pool.Pool;
import org.plr.knime.core.model.internal.forecast.pool.Range;
import org.plr.knime.core.model.internal.row.Evidence;

/**
 * What the inputs leave of a column, from its first value on and in units that bring it near 1. Its
 * methods count rows as the history does.
 */
final class Remainder {
  /** The odds of a lasting trend in what a plant's inputs leave, against those in other columns. */
  private static final double PLANT_TREND_PRIOR = 0.05;

  /** Unless the user sets one: a memory of 5,000 rows. */
  private static final double FORGETTING = 0.9998;

  /** A shorter memory than ten rows cannot hold an autoregression. */
  private static final double LEAST_FORGETTING = 0.9;

  /** Zeros at the start are the time before a launch if so many rows follow with few zeros. */
  private static final int LAUNCH_ROWS = 8;

  final int column;
  final int start;

  /** The row after the last value that is judged. */
  final int end;

  final double unit;
  final Structure structure;
  private final Pool.Options options;
  private double[] adjusted = {};

  private Remainder(
      Evidence evidence, int column, double[] measured, double[] left, InputShares shares) {
    this.column = column;
    int last = evidence.history().size() - 1;
    while (Double.isNaN(left[last])) {
      last--;
    }
    // The inputs' shares bring all runs to one level. Without them, only the last run counts.
    int from =
        evidence.settings().inputs().isEmpty() ? runStart(evidence, last) : shares.firstRow();
    int first = Math.min(last, from);
    while (Double.isNaN(left[first])) {
      first++;
    }
    end = last + 1;
    start = launch(left, first, end);
    double[] values = Arrays.copyOfRange(left, start, left.length);
    double largest =
        Arrays.stream(Sequences.present(values, end - start)).map(Math::abs).max().orElse(0);
    // A power of two keeps a constant column's forecast exact.
    unit = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    Arrays.setAll(values, row -> values[row] / unit);
    double[] zeros = Arrays.copyOfRange(measured, start, end);
    for (int row = start; row < end; row++) {
      zeros[row - start] = shares.isClosed(row) ? Double.NaN : zeros[row - start];
    }
    Settings settings = evidence.settings();
    // A rhythm in what a plant leaves is mostly that of its inputs, and need not go on.
    boolean searches = settings.seasons().isEmpty() && !shares.isPlant();
    SeasonHints hints =
        new SeasonHints(settings.seasons(), evidence.timeline().from(start), searches);
    structure = new Structure(values, zeros, end - start, hints);
    boolean floored = settings.inputs().isEmpty() && ZeroFloor.holds(evidence, column);
    options =
        new Pool.Options(
            settings.growth(),
            floored ? new Range(0, Double.POSITIVE_INFINITY) : Range.ALL,
            shares.isPlant() ? PLANT_TREND_PRIOR : 1,
            Math.max(LEAST_FORGETTING, settings.forgetting().orElse(FORGETTING)));
  }

  /**
   * Judges the evidence's rows; empty if they hold no value.
   *
   * @param later the column in rows after those, for forecasts from later origins
   */
  static Optional<Remainder> of(Evidence evidence, int column, InputShares shares, double[] later) {
    int kept = evidence.history().size();
    double[] measured = Arrays.copyOf(evidence.cleanSignal(column), kept + later.length);
    System.arraycopy(later, 0, measured, kept, later.length);
    double[] left = new double[measured.length];
    Arrays.setAll(left, row -> shares.isClosed(row) ? Double.NaN : measured[row] - shares.at(row));
    return Sequences.present(left, kept).length == 0
        ? Optional.empty()
        : Optional.of(new Remainder(evidence, column, measured, left, shares));
  }

  /** The first kept row of the run of the plant that a row belongs to. */
  static int runStart(Evidence evidence, int row) {
    int start = row;
    while (start > 0 && !evidence.history().startsRun(start)) {
      start--;
    }
    return start;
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
      if (other.column != column) {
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
