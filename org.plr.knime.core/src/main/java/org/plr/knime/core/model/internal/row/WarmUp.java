package org.plr.knime.core.model.internal.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Bounds;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Holds the first rows until they show each signal's typical change, and meanwhile predicts the
 * last value. Rows before the first change tell nothing about scale and collapse into one.
 */
public final class WarmUp {
  /** The rows that it takes, counted from the one before the first change. */
  public static final int ROWS = 16;

  /** A change counts for at most this many median changes, so one wild value sets no unit. */
  private static final double MOST_MEDIANS = 5;

  private final int signals;
  private final Quantile quantile;
  private final Bounds bounds;
  private final List<double[]> rows = new ArrayList<>();

  /** A bit for each held row, set where a new run of the plant begins. */
  private long runStarts;

  public WarmUp(Settings settings, Bounds bounds, Quantile quantile) {
    signals = Signals.count(settings);
    this.quantile = quantile;
    this.bounds = bounds;
  }

  public boolean isComplete() {
    return rows.size() == ROWS;
  }

  public List<double[]> rows() {
    return rows;
  }

  public boolean startsRun(int row) {
    return (runStarts >> row & 1) != 0;
  }

  public void next(double[] row, boolean firstOfRun, Outcome outcome) {
    for (int column = 0; column < outcome.columns(); column++) {
      double[] values = values(column);
      double own = bounds.needEvidence() ? Double.NaN : row[column];
      double predicted = firstOfRun || values.length == 0 ? own : values[values.length - 1];
      if (Double.isFinite(predicted)) {
        double deviation = typicalChange(values);
        double reach = bounds.reach(deviation * quantile.forRows(values.length - 1L));
        outcome.expect(column, predicted, reach, bounds.floor(column));
        double error = row[column] - predicted;
        double unscaled = error == 0 || !bounds.needEvidence() ? 0 : Double.NaN;
        outcome.compare(column, row[column], deviation > 0 ? error / deviation : unscaled, false);
      } else {
        outcome.expect(column, Double.NaN, Double.NaN, Double.NaN);
        outcome.compare(column, Double.NaN, Double.NaN, false);
      }
    }
    outcome.warmUp = true;

    outcome.restarted = false;
    if (rows.size() != 1 || !merge(row, rows.get(0))) {
      runStarts |= firstOfRun ? 1L << rows.size() : 0;
      rows.add(row.clone());
    }
  }

  /** Adds a row's values to the first row, unless one of them is a change. */
  private static boolean merge(double[] row, double[] first) {
    for (int signal = 0; signal < row.length; signal++) {
      if (Double.isFinite(row[signal])
          && Double.isFinite(first[signal])
          && row[signal] != first[signal]) {
        return false;
      }
    }
    Arrays.setAll(first, signal -> Double.isFinite(row[signal]) ? row[signal] : first[signal]);
    return true;
  }

  private double[] values(int signal) {
    double[] values = new double[rows.size()];
    int count = 0;
    for (double[] row : rows) {
      if (Double.isFinite(row[signal])) {
        values[count++] = row[signal];
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** A robust root mean square of the changes so far; 0 if there has been none. */
  public double typicalChange(int signal) {
    return typicalChange(values(signal));
  }

  private static double typicalChange(double[] values) {
    double[] changes = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(changes, i -> Math.min(Math.abs(values[i + 1] - values[i]), 1e300));
    Arrays.sort(changes);
    int still = 0;
    while (still < changes.length && changes[still] == 0) {
      still++;
    }
    if (still == changes.length) {
      return 0;
    }
    double median = changes[(still + changes.length - 1) / 2];
    double sum = 0;
    for (double change : changes) {
      double medians = Math.min(change / median, MOST_MEDIANS);
      sum += medians * medians;
    }
    return median * Math.sqrt(sum / changes.length);
  }

  public void exchange(StateExchange state) {
    int count = (int) state.count("rows", rows.size(), ROWS - 1);
    double[] values = new double[count * signals];
    double[] present = new double[values.length];
    for (int i = 0; i < rows.size() * signals; i++) {
      double value = rows.get(i / signals)[i % signals];
      present[i] = Double.isFinite(value) ? 1 : 0;
      values[i] = Double.isFinite(value) ? value : 0;
    }
    state.array("values", values);
    state.array("present", present);
    if (state.has("runStarts")) {
      runStarts = state.count("runStarts", runStarts, 1L << ROWS);
    }
    if (state.isRestoring()) {
      Arrays.setAll(values, i -> present[i] != 0 ? values[i] : Double.NaN);
      for (int row = 0; row < count; row++) {
        rows.add(Arrays.copyOfRange(values, row * signals, (row + 1) * signals));
      }
    }
  }
}
