package org.plr.knime.core.model.internal.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.MonitorState;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * One fault signal for several columns. It has a model of its own, fitted to a {@link Sample} of
 * healthy rows, because the one-step model would follow a fault within a few rows. The fit is a
 * function of the sample, so only the sample is stored.
 */
public final class Monitor {
  /** The rows after which a learning monitor starts, and the fewest that a scoring one can use. */
  static final int ROWS_TO_START = 256;

  static final int LEAST_ROWS = 60;

  /**
   * Before so many rows, a learning monitor has not seen all that is healthy, and is more lenient.
   */
  private static final double YOUNG_ROWS = 1_500;

  /** It is fitted again when the sample has grown by this factor, which keeps a row's cost flat. */
  private static final double GROWTH = 1.5;

  /** A fault that never reached this score may be a false alarm, and is learnt once it is over. */
  private static final double CLEAR_FAULT = 2;

  /** A fault is the new normal once it has lasted so many rows, or as long as all before it. */
  private static final int LONGEST_FAULT = 1_000;

  /** So is a column's fault that comes so many times, each sooner than a false alarm may. */
  private static final int RECURRENCES = 3;

  private record Fit(Standardiser units, HealthyModel model, ControlLimits limits) {}

  private final Settings settings;
  private final int columns;
  private final Cells cells;
  private final Sample sample;
  private final Tracker tracker;
  private final FaultEpisode episode;

  /** By column: the last row of its last clear fault, and how many have come in a row. */
  private final double[] lastFaults;

  private final double[] recurrences;

  private boolean learning = true;
  private boolean awaitsHistory;

  /** The sample's rows at the last fit; 0 before the first. */
  private int fittedRows;

  /** Null until it is needed. */
  private @Nullable Fit fit;

  public Monitor(Settings settings) {
    this.settings = settings;
    columns = settings.columns().size();
    cells = new Cells(settings);
    sample = new Sample(cells.values.length);
    tracker = new Tracker(columns);
    episode = new FaultEpisode(settings.columns(), settings.falseAlarmRows());
    lastFaults = new double[columns];
    recurrences = new double[columns];
  }

  /** A generous estimate of the heap that a monitor takes, in bytes. */
  public static long heapBytes(Settings settings) {
    long width = new Cells(settings).values.length;
    return Sample.MOST_ROWS * (48 + Double.BYTES * width) + 4 * Double.BYTES * width * width;
  }

  /** Takes a row with its predictions, and adds its verdict to them. */
  public void next(double[] row, boolean firstOfRun, Outcome outcome) {

    boolean present = cells.next(row, outcome, learning && !episode.isOpen());
    boolean wasOpen = episode.isOpen();
    if (firstOfRun) {
      episode.close();
      tracker.forget();
    }
    if (firstOfRun || !present) {
      tracker.interrupt();
      sample.interrupt();
    }
    boolean familiar = followCalendar(outcome);
    MonitorState state = outcome.monitor();
    // The first row of a run only ends the fault of the run before.
    state.score = present ? judge(outcome.row, familiar && !(firstOfRun && wasOpen)) : Double.NaN;
    state.faulty = present && episode.isFaulty();
    state.causes = state.faulty ? episode.causes() : List.of();
    if (learning && (present || firstOfRun)) {
      learn(outcome.row, present, wasOpen);
    }
    state.fault = wasOpen || episode.isOpen() ? episode.describe() : null;
  }

  /** Returns whether the row's place in the calendar has been seen before. */
  private boolean followCalendar(Outcome outcome) {
    boolean familiar = true;
    for (int column = 0; column < columns; column++) {
      familiar &= !outcome.isUnfamiliar(column);
    }
    if (cells.hasNewSeasons()) {
      sample.changeSeasons();
    }
    return familiar;
  }

