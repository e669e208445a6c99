package org.plr.knime.core.model;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** A scorer that tells its predictor where a new run begins. */
final class RunScorer implements Scorer {
  private final Predictor predictor;
  private boolean runEnded;

  interface Predictor {
    Prediction next(double[] row, @Nullable LocalDateTime time, boolean firstOfRun);
  }

  RunScorer(boolean runEnded, Predictor predictor) {
    this.runEnded = runEnded;
    this.predictor = predictor;
  }

  @Override
  public Prediction next(double... row) {
    return next(null, row);
  }

  @Override
  public Prediction next(@Nullable LocalDateTime time, double[] row) {
    Prediction prediction = predictor.next(row, time, runEnded);
    runEnded = false;
    return prediction;
  }

  @Override
  public void startExperiment() {
    runEnded = true;
  }
}
