package org.plr.knime.core.model.internal.response;

import java.util.Arrays;
import org.plr.knime.core.model.internal.plant.FreeRunner;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.row.Stepper;
import org.plr.knime.core.model.internal.signal.Outcome;

/** Runs a one-step predictor on its own predictions, on from the last row that it learnt. */
final class LoopRunner implements FreeRunner {
  private final Stepper stepper;
  private final Outcome outcome;
  private final double[] blind;

  LoopRunner(Evidence evidence) {
    stepper = evidence.learner().spareStepper();
    stepper.stopLearning();
    outcome = new Outcome(evidence.settings().columns().size());
    blind = new double[outcome.columns() + evidence.settings().inputs().size()];
  }

  @Override
  public void next(double[] row, boolean firstOfRun, double[] simulated) {
    System.arraycopy(row, 0, blind, 0, blind.length);
    Arrays.fill(blind, 0, outcome.columns(), Double.NaN);
    stepper.next(blind, Double.NaN, outcome);
    for (int column = 0; column < outcome.columns(); column++) {
      simulated[column] = stepper.overflowed(column) ? Double.NaN : outcome.predicted(column);
    }
  }
}
