package org.plr.knime.core.model;

/**
 * What a model says about one row, for each column by its index in the settings. The model reuses
 * this object, so read it before giving the next row.
 */
public final class Prediction {
  private final double[] predicted;
  private final double[] innovation;
  private final double[] halfWidth;
  private final double[] score;
  private final boolean[] anomaly;
  boolean warmUp;
  boolean restarted;

  Prediction(int columns) {
    predicted = new double[columns];
    innovation = new double[columns];
    halfWidth = new double[columns];
    score = new double[columns];
    anomaly = new boolean[columns];
  }

  int columns() {
    return predicted.length;
  }

  void expect(int column, double value, double reach) {
    predicted[column] = value;
    halfWidth[column] = reach;
  }

  void compare(int column, double value, double deviations, boolean flagged) {
    boolean present = Double.isFinite(value);
    innovation[column] = present ? finite(value - predicted[column]) : Double.NaN;
    score[column] = present ? finite(deviations) : Double.NaN;
    anomaly[column] = flagged;
  }

  private static double finite(double value) {
    return Scales.clamp(value, Double.MAX_VALUE);
  }

  /** False while no earlier row has had a value in the column; its numbers are then NaN. */
  public boolean hasPrediction(int column) {
    return !Double.isNaN(predicted[column]);
  }

  /**
   * False where the row's value or its prediction is missing; its innovation and score are then
   * NaN.
   */
  public boolean hasInnovation(int column) {
    return !Double.isNaN(innovation[column]);
  }

  public double predicted(int column) {
    return predicted[column];
  }

  /** The value minus the prediction. */
  public double innovation(int column) {
    return innovation[column];
  }

  public double lower(int column) {
    return finite(predicted[column] - halfWidth[column]);
  }

  public double upper(int column) {
    return finite(predicted[column] + halfWidth[column]);
  }

  /** The innovation in standard deviations. */
  public double score(int column) {
    return score[column];
  }

  public boolean anomaly(int column) {
    return anomaly[column];
  }

  /** Whether the model has seen too little yet to be trusted. Such rows are never flagged. */
  public boolean warmUp() {
    return warmUp;
  }

  /** Whether a filter diverged at this row and was started afresh. */
  public boolean restarted() {
    return restarted;
  }
}
