package org.plr.knime.core.table.internal.time;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.Limit;
import org.plr.knime.core.internal.StateExchange;

/** Where one series stands in time. It checks each new stamp against the earlier ones. */
public final class Clock {
  /** What {@link #advance} returns for a row that the model must not see. */
  public static final int SKIP = -1;

  private static final int HOUR = 3600;

  private final StepEstimator estimator = new StepEstimator();
  private final Silence silence = new Silence();

  /** The absent rows before the last row, if they are an alarm. */
  private long silentRows;

  /** Whether the coming row is a point of a grid at which the table has none. */
  private boolean atEmptyPoint;

  /** The stamp of the last modelled row that had one. */
  private Stamp last;

  /** The greatest stamp so far; it is ahead of the last after a step back. */
  private Stamp latest;

  /** From here to the latest stamp no row is absent, so a stamp on that grid is a repeat. */
  private Stamp unbrokenSince;

  private long rowsWithoutStamp;
  private boolean clocksJustChanged;

  /** The step of the grid that the series' rows are put on; 0 if they are taken as they come. */
  private double gridStep;

  private String secondPlace = "the second row of a series in an earlier run";

  /** Null unless gaps are judged automatically. */
  private @Nullable GapDetector detector;

  /** The latest stamp of the stored model, where this clock resumes one. */
  private @Nullable Stamp inherited;

  /** The first stamp of the present run. */
  private Stamp runStart;

  /** The stamp of this table's last row, whether or not it was modelled. */
  private @Nullable Stamp previous;

  private Clock(Stamp first) {
    last = first;
    latest = first;
    unbrokenSince = first;
    runStart = first;
    estimator.observeDay(first);
  }

  /** The clock of a series whose first stamp a table has just given. */
  public static Clock startingAt(Stamp first) {
    Clock clock = new Clock(first);

    clock.previous = first;
    return clock;
  }

  /** The clock that {@link #exchange} saved. */
  public static Clock restore(Stamp.Kind kind, ZoneId zone, Map<String, double[]> state) {
    Clock clock = new Clock(new Stamp(kind, 0, 0, 0, zone));
    StateExchange.restore(state, clock::exchange);
    return clock;
  }

  /** A copy that goes on with the rows of another table. */
  public Clock copy() {
    Clock copy = restore(last.kind(), last.zone(), StateExchange.save(this::exchange));
    copy.inherited = latest;
    return copy;
  }

  /** Takes the first stamp of another run, which need not follow the last. The step is kept. */
  public void restart(Stamp first) {
    last = first;
    latest = first;
    unbrokenSince = first;
    runStart = first;
    previous = first;
    inherited = null;
    rowsWithoutStamp = 0;
    clocksJustChanged = false;
    estimator.observeDay(first);
    if (detector != null) {
      estimator.beginTimetable(first);
    }
  }

  /** Whether a stamp is earlier than the one before it in this table, and no clock change. */
  public boolean stepsBack(Stamp stamp) {
    return previous != null
        && stamp.nearest(previous).since(previous) < 0
        && (clocksJustChanged || !isClockChange(previous, stamp));
  }

  /** Whether a stamp goes back a good part of the way to where the present run began, or beyond. */
  public boolean startsOver(Stamp stamp) {
    return previous != null
        && stepsBack(stamp)
        && previous.since(stamp.nearest(previous)) >= previous.since(runStart) / 4;
  }

  /** Whether a stamp is the first of the present run, give or take a quarter of a step. */
  public boolean isAtStartOfRun(Stamp stamp) {
    return Math.abs(stamp.since(runStart)) <= estimator.step() / 4 && latest.since(runStart) > 0;
  }

  public boolean hasPassed(Stamp stamp) {
    return stamp.since(latest) <= 0;
  }

  /** The rows that have followed the one at a passed stamp, if the series has kept to its step. */
  public long rowsSince(Stamp stamp) {
    boolean earlier = estimator.step() > 0 && stamp.since(latest) < 0;
    return rowsWithoutStamp + (earlier ? Math.round(estimator.steps(stamp, latest)) : 0);
  }

