package org.plr.knime.core.model.internal.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Bank;
import org.plr.knime.core.model.internal.bank.plans.Seasonality;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.Holidays;
import org.plr.knime.core.model.internal.calendar.Profile;
import org.plr.knime.core.model.internal.calendar.RunningSeasons;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.screening.Screening;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The calendar in the one-step model. From time to time it fits the seasons to the kept rows, as a
 * forecast does, and on each row it tells the bank's seasonal members what to take out.
 */
final class SeriesSeasons {
  /**
   * The seasons are fitted again when the rows have grown by half, and from this many on when they
   * have doubled. So all fits together cost about twice the last.
   */
  private static final int YOUNG_ROWS = 1_000;

  private static final int MOST_ROWS_BETWEEN_FITS = 1 << 17;

  /** They are also fitted after each of a cycle's first rounds, which teach the most. */
  private static final double[] FIRST_ROUNDS = {1.5, 2, 3, 4};

  /**
   * Two weeks in seconds, less room for a clock change. Before them, the week's shape is too rough
   * to measure a level from.
   */
  private static final double FIRST_WEEKS = 13.9 * Cycle.DAY_SECONDS;

  /** The share of each error that corrects the seasons at its phase, as in Holt–Winters. */
  private static final double GAIN = 0.05;

  /** Members that start late first learn from so many earlier rows. */
  private static final int PRIMING_ROWS = 128;

  /** Keeps a factor and its inverse finite, whatever the errors have done to its logarithm. */
  private static final double MOST_LOGARITHM = 20;

  private final Settings settings;
  private final Scales scales;
  private final Bank bank;
  private final int columns;

  /** By signal. Like all that follows, they are in scaled units. */
  private final RunningSeasons[] sums;

  /** By column, in logarithms of the value plus its offset. */
  private final RunningSeasons[] products;

  private final double[] offsets;

  /** By column: whether the last fit found other seasons. It is cleared by the next row. */
  private final double[] changed;

  /** By column: how much the seasons' effect has changed since the row before. */
  private final double[] moves;

  private long row;
  private long nextFit;
  private double time;
  private double step;
  private boolean weekTested;

  SeriesSeasons(Settings settings, Scales scales, Bank bank) {
    this.settings = settings;
    this.scales = scales;
    this.bank = bank;
    columns = settings.columns().size();
    sums = new RunningSeasons[Signals.count(settings)];
    products = new RunningSeasons[columns];
    Arrays.setAll(sums, signal -> new RunningSeasons());
    Arrays.setAll(products, column -> new RunningSeasons());
    offsets = new double[columns];
    changed = new double[columns];
    moves = new double[columns];
  }

  /** Moves on to the next row. Without a time, that lies one step after the last. */
  void advance(double itsTime) {
    double lastTime = time;
    time = Double.isNaN(itsTime) ? time + step : itsTime;
    for (int signal = 0; signal < sums.length; signal++) {
      if (!sums[signal].isEmpty()) {
        if (signal < columns) {
          moves[signal] = moveOn(sums[signal], lastTime);
        } else {
          sums[signal].moveTo(row, time);
        }
        bank.adjustment(Seasonality.ADDITIVE).set(signal, sums[signal].effect(), 1);
      }
    }
    for (RunningSeasons product : products) {
      product.moveTo(row, time);
    }
    row++;
  }

  /** Returns the change of effect. The last row's is read anew, as the tables may have changed. */
  private double moveOn(RunningSeasons seasons, double lastTime) {
    seasons.moveTo(row - 1, lastTime);
    double before = seasons.effect();
    seasons.moveTo(row, time);
    return seasons.effect() - before;
  }

  /** Sets a column's factor, given the level shift that the filters do not see. */
  void multiply(int column, double levelShift) {
    if (!products[column].isEmpty()) {
      double gain = Math.exp(Scales.clamp(products[column].effect(), MOST_LOGARITHM));
      double height = offsets[column] - scales.zero(column) + levelShift;
      bank.adjustment(Seasonality.MULTIPLICATIVE).set(column, height * (gain - 1), gain);
    }
  }

