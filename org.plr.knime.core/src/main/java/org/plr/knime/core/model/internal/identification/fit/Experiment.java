package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;

/** The rows to which one column is fitted, in scaled units. The arrays are shared: do not write. */
public final class Experiment {
  private static final int FEW_MOVES = 8;

  /** A value that lasts fewer rows is part of a move, and no level. */
  private static final int HELD = 5;

  private final double[][] inputs;
  private final double[] output;
  private final double[] weights;
  private final int[] runs;
  private final int[] leastDelays;
  private final WorkBudget budget;
  private final double rows;

  /**
   * Takes finite numbers only.
   *
   * @param weights how much each row of the output counts; 0 where it is missing
   * @param runs the first row of each run, and then the number of rows
   * @param leastDelays the first lag at which each input may act
   */
  public Experiment(
      double[][] inputs,
      double[] output,
      double[] weights,
      int[] runs,
      int[] leastDelays,
      WorkBudget budget) {
    this.budget = budget;
    this.inputs = inputs;
    this.output = output;
    this.weights = weights;
    this.runs = runs;
    this.leastDelays = leastDelays;
    rows = Vectors.sum(weights);
  }

  public int length() {
    return output.length;
  }

  /** The sum of the weights. */
  public double rows() {
    return rows;
  }

  public double[] input(int input) {
    return inputs[input];
  }

  public double[] output() {
    return output;
  }

  public double[] weights() {
    return weights;
  }

  public int[] runs() {
    return runs;
  }

  public WorkBudget budget() {
    return budget;
  }

  public int runCount() {
    return runs.length - 1;
  }

  /** Whether an input takes only a few steps. */
  public boolean movesRarely(int input) {
    double[] signal = inputs[input];
    int changes = 0;
    for (int row = 1; row < signal.length && changes < FEW_MOVES; row++) {
      changes += signal[row] == signal[row - 1] ? 0 : 1;
    }
    return changes < FEW_MOVES;
  }

  /** Whether an input takes only a few steps, but among three or more levels. */
  public boolean isStaircase(int input) {
    return movesRarely(input)
        && holds(input).mapToDouble(row -> inputs[input][row]).distinct().count() > 2;
  }

  /** The first row of each stretch in which an input holds a level. */
  public IntStream holds(int input) {
    double[] signal = inputs[input];
    return IntStream.rangeClosed(0, signal.length - HELD)
        .filter(row -> row == 0 || signal[row] != signal[row - 1])
        .filter(
            row -> Arrays.stream(signal, row, row + HELD).allMatch(value -> value == signal[row]));
  }

  public int leastDelay(int input) {
    return leastDelays[input];
  }

  /** The first row of a run that counts, or the run's end. */
  public int firstRow(int run) {
    int row = runs[run];
    while (row < runs[run + 1] && weights[row] == 0) {
      row++;
    }
    return row;
  }

  /** Whether each run begins with some rows in which no input moves and the output is level. */
  public boolean startsAtRest() {
    for (int run = 0; run < runCount(); run++) {
      int from = runs[run];
      int to = from + 1;
      while (to < runs[run + 1] && weights[to] > 0 && standStill(to)) {
        to++;
      }
      if (to - from < 5 || weights[from] == 0 || !isLevel(from, to)) {
        return false;
      }
    }
    return true;
  }

  private boolean standStill(int row) {
    return Arrays.stream(inputs).allMatch(input -> input[row] == input[row - 1]);
  }

  /** Whether the output's slope would take it less than its deviation in all the rows. */
  private boolean isLevel(int from, int to) {
    double middle = (from + to - 1) / 2.0;
    double products = 0;
    double squares = 0;
    for (int row = from; row < to; row++) {
      products += (row - middle) * output[row];
      squares += (row - middle) * (row - middle);
    }
    return Math.abs(products / squares) * length() < 1;
  }

  /** The weighted mean of some values, which may go on beyond the rows. */
  public double mean(double[] values) {
    return Vectors.dot(weights, values) / rows;
  }

  /** Some values less their {@link #mean}, in a new array. */
  public double[] centred(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  /** Of some values, those on the rows that count. */
  public double[] counted(double[] values) {
    return IntStream.range(0, length())
        .filter(row -> weights[row] > 0)
        .mapToDouble(row -> values[row])
        .toArray();
  }

  /** The same rows, with other inputs and another output. */
  public Experiment withSignals(IntFunction<double[]> input, double[] otherOutput) {
    double[][] others = new double[inputs.length][];
    Arrays.setAll(others, input);
    return new Experiment(others, otherOutput, weights, runs, leastDelays, budget);
  }

  /** The same signals, on the rows and with the least delays of another experiment. */
  public Experiment onRowsOf(Experiment other) {
    return new Experiment(inputs, output, other.weights, runs, other.leastDelays, budget);
  }

  /** The same rows, with some of the output treated as missing. */
  public Experiment without(IntPredicate dropped) {
    double[] kept = new double[weights.length];
    Arrays.setAll(kept, row -> dropped.test(row) ? 0 : weights[row]);
    return new Experiment(inputs, output, kept, runs, leastDelays, budget);
  }

  public Experiment withLeastDelay(int input, int delay) {
    int[] delays = leastDelays.clone();
    delays[input] = delay;
    return new Experiment(inputs, output, weights, runs, delays, budget);
  }

  /** Some of the rows, which fall into these runs. */
  Experiment select(UnaryOperator<double[]> rowsOf, int[] otherRuns) {
    return new Experiment(
        Arrays.stream(inputs).map(rowsOf).toArray(double[][]::new),
        rowsOf.apply(output),
        rowsOf.apply(weights),
        otherRuns,
        leastDelays,
        budget);
  }

  int inputs() {
    return inputs.length;
  }
}