  /** Whether the series has had a row at every step since a passed stamp. */
  public boolean isUnbrokenSince(Stamp stamp) {
    return stamp.since(unbrokenSince) >= 0;
  }

  /** The rows of the present run, if it has kept to its step. */
  public long rowsOfRun() {
    return rowsSince(runStart) + 1;
  }

  /** Whether the rows keep to a step, as far as that has been judged. */
  public boolean isRegular() {
    return detector == null || detector.isRegular();
  }

  public double gridStep() {
    return gridStep;
  }

  public void setGridStep(double step) {
    gridStep = step;
  }

  public Stamp last() {
    return last;
  }

  /**
   * Whether the series has had a gap within its last day that no timetable explains, as a night.
   */
  public boolean mayRestUnseen() {
    double unbroken = latest.since(unbrokenSince);
    return detector == null
        && last.hasDate()
        && estimator.step() < Stamp.DAY
        && unbroken < Stamp.DAY
        && unbroken < ((double) estimator.intervals() - 1) * estimator.step();
  }

  /** A row without a stamp is taken to lie one step after the row before. */
  public void advanceWithoutStamp() {
    rowsWithoutStamp = Math.min(rowsWithoutStamp + 1, Limit.GAP.maximum());
  }

  /** Says whether the next stamp is that of a grid point without a row of the table. */
  public void expectEmptyPoint(boolean empty) {
    atEmptyPoint = empty;
  }

  /**
   * Checks the next row's stamp. Returns the absent rows to fill in before it, or {@link #SKIP}.
   */
  public int advance(Stamp given, TimeFaults faults) {
    Stamp stamp = given.nearest(last);
    judgeGaps(faults.judgesGaps());
    previous = stamp;

    estimator.observeDay(stamp);
    clocksJustChanged = !clocksJustChanged && isClockChange(last, stamp);
    int fill = 0;
    if (clocksJustChanged) {
      latest = stamp;
      unbrokenSince = stamp;
      inherited = null;
    } else if (stamp.since(latest) > 0) {
      faults.forward();
      fill = detector == null ? moveOn(stamp, faults) : moveOn(stamp, detector, faults);
    } else if (inherited != null && stamp.since(inherited) <= 0) {
      if (faults.behindModel(stamp.since(last) < 0, isRepeat(stamp))) {
        return SKIP;
      }
    } else {
      boolean skip = stamp.since(last) < 0 && faults.outOfOrder();
      if (stamp.since(last) > 0) {
        faults.forward();
      }
      if ((isRepeat(stamp) && faults.repeated()) || skip) {
        return SKIP;
      }
    }
    last = stamp;
    rowsWithoutStamp = 0;
    return fill;
  }

  /**
   * How many rows were absent before the one last {@linkplain #advance advanced} to, where the
   * series has always had them. Each call after the first gives 0.
   */
  public long takeSilentRows() {
    long rows = silentRows;
    silentRows = 0;
    return rows;
  }

  public SamplingRate rhythm() {
    SamplingRate rhythm = estimator.rhythm(last);
    return isRegular() ? rhythm : new SamplingRate(rhythm.step(), rhythm.inSeconds(), 0, 0, 0);
  }

  /** The stamps of the coming rows; fewer, or none, where they are not known. */
  public List<Stamp> future(int rows) {
    return estimator.following(last, rowsWithoutStamp, rows);
  }

  public void exchange(StateExchange state) {
    last = last.exchange(state, "last");
    latest = latest.exchange(state, "latest");
    unbrokenSince = unbrokenSince.exchange(state, "unbrokenSince");
    boolean ownStart =
        state.isRestoring() ? state.has("runStart") : !runStart.equals(unbrokenSince);
    runStart = ownStart ? runStart.exchange(state, "runStart") : unbrokenSince;
    rowsWithoutStamp = state.count("rowsWithoutStamp", rowsWithoutStamp, Limit.GAP.maximum());
    clocksJustChanged = state.flag("clocksJustChanged", clocksJustChanged);
    if (state.isRestoring() ? state.has("gridStep") : gridStep > 0) {
      gridStep = state.number("gridStep", gridStep);
    }
    estimator.exchange(state);
    if (state.isRestoring() && state.has("gaps.judged")) {
      detector = new GapDetector();
    }
    if (detector != null) {
      detector.exchange(state.part("gaps"));
      silence.exchange(state.part("silence"));
    }
  }

