package org.plr.knime.core.model;

import org.plr.knime.core.model.internal.signal.Outcome;

/**
 * What a model says about one row, for each column by its index in the settings. The model reuses
 * this object, so read it before giving the next row.
 */
public final class Prediction {
  private final Outcome outcome;

  Prediction(Outcome outcome) {
    this.outcome = outcome;
  }

  /** False while no earlier row has had a value in the column; its numbers are then NaN. */
  public boolean hasPrediction(int column) {
    return !Double.isNaN(predicted(column));
  }

  /**
   * False where the row's value or its prediction is missing; its innovation and score are then
   * NaN.
   */
  public boolean hasInnovation(int column) {
    return !Double.isNaN(innovation(column));
  }

  public double predicted(int column) {
    return outcome.predicted(column);
  }

  /** The value minus the prediction. */
  public double innovation(int column) {
    return outcome.innovation(column);
  }

  public double lower(int column) {
    return outcome.lower(column);
  }

  public double upper(int column) {
    return outcome.upper(column);
  }

  /** The innovation in standard deviations. */
  public double score(int column) {
    return outcome.score(column);
  }

  public boolean anomaly(int column) {
    return outcome.anomaly(column);
  }

  /** Whether the model has seen too little yet to be trusted. Such rows are never flagged. */
  public boolean warmUp() {
    return outcome.warmUp;
  }

  /** Whether a filter diverged at this row and was started afresh. */
  public boolean restarted() {
    return outcome.restarted;
  }
}
