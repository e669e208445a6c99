package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.Play;
import org.plr.knime.core.model.internal.identification.fit.RunningTerm;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Runs one column free, in scaled units. Only the first measured value of a run is looked at. It
 * tells whether the rows go on from the learnt ones, start at rest, or start somewhere else.
 */
final class ColumnRunner {
  /** A start within so many deviations of the free run's errors explains the first value. */
  private static final double NEAR = 3;

  /** In an input's deviations, the furthest that it is supposed to have been before a run. */
  private static final double FURTHEST = 10;

  private final Transfer transfer;
  private final List<Term> terms;
  private final double ramp;
  private final double tolerance;
  private List<RunningTerm> running = List.of();
  private double offset;

  /** What the start of the learnt rows' last run still adds to the coming ones. */
  private double[] fading = {};

  private int row;

  /** Where each input's valve stands, which is the input itself unless there is play. */
  private final double[] positions;

  ColumnRunner(KeptRows rows, Transfer transfer) {
    this.transfer = transfer;
    terms = transfer.structure().terms();
    ramp = transfer.ramp();
    tolerance = NEAR * transfer.freeRunDeviation();
    int kept = rows.length();
    int from = rows.runs()[rows.runs().length - 2];
    double[] inputs = new double[rows.inputs()];
    positions = new double[inputs.length];
    double driven = 0;
    for (int past = from; past < kept; past++) {
      int at = past;
      Arrays.setAll(inputs, input -> rows.input(input)[at]);
      double[] drives = drives(inputs, past == from);
      running = past == from ? atRest(drives) : running;
      driven = advance(running, drives);
    }
    double[] starts = transfer.starts(2 * kept);
    fading = new double[kept];
    Arrays.setAll(fading, step -> starts[kept + step] - ramp * (step + 1) - starts[kept - 1]);
    offset = transfer.lastInner() - driven;
  }

  double next(double[] inputs, double measured, boolean firstOfRun) {
    boolean first = row == 0;
    double[] drives = drives(inputs, firstOfRun);
    offset += ramp;
    double value = offset + advance(running, drives);
    value += fading.length == 0 ? 0 : fading[Math.min(row, fading.length - 1)];
    row = Math.min(row + 1, Integer.MAX_VALUE - 1);
    return transfer.output(
        first || firstOfRun ? start(drives, value, measured, !firstOfRun) : value);
  }

  private double[] drives(double[] inputs, boolean firstOfRun) {
    double[] drives = new double[inputs.length];
    for (int input = 0; input < drives.length; input++) {
      Play play = transfer.curves().play(input);
      positions[input] =
          firstOfRun ? play.first(inputs[input]) : play.next(positions[input], inputs[input]);
      drives[input] = transfer.curves().at(input).value(positions[input]);
    }
    return drives;
  }

  /** The inner signal on a first row, given its value if the learnt rows simply went on. */
  private double start(double[] drives, double continued, double measured, boolean mayContinue) {
    List<RunningTerm> rested = atRest(drives);
    double resting = transfer.runLevel() + advance(rested, drives);
    boolean integrating = terms.stream().anyMatch(Term::isIntegrating);
    double miss = Math.abs(measured - transfer.output(continued));
    double missAtRest = Math.abs(measured - transfer.output(resting));
    if (mayContinue
        && (integrating ? !(miss > tolerance) : miss < Math.min(tolerance, missAtRest))) {
      return continued;
    }
    fading = new double[0];
    running = rested;
    offset = transfer.runLevel();
    double shown = transfer.inner(measured, resting);
    if (integrating) {
      double value = Double.isNaN(measured) ? continued : shown;
      offset += value - resting;
      return value;
    }
    return missAtRest > tolerance ? startAt(drives, shown - resting) : resting;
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
    return offset + advance(running, inputs);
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
