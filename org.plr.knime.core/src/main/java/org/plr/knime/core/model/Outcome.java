package org.plr.knime.core.model;

/** What a model finds about one row, by column. It is written anew for each row. */
final class Outcome {
  private final double[] predicted;
  private final double[] innovation;
  private final double[] halfWidth;
  private final double[] score;
  private final boolean[] anomaly;
  boolean warmUp;
  boolean restarted;

  Outcome(int columns) {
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

  double predicted(int column) {
    return predicted[column];
  }

  double innovation(int column) {
    return innovation[column];
  }

  double lower(int column) {
    return finite(predicted[column] - halfWidth[column]);
  }

  double upper(int column) {
    return finite(predicted[column] + halfWidth[column]);
  }

  double score(int column) {
    return score[column];
  }

  boolean anomaly(int column) {
    return anomaly[column];
  }
}