  private double judge(long row, boolean mayBegin) {
    fit = fit == null && fittedRows > 0 ? fitted() : fit;
    Fit now = fit;
    if (now == null) {
      return Double.NaN;
    }
    tracker.next(cells.values, now.units(), now.model());
    episode.next(row, tracker, now.model(), now.limits(), mayBegin);
    return now.limits().score(tracker.distances);
  }

  private void learn(long rows, boolean present, boolean wasOpen) {
    if (present) {
      sample.offer(cells.values, episode.isOpen() ? Sample.OPEN_FAULT : Sample.HEALTHY);
    }
    boolean tooLong = episode.isOpen() && episode.length() >= Math.min(LONGEST_FAULT, rows / 2);
    boolean ended = tooLong || (wasOpen && !episode.isOpen());
    boolean grown = sample.size() >= Math.max(ROWS_TO_START, GROWTH * fittedRows);
    if (ended || (grown && !episode.isOpen()) || sample.size() >= Sample.MOST_ROWS) {
      if (ended) {
        settle(rows, tooLong);
      }
      sample.tidy();
      refit();
    }
  }

  /** Decides whether the fault that ends here is to be learnt. */
  private void settle(long rows, boolean tooLong) {
    int label = Sample.HEALTHY;
    if (tooLong) {
      episode.close();
      tracker.forget();
    } else if (episode.peak() >= CLEAR_FAULT) {
      label = episode.mainCause();
      boolean soon = (double) rows - lastFaults[label] < settings.falseAlarmRows();
      recurrences[label] = soon ? recurrences[label] + 1 : 1;
      lastFaults[label] = (double) rows;
    }
    sample.relabel(Sample.OPEN_FAULT, label);
    if (label != Sample.HEALTHY && recurrences[label] >= RECURRENCES) {
      sample.relabel(label, Sample.HEALTHY);
    }
  }

  /** From here on nothing is learnt, and all rows so far count as healthy but an open fault's. */
  public void stopLearning() {
    learning = false;

    refit();
  }

  private void refit() {
    fittedRows = sample.size();
    fit = null;
    // The next fit has other units, in which the last rows would look like a jump.
    tracker.interrupt();
    if (!episode.isFaulty()) {
      tracker.forget();
    }
  }

  private @Nullable Fit fitted() {
    Training training =
        sample.training(
            fittedRows,
            label -> learning ? label == Sample.HEALTHY : label != Sample.OPEN_FAULT,
            columns);
    if (training == null) {
      return null;
    }
    double youth = learning ? Math.max(1, YOUNG_ROWS / training.size()) : 1;
    return new Fit(
        training.units,
        training.model(FoldMoments.NONE),
        new ControlLimits(training, youth * youth * settings.falseAlarmRows()));
  }

  /** For a model that was stored without a monitor. */
  public void awaitHistory() {
    awaitsHistory = true;
  }

  /** Such a monitor starts from the rows that the model has kept. */
  public void review(History history) {
    if (!awaitsHistory) {
      return;
    }
    awaitsHistory = false;
    Outcome unseasonal = new Outcome(columns);
    double[] row = new double[Signals.count(settings)];
    for (int at = 0; at < history.size(); at++) {
      boolean present = cells.next(history.row(at, row), unseasonal, true);
      if (history.startsRun(at) || !present) {
        sample.interrupt();
      }
      if (present) {
        sample.offer(cells.values, Sample.HEALTHY);
      }
      if (sample.size() >= Sample.MOST_ROWS) {
        sample.tidy();
      }
    }
    fittedRows = sample.size() >= ROWS_TO_START ? sample.size() : 0;
  }

  public void exchange(StateExchange state) {

    cells.exchange(state);
    sample.exchange(state.part("sample"));
    fittedRows = (int) state.count("fittedRows", fittedRows, sample.size());
    tracker.exchange(state.part("tracker"));
    episode.exchange(state.part("fault"));
    state.array("lastFaults", lastFaults);
    state.array("recurrences", recurrences);
  }
}