  /** The scaled change that the seasons make in a column since the row before. */
  double move(int column) {
    return isSeasonal(column) ? moves[column] : 0;
  }

  /** The seconds from row to row, or 0 while they are not known. */
  double step() {
    return step;
  }

  boolean isSeasonal(int column) {
    return !sums[column].isEmpty();
  }

  /** The seasons' part of a column's present row, in the user's units. */
  double effect(int column) {
    return sums[column].isEmpty() ? 0 : scales.unit(column) * sums[column].effect();
  }

  /** Which of so many parts of its shortest season a column is in; 0 without a season. */
  int part(int column, int parts) {
    return sums[column].part(parts);
  }

  /**
   * Whether this is one of the first weekends of a column that follows the time of day, or the
   * Monday on which the filters still expect a weekend.
   */
  boolean isUnfamiliar(int column) {
    return awaitsWeek(column)
        && (Cycle.isWeekend(time) || Cycle.isWeekend(time - Cycle.DAY_SECONDS));
  }

  private boolean awaitsWeek(int column) {
    // The kept rows of a fast series never span two weeks, but it must not wait for ever.
    return !weekTested && (double) row * step < FIRST_WEEKS && sums[column].has(Cycle.Kind.DAY);
  }

  /** Whether a column's seasons have changed since this was last asked. */
  boolean takeChange(int column) {
    boolean was = changed[column] != 0;
    changed[column] = 0;
    return was;
  }

  /** Takes a column's scaled error, and the value that was predicted for it. */
  void correct(int column, double error, double predicted) {
    if (isUnfamiliar(column)) {
      return;
    }
    sums[column].correct(GAIN * error);
    if (!products[column].isEmpty()) {
      double height = predicted - scales.zero(column) + offsets[column];
      products[column].correct(height > 0 ? GAIN * Scales.clamp(error / height, 1) : 0);
    }
  }

  boolean isDue() {
    return row >= nextFit;
  }

  /**
   * Fits the seasons anew. The history must end with the last row.
   *
   * @param levelShifts by column, the scaled shift that the filters do not see
   */
  void review(History history, IntToDoubleFunction levelShifts) {
    int[] runStarts = history.runStarts();
    int first = runStarts.length == 0 ? 0 : runStarts[runStarts.length - 1];
    int rows = history.size() - first;
    Timeline timeline =
        Timeline.of(history, history.size(), List.of(), count -> List.of()).from(first);
    SeasonHints hints = new SeasonHints(settings.seasons(), timeline, settings.seasons().isEmpty());
    if (timeline.hasTimes()) {
      step = timeline.step();
      time = timeline.time(rows - 1);
      weekTested |= time - timeline.time(0) >= FIRST_WEEKS;
    }
    Screening clean = new Screening(settings, history);

    List<SeasonFit> adding = new ArrayList<>();
    List<SeasonFit> multiplying = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      double[] values = heights(clean, column, first);
      maskDaysOff(column, values, timeline);
      List<SeasonFit> fits = SeasonFit.ofColumn(values, hints);
      adding.add(fits.get(0));
      multiplying.add(fits.get(1));
    }
    SeasonFit richest =
        Collections.max(adding, Comparator.comparingInt(fit -> fit.profiles().size()));
    for (int input = columns; input < sums.length; input++) {
      adding.add(richest.ofInput(heights(clean, input, first)));
    }
    adopt(adding, multiplying, row - rows);
    follow(Seasonality.ADDITIVE, adding, levelShifts);
    follow(Seasonality.MULTIPLICATIVE, multiplying, levelShifts);

