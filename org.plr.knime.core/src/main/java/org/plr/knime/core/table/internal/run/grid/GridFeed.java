package org.plr.knime.core.table.internal.run.grid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.time.Grid;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Puts readings on their series' grid: one for each point, whose results go to all the rows that
 * are nearest to it. A column has the mean of its values there, or is missing. An input holds its
 * last value. Rows share a point only if they follow each other, so series should come one by one.
 *
 * <p>Measurements are not interpolated. That would let a prediction see the next row, and it smears
 * a dead time into the time constant.
 */
public final class GridFeed<S, X extends Exception> implements Feed<GridFeed.Point<S>, X> {
  /** Longer gaps are left to the series' clock, which bounds what it fills. */
  private static final int LONGEST_FILL = 1024;

  /** So is a pause of this length among steps of under an hour, as it may be a night. */
  private static final double LONGEST_PAUSE = 4 * 3600;

  private final Feed<S, X> rows;
  private final GridSteps steps;
  private final int columns;
  private final Map<String, Position> positions = new HashMap<>();
  private final Deque<Reading<Point<S>>> ready = new ArrayDeque<>();
  private @Nullable Reading<S> ahead;
  private boolean ended;
  private long written;

  /**
   * The table's rows at one point, of which there may be none.
   *
   * @param near the first row at or after the point, for messages
   */
  public record Point<S>(List<S> rows, S near) {}

  /** Where one series stands on its grid. */
  private static final class Position {
    final Grid grid;
    final double[] held;

    /** The inputs at the stored model's last row, for those that the table has not given yet. */
    double[] inherited = {};

    /** Null before a series' first point. */
    @Nullable String run;

    Stamp last;
    long point;

    Position(Grid grid, int width) {
      this.grid = grid;
      last = grid.origin();
      held = new double[width];
      Arrays.fill(held, Double.NaN);
    }
  }

  /** Takes the number of modelled columns, which come before the inputs in a reading. */
  public GridFeed(Feed<S, X> rows, GridSteps steps, int columns) {
    this.rows = rows;
    this.steps = steps;
    this.columns = columns;
  }

  @Override
  public @Nullable Reading<Point<S>> next() throws X {
    Reading<S> first = ready.isEmpty() ? peek() : null;
    if (first != null) {
      Stamp stamp = first.stamp();
      Position position = positions.get(first.group());
      if (stamp != null && steps.of(first.group()) > 0) {
        addPoints(first, stamp, position == null ? begin(first, stamp) : position);
      } else {
        if (position != null) {
          // A row without a stamp is taken to lie one step after the row before.
          position.point++;
        }
        ahead = null;
        ready.add(reading(first, List.of(first.source()), stamp, first.values()));
      }
    }
    return ready.poll();
  }

  private @Nullable Reading<S> peek() throws X {
    if (ahead == null && !ended) {
      ahead = rows.next();
      ended = ahead == null;
    }
    return ahead;
  }

  private Position begin(Reading<S> first, Stamp stamp) {
    double step = steps.of(first.group());
    GridSteps.End end = steps.endOf(first.group()).orElse(null);
    Grid grid = end == null ? Grid.around(stamp, step) : new Grid(end.stamp(), step);
    Position position = new Position(grid, first.values().length);
    if (end != null) {
      position.run = end.run();
      position.inherited = end.values();
    }
    positions.put(first.group(), position);
    return position;
  }

  /** Adds the point of a row, and the empty ones before it. */
  private void addPoints(Reading<S> first, Stamp given, Position position) throws X {
    Stamp stamp = given.nearest(position.last);
    long point = position.grid.nearest(stamp);
    boolean sameRun = first.run().equals(position.run);
    if (!sameRun || point < position.point) {
      Arrays.fill(position.held, Double.NaN);
    } else if (isFilled(point - position.point - 1, position.grid)) {
      for (long empty = position.point + 1; empty < point; empty++) {
        Stamp at = position.grid.stampOf(empty, stamp);
        ready.add(reading(first, List.of(), at, heldValues(position, sameRun && empty > 0)));
      }
    }
    position.run = first.run();
    position.last = stamp;
    position.point = point;

    List<S> sources = new ArrayList<>(1);
    double[] sums = new double[columns];
    int[] counts = new int[columns];
    for (Reading<S> row = first; row != null && isAt(row, first, position); row = peek()) {
      ahead = null;
      sources.add(row.source());
      Heap.requireForResult(
          (double) sources.size() * (double) rows.heapBytes(row.source()),
          "The rows of one step",
          "set the option \"step\" to a shorter one");
      take(row.values(), sums, counts, position.held);
    }
    double[] values = heldValues(position, sameRun && point > 0);
    for (int column = 0; column < columns; column++) {
      values[column] = sums[column] / counts[column];
    }
    ready.add(reading(first, sources, position.grid.stampOf(point, stamp), values));
  }

  private static boolean isFilled(long absent, Grid grid) {
    boolean mayBeNight =
        grid.origin().hasDate()
            && grid.step() < 3600
            && (double) absent * grid.step() > LONGEST_PAUSE;
    return absent <= LONGEST_FILL && !mayBeNight;
  }

  private boolean isAt(Reading<S> row, Reading<S> first, Position position) {
    Stamp stamp = row.stamp();
    return stamp != null
        && row.group().equals(first.group())
        && row.run().equals(first.run())
        && position.grid.nearest(stamp.nearest(position.last)) == position.point;
  }

  private void take(double[] values, double[] sums, int[] counts, double[] held) {
    for (int signal = 0; signal < values.length; signal++) {
      boolean given = Double.isFinite(values[signal]);
      if (given && signal < columns) {
        sums[signal] += values[signal];
        counts[signal]++;
      } else if (given) {
        held[signal] = values[signal];
      }
    }
  }

  private double[] heldValues(Position position, boolean followsModel) {
    double[] values = position.held.clone();
    for (int input = columns; followsModel && input < position.inherited.length; input++) {
      values[input] = Double.isNaN(values[input]) ? position.inherited[input] : values[input];
    }
    return values;
  }

  private Reading<Point<S>> reading(
      Reading<S> near, List<S> sources, @Nullable Stamp stamp, double[] values) {
    return new Reading<>(
        new Point<>(sources, near.source()),
        near.group(),
        near.run(),
        stamp,
        values,
        sources.size());
  }

  @Override
  public String place(Point<S> point) {
    return rows.place(point.near());
  }

  @Override
  public long heapBytes(Point<S> point) {
    return 64 + point.rows().size() * rows.heapBytes(point.near());
  }

  @Override
  public void write(Point<S> point, Cells appended) throws X {
    for (S row : point.rows()) {
      rows.write(row, appended);
      written++;
    }
  }

  @Override
  public void progress(long pointsWritten) throws X {
    rows.progress(written);
  }

  @Override
  public boolean isGathered() {
    return rows.isGathered();
  }
}
