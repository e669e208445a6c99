package org.plr.knime.core.model.internal.guard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Quantile;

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
  private final List<double[]> rows = new ArrayList<>();

  public WarmUp(int signals) {
    this.signals = signals;
  }

  public boolean isComplete() {
    return rows.size() == ROWS;
  }

  public List<double[]> rows() {
    return rows;
  }

  public void next(double[] row, Outcome outcome, Quantile quantile) {
    for (int column = 0; column < outcome.columns(); column++) {
      double[] values = values(column);
      double predicted = values.length > 0 ? values[values.length - 1] : row[column];
      if (Double.isFinite(predicted)) {
        double deviation = typicalChange(column);
        outcome.expect(column, predicted, deviation * quantile.forRows(values.length - 1L));
        double score = deviation > 0 ? (row[column] - predicted) / deviation : 0;
        outcome.compare(column, row[column], score, false);
      } else {
        outcome.expect(column, Double.NaN, Double.NaN);
        outcome.compare(column, Double.NaN, Double.NaN, false);
      }
    }
    outcome.warmUp = true;
    outcome.restarted = false;
    if (rows.size() != 1 || !merge(row, rows.get(0))) {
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
    return rows.stream().mapToDouble(row -> row[signal]).filter(Double::isFinite).toArray();
  }

  /** A robust root mean square of the changes so far; 0 if there has been none. */
  public double typicalChange(int signal) {
    double[] values = values(signal);
    double[] changes = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(changes, i -> Math.min(Math.abs(values[i + 1] - values[i]), 1e300));
    double[] moves = Arrays.stream(changes).filter(change -> change > 0).sorted().toArray();
    if (moves.length == 0) {
      return 0;
    }
    double median = moves[(moves.length - 1) / 2];
    double sum = 0;
    for (double move : moves) {
      double medians = Math.min(move / median, MOST_MEDIANS);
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
    if (state.isRestoring()) {
      Arrays.setAll(values, i -> present[i] != 0 ? values[i] : Double.NaN);
      for (int row = 0; row < count; row++) {
        rows.add(Arrays.copyOfRange(values, row * signals, (row + 1) * signals));
      }
    }
  }
}
