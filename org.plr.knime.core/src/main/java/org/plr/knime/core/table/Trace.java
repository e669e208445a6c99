package org.plr.knime.core.table;

import java.util.List;

/**
 * The outline of one column of one series, in a bounded number of points. A long series is cut into
 * at most 4,096 stretches, and each keeps its lowest, highest and most anomalous row, or that of an
 * alarm. The last 256 rows are kept in full.
 *
 * @param group "" for a table without groups
 * @param rows the rows that the points stand for
 * @param anomalies how many of those rows were flagged
 * @param points in row order
 */
public record Trace(
    String group, String column, Axis axis, long rows, long anomalies, List<Point> points) {

  /** What a point's position measures. */
  public enum Axis {
    /** The row of the series, from 1. */
    ROW,
    /** The number in the time column. */
    NUMBER,
    /** Milliseconds since 1970 on the stamps' own clock: show them as UTC. */
    CALENDAR
  }

  /**
   * One row. Its numbers are NaN where they are absent, but the position never is.
   *
   * @param row the row of the series, from 1, counting those of earlier runs
   */
  public record Point(
      long row,
      double position,
      double value,
      double predicted,
      double lower,
      double upper,
      boolean anomaly,
      boolean warmUp) {}
}
