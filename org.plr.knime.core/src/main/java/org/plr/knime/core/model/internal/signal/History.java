package org.plr.knime.core.model.internal.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;

/**
 * The latest rows of a series, as they were given, up to a fixed number. Row 0 is the oldest that
 * is kept. Responses and forecasts are judged on them, and a short series is rebuilt from them.
 */
public final class History {
  private static final int MOST_ROWS = 1 << 15;
  private static final int LEAST_ROWS = 1 << 12;

  /** Wide tables keep fewer rows, so that a model stays near a megabyte. */
  private static final int MOST_VALUES = 1 << 17;

  private static final int SEASONS_KEPT = 3;
  private static final int FIRST_ROOM = 16;

  /** Stored numbers are finite, so this stands for a row without a time. */
  private static final double NO_TIME = Double.MAX_VALUE;

  private final int signals;
  private final int capacity;

  /** A ring of rows, which grows until it holds {@code capacity} of them. */
  private double[] values = {};

  private boolean[] startsRun = {};

  /** Empty until a row comes with a time. */
  private double[] times = {};

  private int oldest;
  private int size;

  public History(Settings settings, Format format) {
    signals = Signals.count(settings);
    capacity = format == Format.ONE ? 0 : capacity(settings);
  }

  private History(int signals, int capacity) {
    this.signals = signals;
    this.capacity = capacity;
  }

  /** The most rows that a model with these settings keeps. */
  public static int capacity(Settings settings) {
    int rows = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, MOST_VALUES / Signals.count(settings)));
    double longest = settings.seasons().stream().max(Double::compare).orElse(0.0);
    return Math.max(rows, SEASONS_KEPT * (int) Math.ceil(longest));
  }

  /** Keeps a row, which may be the first of a new run of the plant, with its {@link #time}. */
  public void add(double[] row, double time, boolean firstOfRun) {
    if (capacity == 0) {
      return;
    }
    if (size == startsRun.length && size < capacity) {
      resize(Math.min(capacity, size + Math.max(FIRST_ROOM, size / 4)));
    }
    int slot = slot(size);
    for (int signal = 0; signal < signals; signal++) {
      values[slot * signals + signal] = Double.isFinite(row[signal]) ? row[signal] : Double.NaN;
    }
    startsRun[slot] = firstOfRun;
    setTime(slot, time);
    if (size < capacity) {
      size++;
    } else {
      oldest = slot(1);
    }
  }

  private void setTime(int slot, double time) {
    if (times.length == 0 && !Double.isNaN(time)) {
      times = new double[startsRun.length];
      Arrays.fill(times, Double.NaN);
    }
    if (times.length > 0) {
      times[slot] = time;
    }
  }

  /** A row's time in seconds since 1970 on the local clock, or NaN. */
  public double time(int row) {
    return times.length == 0 ? Double.NaN : times[slot(row)];
  }

  /** Whether the next row would push the oldest out. */
  public boolean isFull() {
    return size == capacity;
  }

  public int size() {
    return size;
  }

  /** A signal's value in the user's units, or NaN. */
  public double value(int row, int signal) {
    return values[slot(row) * signals + signal];
  }

  /** Writes a row's values into {@code into}, and returns it. */
  public double[] row(int row, double[] into) {
    System.arraycopy(values, slot(row) * signals, into, 0, signals);
    return into;
  }

  /** A copy of the first so many rows. */
  public History upTo(int rows) {
    History first = new History(signals, capacity);
    double[] buffer = new double[signals];
    for (int row = 0; row < rows; row++) {
      first.add(row(row, buffer), time(row), startsRun(row));
    }
    return first;
  }

  /** All values of a signal, oldest first, in a new array. */
  public double[] signal(int signal) {
    double[] all = new double[size];
    for (int row = 0; row < size; row++) {
      all[row] = value(row, signal);
    }
    return all;
  }

  public boolean startsRun(int row) {
    return startsRun[slot(row)];
  }

  /** The rows after row 0 at which a new run of the plant begins. */
  public int[] runStarts() {
    return IntStream.range(1, size).filter(this::startsRun).toArray();
  }

  public void exchange(StateExchange state) {
    if (capacity == 0) {
      return;
    }
    int rows = (int) state.count("rows", size, capacity);
    if (state.isRestoring()) {
      resize(rows);
      size = rows;
    }
    for (int signal = 0; signal < signals; signal++) {
      exchangeSignal(state, signal);
    }
    for (int row : exchangeRows(state, "runStarts", runStarts())) {
      startsRun[slot(row)] = true;
    }
    exchangeTimes(state);
  }

  /** Only the times that break the step of the two rows before are stored. */
  private void exchangeTimes(StateExchange state) {
    int[] breaks =
        IntStream.range(0, times.length == 0 ? 0 : size)
            .filter(row -> Double.compare(time(row), timeInStep(row)) != 0)
            .toArray();
    int[] rows = exchangeRows(state, "timeRows", breaks);
    if (rows.length == 0) {
      return;
    }
    double[] listed = new double[rows.length];
    Arrays.setAll(listed, i -> Double.isNaN(time(rows[i])) ? NO_TIME : time(rows[i]));
    state.array("times", listed);
    int next = 0;
    for (int row = 0; state.isRestoring() && row < size; row++) {
      double time = next < rows.length && rows[next] == row ? listed[next++] : timeInStep(row);
      setTime(row, time == NO_TIME ? Double.NaN : time);
    }
  }

  private double timeInStep(int row) {
    return row < 2 ? Double.NaN : 2 * time(row - 1) - time(row - 2);
  }

  /** Stored numbers are finite, so the rows without a value are listed apart. */
  private void exchangeSignal(StateExchange state, int signal) {
    double[] all = signal(signal);
    int[] missing = IntStream.range(0, size).filter(row -> Double.isNaN(all[row])).toArray();
    Arrays.stream(missing).forEach(row -> all[row] = 0);
    state.array("values" + signal, all);
    for (int row : exchangeRows(state, "missing" + signal, missing)) {
      all[row] = Double.NaN;
    }
    for (int row = 0; state.isRestoring() && row < size; row++) {
      values[row * signals + signal] = all[row];
    }
  }

  /** A list of rows, which is left out when it is empty. */
  private int[] exchangeRows(StateExchange state, String name, int[] rows) {
    if (state.isRestoring() ? !state.has(name) : rows.length == 0) {
      return rows;
    }
    double[] listed = state.list(name, Arrays.stream(rows).asDoubleStream().toArray(), size);
    if (Arrays.stream(listed).anyMatch(row -> row < 0 || row >= size || row != Math.rint(row))) {
      throw state.refuse(name, "names a row that is not kept");
    }
    return Arrays.stream(listed).mapToInt(row -> (int) row).toArray();
  }

  /** Only for a ring that has not wrapped yet. */
  private void resize(int rows) {
    values = Arrays.copyOf(values, rows * signals);
    startsRun = Arrays.copyOf(startsRun, rows);
    times = times.length == 0 ? times : Arrays.copyOf(times, rows);
  }

  private int slot(int row) {
    int slot = oldest + row;
    return slot < capacity ? slot : slot - capacity;
  }
}