  private void judgeGaps(boolean automatically) {
    if (automatically && detector == null) {
      detector = new GapDetector();
      estimator.beginTimetable(latest);
    } else if (!automatically && detector != null) {
      detector = null;
      estimator.dropTimetable();
    }
  }

  private int moveOn(Stamp stamp, GapDetector gaps, TimeFaults faults) {
    Stamp from = latest;
    latest = stamp;
    if (rowsWithoutStamp == 0) {
      estimator.observe(from, stamp);
    }
    if (estimator.intervals() == 0) {
      return 0;
    }
    double steps = estimator.steps(from, stamp) - (double) rowsWithoutStamp;
    if (steps >= 1.5 && GapDetector.isCarry(from, stamp, estimator.step())) {
      steps = 1;
    }
    if (!isWhole(steps) || steps > 1.5) {
      unbrokenSince = stamp;
    }
    if (!gaps.showsGap(steps)) {
      if (atEmptyPoint) {
        silence.passEmptyPoint(from);
      } else {
        silentRows = silence.pass(from, stamp, estimator);
      }
      faults.gaps().passedOver(steps >= 1.5 && !gaps.isRegular());
      return 0;
    }
    long absent = Math.round(steps) - 1;
    silentRows = silence.isAlarm(from, stamp, absent, estimator) ? absent : 0;
    int fill = gaps.rowsToFill(absent, this::rhythm, faults.seasons());
    // A gap in the first four weeks is reported only if the final timetable does not explain it.
    boolean early = stamp.hasDate() && estimator.intervals() * estimator.step() < 28.0 * Stamp.DAY;
    faults.gaps().judged(absent, fill, () -> !early || estimator.steps(from, stamp) >= 1.5);
    return fill;
  }

  private int moveOn(Stamp stamp, TimeFaults faults) {
    Stamp from = latest;
    latest = stamp;
    if (estimator.intervals() == 0) {
      if (rowsWithoutStamp == 0) {
        secondPlace = faults.place();
        unbrokenSince = from;
        estimator.observe(from, stamp);
      }
      return 0;
    }
    double steps = estimator.steps(from, stamp);
    long absent = Math.round(steps) - 1 - rowsWithoutStamp;
    if (rowsWithoutStamp == 0) {
      estimator.observe(from, stamp);
      if (estimator.intervals() == 2) {
        checkFirstInterval(from, faults);
      }
    }
    if (!isWhole(steps - 1) || steps > 1.5) {
      unbrokenSince = stamp;
    }
    return absent > 0 ? faults.gaps().found(absent) : 0;
  }

  /** A gap between the first two rows shows only once the second interval is known. */
  private void checkFirstInterval(Stamp second, TimeFaults faults) {
    long absent = Math.round(estimator.steps(unbrokenSince, second)) - 1;
    if (absent > 0) {
      faults.gaps().foundInFirstInterval(absent, secondPlace);
    }
  }

  private boolean isRepeat(Stamp stamp) {
    return stamp.since(last) == 0
        || stamp.since(latest) == 0
        || (estimator.step() > 0
            && stamp.since(unbrokenSince) >= 0
            && isWhole(estimator.steps(stamp, latest)));
  }

  private static boolean isWhole(double steps) {
    return Math.abs(steps - Math.rint(steps)) < 1e-6;
  }

  private boolean isClockChange(Stamp before, Stamp stamp) {
    double step = estimator.step();
    double shift = stamp.since(before) - step;
    return stamp.kind() == Stamp.Kind.LOCAL
        && step > 0
        && step < Stamp.DAY
        && Math.abs(Math.abs(shift) - HOUR) <= Math.min(step, HOUR) / 4
        && ClockChanges.explain(before.local(), stamp.local(), shift > 0 ? HOUR : -HOUR);
  }
}
