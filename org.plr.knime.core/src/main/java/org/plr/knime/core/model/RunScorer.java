package org.plr.knime.core.model;

/** A scorer that tells its predictor where a new run begins. */
final class RunScorer implements Scorer {
  private final Predictor predictor;
  private boolean runEnded;

  interface Predictor {
    Prediction next(double[] row, boolean firstOfRun);
  }

  RunScorer(boolean runEnded, Predictor predictor) {
    this.runEnded = runEnded;
    this.predictor = predictor;
  }

  @Override
  public Prediction next(double... row) {
    Prediction prediction = predictor.next(row, runEnded);
    runEnded = false;
    return prediction;
  }

  @Override
  public void startExperiment() {
    runEnded = true;
  }
}
