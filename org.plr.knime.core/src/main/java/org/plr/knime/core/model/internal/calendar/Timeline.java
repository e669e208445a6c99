package org.plr.knime.core.model.internal.calendar;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.internal.signal.History;

/**
 * When a series' kept rows, and those to come, fall on the local clock. Row 0 is the first that it
 * covers. A row that came without a time is taken to lie one step from its neighbour.
 */
public final class Timeline {
  /** Of a series of which only the row count is known. */
  public static final Timeline NONE = new Timeline(new Times(List.of()), 0);

  private static final double WEEK_SECONDS = 7.0 * Cycle.DAY_SECONDS;

  /** Fewer rows cannot tell months from periods of four weeks. */
  private static final int LEAST_TIMED_ROWS = 7;

  private final Times times;
  private final int first;

  private Timeline(Times times, int first) {
    this.times = times;
    this.first = first;
  }

  /**
   * The timeline of the first so many rows of a history.
   *
   * @param lengths the seasons to expect, in rows, should the rows have no times
   * @param coming the times of so many rows after those, as far as they are known
   */
  public static Timeline of(
      History history, int rows, List<Double> lengths, IntFunction<List<LocalDateTime>> coming) {
    double[] known = new double[rows];
    Arrays.setAll(known, history::time);
    int start = 0;
    while (start < rows && Double.isNaN(known[start])) {
      start++;
    }
    double step = ClockCycles.step(known);
    for (int row = start + 1; row < rows; row++) {
      known[row] = Double.isNaN(known[row]) ? known[row - 1] + step : known[row];
    }
    // The rows of a model stored by release 1.1.0 have no times; later ones must show the week.
    boolean shown =
        rows - start >= LEAST_TIMED_ROWS && known[rows - 1] - known[start] >= 2 * WEEK_SECONDS;
    boolean timed = step > 0 && (2 * start < rows || shown);
    return new Timeline(
        timed
            ? new Times(known, start, step, coming)
            : new Times(lengths.stream().sorted().map(Cycle::ofRows).toList()),
        0);
  }

  /** Seconds since 1970 on the local clock; NaN for null. */
  public static double seconds(@Nullable LocalDateTime time) {
    return time == null
        ? Double.NaN
        : (double) time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.NANO_OF_SECOND) / 1e9;
  }

  /** The same times, with a later row as row 0. */
  public Timeline from(int row) {
    return new Timeline(times, first + row);
  }

  /** Whether the rows have times that keep to a step. */
  public boolean hasTimes() {
    return times.step > 0;
  }

  /** The seconds from row to row, or 0 without times. */
  public double step() {
    return times.step;
  }

  /** Any row's time, past or future, in seconds since 1970 on the local clock; NaN without. */
  public double time(int row) {
    return hasTimes() ? times.at(first + row) : Double.NaN;
  }

  /** The cycles that the times suggest, shortest first. The rows need not show them. */
  public List<Cycle> cycles() {
    return times.cycles;
  }

  /** Whether the first so many rows reach far enough to show a season. */
  boolean canTest(Cycle cycle, int rows) {
    return position(cycle, rows - 1) - position(cycle, 0) + 1 >= Profile.leastRows(cycle.period());
  }

  /** Whether a cycle's phase parts from the row count anywhere in the first so many rows. */
  boolean slips(Cycle cycle, int rows) {
    long first = position(cycle, 0);
    return IntStream.range(1, rows)
        .anyMatch(row -> (position(cycle, row) - first - row) % (long) cycle.period() != 0);
  }

  /** A row's position in a cycle of rows, or in one of the {@link #cycles}. */
  public long position(Cycle cycle, int row) {
    return cycle.kind() == Cycle.Kind.ROWS ? row : times.position(cycle, first + row);
  }

  /** The times of the kept rows, extended as later ones are asked for. */
  private static final class Times {
    final double step;
    final List<Cycle> cycles;
    private final int kept;
    private final IntFunction<List<LocalDateTime>> coming;
    private double[] seconds;

    /** By kind of cycle and kept row. Dates are slow, and every fit of a season asks for all. */
    private final Map<Cycle.Kind, long[]> positions = new EnumMap<>(Cycle.Kind.class);

    Times(List<Cycle> cycles) {
      this.cycles = cycles;
      step = 0;
      kept = 0;
      coming = count -> List.of();
      seconds = new double[0];
    }

    Times(double[] known, int start, double step, IntFunction<List<LocalDateTime>> coming) {
      this.step = step;
      this.coming = coming;
      kept = known.length;
      seconds = known;
      cycles = ClockCycles.of(Arrays.copyOfRange(known, start, kept), step);
      for (int row = start - 1; row >= 0; row--) {
        known[row] = nextOpen(known[row + 1], -step);
      }
    }

    long position(Cycle cycle, int row) {
      if (row >= kept) {
        return cycle.position(row, at(row));
      }
      long[] known = positions.get(cycle.kind());
      if (known == null) {
        known = new long[kept];
        Arrays.setAll(known, each -> cycle.position(each, seconds[each]));
        positions.put(cycle.kind(), known);
      }
      return known[row];
    }

    double at(int row) {
      if (row >= seconds.length) {
        List<LocalDateTime> given = coming.apply(2 * (row + 1 - kept));
        seconds = Arrays.copyOf(seconds, kept + 2 * (row + 1 - kept));
        for (int ahead = 0; kept + ahead < seconds.length; ahead++) {
          seconds[kept + ahead] =
              ahead < given.size()
                  ? seconds(given.get(ahead))
                  : nextOpen(seconds[kept + ahead - 1], step);
        }
      }
      return seconds[row];
    }

    /** Passes over the times of the week at which the series has no rows. */
    private double nextOpen(double from, double by) {
      double time = from + by;
      for (Cycle cycle : cycles) {
        while (cycle.kind() == Cycle.Kind.WEEK
            && !cycle.isOpen(time)
            && Math.abs(time - from) < WEEK_SECONDS) {
          time += by;
        }
      }
      return time;
    }
  }
}
