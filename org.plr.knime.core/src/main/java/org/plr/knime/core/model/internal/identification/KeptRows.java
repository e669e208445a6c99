package org.plr.knime.core.model.internal.identification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.WorkBudget;
import org.plr.knime.core.model.internal.screening.Screening;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Signals;

/** The kept rows as a fit needs them: in units of each signal's spread, and inputs without gaps. */
public final class KeptRows {
  /** Rows that forgetting has weighed down to this are left out. */
  private static final double FORGOTTEN = 1e-4;

  /** About a quarter of a second. */
  private static final double BUDGET = 5e8;

  private final Screening screening;
  private final Settings settings;
  private final int columns;
  private final int[] runs;
  private final double[] origins;
  private final double[] units;
  private final double[][] inputs;

  public KeptRows(Settings settings, History history, Screening screening) {
    this.settings = settings;
    this.screening = screening;
    columns = settings.columns().size();
    runs =
        IntStream.concat(IntStream.of(0, history.size()), IntStream.of(history.runStarts()))
            .sorted()
            .toArray();
    inputs = new double[settings.inputs().size()][];
    origins = new double[columns + inputs.length];
    units = new double[origins.length];
    for (int signal = 0; signal < origins.length; signal++) {
      measure(signal);
    }
    Arrays.setAll(inputs, input -> Gaps.filled(scaled(columns + input), runs));
  }

  private double[] values(int signal) {
    return screening.signal(signal).clone();
  }

  /** Works in halves and ratios, so that no unit is too large or too small. */
  private void measure(int signal) {
    double[] values = values(signal);
    double origin = Double.NaN;
    double reach = 0;
    for (double value : values) {
      origin = Double.isNaN(origin) ? value : origin;
      reach = Double.isNaN(value) ? reach : Math.max(reach, Math.abs(value / 2 - origin / 2));
    }
    origins[signal] = origin;
    if (reach > 1e-13 * Math.abs(origin) && reach > Double.MIN_NORMAL) {
      double[] present = new double[values.length];
      for (int row = 0; row < values.length; row++) {
        present[row] = Double.isNaN(values[row]) ? 0 : 1;
        values[row] = present[row] == 0 ? 0 : (values[row] / 2 - origin / 2) / reach;
      }
      units[signal] = reach * Math.min(1, 2 * Math.sqrt(Vectors.variance(values, present)));
    }
  }

  private double[] scaled(int signal) {
    double[] values = values(signal);
    Arrays.setAll(values, row -> scale(signal, values[row]));
    return values;
  }

  /** 0 for a signal that never moved, and NaN for a missing value. */
  public double scale(int signal, double value) {
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    return hasMoved(signal) ? 2 * ((value / 2 - origins[signal] / 2) / units[signal]) : 0;
  }

  /** NaN for a signal without any value. */
  public double unscale(int signal, double value) {
    return 2 * (origins[signal] / 2 + value / 2 * units[signal]);
  }

  /** A column's scaled mean, on every row. */
  public double[] flat(int column) {
    Experiment experiment = experiment(column);
    double[] values = new double[length()];
    Arrays.fill(
        values,
        Vectors.dot(experiment.output(), experiment.weights()) / Math.max(1, experiment.rows()));
    return values;
  }

  public int inputs() {
    return inputs.length;
  }

  /** Whether an input moved early enough for a kept row to answer it. */
  public boolean canAct(int input) {
    return Arrays.stream(inputs[input], 0, Math.max(0, length() - settings.inputDelay()))
        .anyMatch(value -> value != inputs[input][0]);
  }

  /** An input's place among the signals, which begin with the columns. */
  public int signalOf(int input) {
    return columns + input;
  }

  public String name(int signal) {
    return Signals.name(settings, signal);
  }

  public double unit(int signal) {
    return units[signal];
  }

  public boolean hasMoved(int signal) {
    return units[signal] > 0;
  }

  public int length() {
    return runs[runs.length - 1];
  }

  public int[] runs() {
    return runs;
  }

  public double[] input(int input) {
    return inputs[input];
  }

  /** An input over the kept and the coming rows. Without a value, it keeps its last. */
  public double[] input(int input, List<double[]> future, int horizon) {
    double[] values = Arrays.copyOf(inputs[input], length() + horizon);
    for (int step = 0; step < horizon; step++) {
      double given =
          step < future.size() ? scale(columns + input, future.get(step)[input]) : Double.NaN;
      int row = length() + step;
      values[row] = Double.isFinite(given) ? given : row == 0 ? 0 : values[row - 1];
    }
    return values;
  }

  public Experiment experiment(int column) {
    return experiment(column, 1);
  }

  /** With a share of the usual budget for its search. */
  Experiment experiment(int column, double effort) {
    double[] output = scaled(column);
    double[] weights = new double[output.length];
    double forgetting = settings.forgetting().orElse(1);
    double weight = 1;
    for (int row = output.length - 1; row >= 0; row--) {
      weights[row] = Double.isNaN(output[row]) || weight < FORGOTTEN ? 0 : weight;
      output[row] = Double.isNaN(output[row]) ? 0 : output[row];
      weight *= weights[row] > 0 ? forgetting : 1;
    }
    int[] delays = new int[inputs.length];
    Arrays.fill(delays, settings.inputDelay());
    return new Experiment(
        inputs,
        output,
        weights,
        runs,
        delays,
        new WorkBudget(effort * BUDGET / Math.sqrt(columns)));
  }
}
