package org.plr.knime.core.table.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Trace;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Keeps the outline of each column of one series, and of their monitor's score, in bounded memory.
 */
final class TraceRecorder {
  private static final int FEWEST_STRETCHES = 1024;
  private static final int MOST_STRETCHES = 4096;

  /** Kept in full, as they are the ones that people look at closely. */
  private static final int LAST_ROWS = 256;

  private static final int BRIEF_STRETCHES = 32;
  private static final int BRIEF_LAST_ROWS = 64;

  /** The most heap that one column of a brief trace takes. */
  static final int BRIEF_BYTES = 96 * (3 * BRIEF_STRETCHES + BRIEF_LAST_ROWS);

  private final int mostStretches;
  private final int columns;
  private final List<Outline> outlines = new ArrayList<>();
  private Trace.Axis axis = Trace.Axis.ROW;
  private double position = Double.NaN;
  private double firstPosition = Double.NaN;
  private long rows;

  /** Always a power of two. */
  private long rowsPerStretch = 1;

  /** The fewer traces a run has, the more detail each gets. */
  TraceRecorder(List<String> columns, boolean grouped) {
    this(
        columns,
        Math.max(
            FEWEST_STRETCHES, grouped ? 0 : Integer.highestOneBit(MOST_STRETCHES / columns.size())),
        LAST_ROWS);
  }

  private TraceRecorder(List<String> columns, int mostStretches, int lastRows) {
    this.mostStretches = mostStretches;
    columns.forEach(column -> outlines.add(new Outline(column, lastRows)));
    this.columns = columns.size();
    if (columns.size() > 1) {
      outlines.add(new Outline("monitor_score", lastRows));
    }
  }

  /** A coarse one, small enough for each of thousands of groups. */
  static TraceRecorder brief(List<String> columns) {
    return new TraceRecorder(columns, BRIEF_STRETCHES, BRIEF_LAST_ROWS);
  }

  /** Takes a row whose values begin at {@code values[start]}. */
  void add(long row, @Nullable Stamp stamp, double[] values, int start, AppendedCells cells) {
    if (stamp != null) {
      position = stamp.position();
      if (axis == Trace.Axis.ROW) {
        axis = stamp.axis();
        firstPosition = position;
      }
    }
    if (rows == mostStretches * rowsPerStretch) {
      rowsPerStretch *= 2;
      outlines.forEach(Outline::halve);
    }
    boolean opensStretch = (rows++ & (rowsPerStretch - 1)) == 0;
    for (int column = 0; column < columns; column++) {
      Outline outline = outlines.get(column);
      int at = column * AppendedCells.PER_COLUMN;
      Trace.Point point =
          new Trace.Point(
              row,
              position,
              finiteOrNaN(values[start + column]),
              finiteOrNaN(cells.number(at + AppendedCells.PREDICTED)),
              finiteOrNaN(cells.number(at + AppendedCells.LOWER)),
              finiteOrNaN(cells.number(at + AppendedCells.UPPER)),
              cells.flag(at + AppendedCells.ANOMALY),
              cells.warmUp());
      double anomalyScore = point.anomaly() ? Math.abs(cells.number(at + AppendedCells.SCORE)) : 0;
      outline.add(
          point, cells.alarm(column) ? Double.POSITIVE_INFINITY : anomalyScore, opensStretch);
    }
    if (columns > 1) {
      double none = Double.NaN;
      double score = finiteOrNaN(cells.monitorScore());
      outlines
          .get(columns)
          .add(
              new Trace.Point(row, position, score, none, none, none, false, cells.warmUp()),
              0,
              opensStretch);
    }
  }

  List<Trace> finish(String group) {
    return outlines.stream().limit(columns).map(outline -> trace(group, outline)).toList();
  }

  /** Empty for a single column. */
  Optional<Trace> finishMonitor(String group) {
    return outlines.stream().skip(columns).map(outline -> trace(group, outline)).findFirst();
  }

  private Trace trace(String group, Outline outline) {
    return new Trace(group, outline.column, axis, rows, outline.anomalies, points(outline));
  }

  private List<Trace.Point> points(Outline outline) {
    Stream<Trace.Point> extremes =
        outline.stretches.stream()
            .flatMap(stretch -> Stream.of(stretch.lowest, stretch.highest, stretch.mostAnomalous));
    return Stream.concat(extremes, outline.lastRows.stream())
        .distinct()
        .sorted(Comparator.comparingLong(Trace.Point::row))
        .map(this::positioned)
        .toList();
  }

  /** Gives a position to a point from before the first time stamp. */
  private Trace.Point positioned(Trace.Point point) {
    if (!Double.isNaN(point.position())) {
      return point;
    }
    return new Trace.Point(
        point.row(),
        axis == Trace.Axis.ROW ? (double) point.row() : firstPosition,
        point.value(),
        point.predicted(),
        point.lower(),
        point.upper(),
        point.anomaly(),
        point.warmUp());
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** One column's stretches. */
  private static final class Outline {
    final String column;
    final int mostLastRows;
    final List<Stretch> stretches = new ArrayList<>();
    final Deque<Trace.Point> lastRows = new ArrayDeque<>();
    long anomalies;

    Outline(String column, int mostLastRows) {
      this.mostLastRows = mostLastRows;
      this.column = column;
    }

    void add(Trace.Point point, double anomalyScore, boolean opensStretch) {
      anomalies += point.anomaly() ? 1 : 0;
      if (opensStretch) {
        stretches.add(new Stretch(point, anomalyScore));
      } else {
        stretches.get(stretches.size() - 1).offer(point, anomalyScore);
      }
      if (lastRows.size() == mostLastRows) {
        lastRows.remove();
      }
      lastRows.add(point);
    }

    void halve() {
      int half = stretches.size() / 2;
      for (int i = 0; i < half; i++) {
        Stretch first = stretches.get(2 * i);
        Stretch second = stretches.get(2 * i + 1);
        first.offer(second.lowest, 0);
        first.offer(second.highest, 0);
        first.offer(second.mostAnomalous, second.anomalyScore);
        stretches.set(i, first);
      }
      stretches.subList(half, 2 * half).clear();
    }
  }

  /** The rows that stand for a stretch of neighbouring ones. */
  private static final class Stretch {
    Trace.Point lowest;
    Trace.Point highest;
    Trace.Point mostAnomalous;
    double anomalyScore;

    Stretch(Trace.Point first, double firstScore) {
      lowest = first;
      highest = first;
      mostAnomalous = first;
      anomalyScore = firstScore;
    }

    void offer(Trace.Point point, double itsScore) {
      if (point.value() < lowest.value() || Double.isNaN(lowest.value())) {
        lowest = point;
      }
      if (point.value() > highest.value() || Double.isNaN(highest.value())) {
        highest = point;
      }
      if (itsScore > anomalyScore) {
        mostAnomalous = point;
        anomalyScore = itsScore;
      }
    }
  }
}