    Stream<Cycle> found = richest.profiles().stream().map(Profile::cycle);
    nextFit = row + rowsToNextFit(rows, Stream.concat(hints.all().stream(), found).toList());
  }

  /**
   * Leaves days off out of a column's kept rows. A moving holiday would be expected on the same
   * date next year, and until the week is known, a weekend would flatten the working day.
   */
  private void maskDaysOff(int column, double[] values, Timeline timeline) {
    boolean daily = timeline.hasTimes() && step <= Cycle.DAY_SECONDS;
    Holidays holidays = daily ? settings.holidays().map(Holidays::of).orElse(null) : null;
    boolean weekends = daily && awaitsWeek(column);
    for (int at = 0; at < values.length; at++) {
      if ((weekends && Cycle.isWeekend(timeline.time(at)))
          || (holidays != null && holidays.includes(timeline.time(at)))) {
        values[at] = Double.NaN;
      }
    }
  }

  /** A signal's kept rows from one on, over its unit. An input is delayed to where it acts. */
  private double[] heights(Screening clean, int signal, int first) {
    double[] values = clean.signal(signal);
    int from = first - (signal < columns ? 0 : settings.inputDelay());
    double unit = scales.unit(signal) > 0 ? scales.unit(signal) : Double.POSITIVE_INFINITY;
    double[] heights = new double[values.length - first];
    Arrays.setAll(
        heights, at -> Scales.clamp(values[Math.max(0, from + at)] / unit, Scales.LARGEST));
    return heights;
  }

  private void adopt(List<SeasonFit> adding, List<SeasonFit> multiplying, long firstRow) {
    for (int signal = 0; signal < sums.length; signal++) {
      boolean others = sums[signal].replace(adding.get(signal).profiles(), firstRow);
      bank.adjustment(Seasonality.ADDITIVE).set(signal, 0, 1);
      if (signal < columns) {
        changed[signal] = others ? 1 : 0;
        products[signal].replace(multiplying.get(signal).profiles(), firstRow);
        offsets[signal] = multiplying.get(signal).offset();
      }
    }
  }

  private long rowsToNextFit(int rows, List<Cycle> cycles) {
    double wait =
        Math.min(
            (rows < YOUNG_ROWS ? 0.5 : 1) * (double) Math.max(rows, row), MOST_ROWS_BETWEEN_FITS);
    for (Cycle cycle : cycles) {
      for (double rounds : FIRST_ROUNDS) {
        double ahead = Math.max(rounds * cycle.rows(), Profile.leastRows(cycle.rows())) + 1 - rows;
        wait = ahead > 0 && rows >= row ? Math.min(wait, ahead) : wait;
      }
    }
    return (long) Math.ceil(Math.max(wait, 4));
  }

  /** Tells the bank of a fit, with the last rows as its seasonal members would have seen them. */
  private void follow(Seasonality form, List<SeasonFit> fits, IntToDoubleFunction levelShifts) {
    int kept = fits.get(0).adjusted().length;
    double[][] rows = new double[Math.min(kept, PRIMING_ROWS)][sums.length];
    for (int signal = 0; signal < fits.size(); signal++) {
      double origin =
          scales.zero(signal) - (signal < columns ? levelShifts.applyAsDouble(signal) : 0);
      for (int at = 0; at < rows.length; at++) {
        double height = fits.get(signal).adjusted()[kept - rows.length + at];
        rows[at][signal] = Double.isFinite(height) ? origin + height : 0;
      }
    }
    bank.follow(
        form,
        column -> !fits.get(column).profiles().isEmpty(),
        column -> changed[column] != 0,
        rows);
  }

  void exchange(StateExchange state) {
    row = state.count("row", row);
    nextFit = state.count("nextFit", nextFit);
    time = state.number("time", time);
    step = state.number("step", step);
    weekTested = state.flag("weekTested", weekTested);
    state.array("offsets", offsets);
    state.array("changed", changed);
    for (int signal = 0; signal < sums.length; signal++) {
      sums[signal].exchange(state.part("sum" + signal));
    }
    for (int column = 0; column < columns; column++) {
      products[column].exchange(state.part("product" + column));
    }
  }
}
