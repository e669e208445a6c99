package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.RunningTerm;
import org.plr.knime.core.model.internal.plant.fit.Term;

/**
 * Runs one column free, in scaled units. Only the first measured value of a run is looked at. It
 * tells whether the rows go on from the learnt ones, start at rest, or start somewhere else.
 */
final class ColumnRunner {
  /** A start within so many deviations of the free run's errors explains the first value. */
  private static final double NEAR = 3;

  /** In an input's deviations, the furthest that it is supposed to have been before a run. */
  private static final double FURTHEST = 10;

  private final List<Term> terms;
  private final double level;
  private final double ramp;
  private final double tolerance;
  private List<RunningTerm> running = List.of();
  private double offset;

  /** What the start of the learnt rows' last run still adds to the coming ones. */
  private double[] fading = {};

  private int row;

  /** For a column that no input drives. */
  ColumnRunner(double level) {
    this.level = level;
    terms = List.of();
    ramp = 0;
    tolerance = 0;
  }

  ColumnRunner(KeptRows rows, Transfer transfer) {
    terms = transfer.terms();
    level = transfer.operatingPoint();
    ramp = transfer.ramp();
    tolerance = NEAR * transfer.freeRunDeviation();
    int kept = rows.length();
    int from = rows.runs()[rows.runs().length - 2];
    double[] inputs = new double[rows.inputs()];
    Arrays.setAll(inputs, input -> rows.input(input)[from]);
    running = atRest(inputs);
    double driven = 0;
    for (int past = from; past < kept; past++) {
      int at = past;
      Arrays.setAll(inputs, input -> rows.input(input)[at]);
      driven = advance(running, inputs);
    }
    double[] starts = transfer.starts(2 * kept);
    fading = new double[kept];
    Arrays.setAll(fading, step -> starts[kept + step] - ramp * (step + 1) - starts[kept - 1]);
    offset = transfer.freeRun()[kept - 1] - driven;
  }

  double next(double[] inputs, double measured, boolean firstOfRun) {
    boolean first = row == 0;
    offset += ramp;
    double value = offset + advance(running, inputs);
    value += fading.length == 0 ? 0 : fading[Math.min(row, fading.length - 1)];
    row = Math.min(row + 1, Integer.MAX_VALUE - 1);
    if (!first && !firstOfRun) {
      return value;
    }
    List<RunningTerm> rested = atRest(inputs);
    double resting = level + advance(rested, inputs);
    boolean integrating = terms.stream().anyMatch(Term::isIntegrating);
    double miss = Math.abs(measured - value);
    if (!firstOfRun
        && (integrating
            ? !(miss > tolerance)
            : miss < Math.min(tolerance, Math.abs(measured - resting)))) {
      return value;
    }
    fading = new double[0];
    running = rested;
    offset = level;
    if (integrating) {
      offset += (Double.isNaN(measured) ? value : measured) - resting;
      return resting - level + offset;
    }
    return Math.abs(measured - resting) > tolerance ? startAt(inputs, measured - resting) : resting;
  }

  /** Starts from rest under the nearest other inputs that put the first value where it is. */
  private double startAt(double[] inputs, double gap) {
    double[] reach = new double[inputs.length];
    for (Term term : terms) {
      reach[term.input()] += term.gain() - new RunningTerm(term, 0).next(1);
    }
    double squares = Arrays.stream(reach).map(value -> value * value).sum();
    double[] before = inputs.clone();
    for (int input = 0; input < before.length; input++) {
      before[input] +=
          Math.abs(gap) < FURTHEST * Math.sqrt(squares) ? gap * reach[input] / squares : 0;
    }
    running = atRest(before);
    return level + advance(running, inputs);
  }

  private List<RunningTerm> atRest(double[] inputs) {
    return terms.stream().map(term -> new RunningTerm(term, inputs[term.input()])).toList();
  }

  private double advance(List<RunningTerm> states, double[] inputs) {
    double sum = 0;
    for (int index = 0; index < states.size(); index++) {
      sum += states.get(index).next(inputs[terms.get(index).input()]);
    }
    return sum;
  }
}
