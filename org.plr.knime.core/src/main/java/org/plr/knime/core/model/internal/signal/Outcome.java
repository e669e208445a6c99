package org.plr.knime.core.model.internal.signal;

import java.util.Arrays;

/** What a model finds about one row, by column. It is written anew for each row. */
public final class Outcome {
  private final double[] predicted;
  private final double[] innovation;
  private final double[] halfWidth;
  private final double[] floor;
  private final double[] gapGrowth;
  private final double[] seasonal;
  private final boolean[] unfamiliar;
  private final boolean[] seasonsChanged;
  private final double[] score;
  private final boolean[] anomaly;
  private final EventState[] events;
  private final MonitorState monitor = new MonitorState();

  /** The row's number in its series, from 1. */
  public long row;

  public boolean warmUp;

  public boolean restarted;

  /** Whether the row falls on a declared holiday. */
  public boolean holiday;

  /** Whether the series has yet to show what a working day is like. */
  public boolean firstWorkday;

  public Outcome(int columns) {
    predicted = new double[columns];
    innovation = new double[columns];
    halfWidth = new double[columns];
    seasonal = new double[columns];
    unfamiliar = new boolean[columns];
    seasonsChanged = new boolean[columns];
    score = new double[columns];
    floor = new double[columns];
    gapGrowth = new double[columns];
    Arrays.fill(gapGrowth, 1);
    anomaly = new boolean[columns];
    events = new EventState[columns];
    Arrays.setAll(events, column -> new EventState());
  }

  /** An independent copy. */
  public Outcome copy() {
    Outcome copy = new Outcome(columns());
    for (int column = 0; column < columns(); column++) {
      copy.predicted[column] = predicted[column];
      copy.innovation[column] = innovation[column];
      copy.halfWidth[column] = halfWidth[column];
      copy.floor[column] = floor[column];
      copy.gapGrowth[column] = gapGrowth[column];
      copy.place(column, seasonal[column], unfamiliar[column], seasonsChanged[column]);
      copy.score[column] = score[column];
      copy.anomaly[column] = anomaly[column];
      copy.events[column] = events[column].copy();
    }
    copy.monitor.copyFrom(monitor);
    copy.row = row;
    copy.warmUp = warmUp;
    copy.restarted = restarted;
    copy.holiday = holiday;
    copy.firstWorkday = firstWorkday;
    return copy;
  }

  public int columns() {
    return predicted.length;
  }

  /** Neither the prediction nor its lower bound will be below {@code least}. */
  public void expect(int column, double value, double reach, double least) {
    predicted[column] = Math.max(value, least);
    floor[column] = least;
    halfWidth[column] = reach;
  }

  /** Takes the factor by which missing rows have widened a column's interval. */
  public void afterGap(int column, double growth) {
    gapGrowth[column] = growth;
  }

  public double gapGrowth(int column) {
    return gapGrowth[column];
  }

  /** Takes what the calendar says of the row; see the three methods that follow. */
  public void place(int column, double effect, boolean firstOfItsKind, boolean changed) {
    seasonal[column] = effect;
    unfamiliar[column] = firstOfItsKind;
    seasonsChanged[column] = changed;
  }

  /** What the seasons add to this row, in the user's units; 0 without any. */
  public double seasonal(int column) {
    return seasonal[column];
  }

  /** Whether the row falls on a kind of day of which too few have been seen to know it. */
  public boolean isUnfamiliar(int column) {
    return holiday || unfamiliar[column];
  }

  /** Whether a season has been found or dropped just before this row. */
  public boolean seasonsChanged(int column) {
    return seasonsChanged[column];
  }

  public void compare(int column, double value, double deviations, boolean flagged) {
    boolean present = Double.isFinite(value);
    innovation[column] = present ? finite(value - predicted[column]) : Double.NaN;
    score[column] = present ? finite(deviations) : Double.NaN;
    anomaly[column] = flagged;
  }

  private static double finite(double value) {
    return Scales.clamp(value, Double.MAX_VALUE);
  }

  public double predicted(int column) {
    return predicted[column];
  }

  public double innovation(int column) {
    return innovation[column];
  }

  public double lower(int column) {
    return Math.max(finite(predicted[column] - halfWidth[column]), floor[column]);
  }

  public double upper(int column) {
    return finite(predicted[column] + halfWidth[column]);
  }

  public double score(int column) {
    return score[column];
  }

  public boolean anomaly(int column) {
    return anomaly[column];
  }

  public MonitorState monitor() {
    return monitor;
  }

  public EventState event(int column) {
    return events[column];
  }
}
