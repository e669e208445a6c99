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

  private final Cadence cadence = new Cadence();
  private final Silence silence = new Silence();

  /** The absent rows before the last row, if they are an alarm. */
  private long silentRows;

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
  private @Nullable GapJudge judge;

  /** The greatest stamp of the stored clock that this one goes on from. */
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
    cadence.observeDay(first);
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
    cadence.observeDay(first);
    if (judge != null) {
      cadence.beginTimetable(first);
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
    return Math.abs(stamp.since(runStart)) <= cadence.step() / 4 && latest.since(runStart) > 0;
  }

  public boolean hasPassed(Stamp stamp) {
    return stamp.since(latest) <= 0;
  }

  /** The rows that have followed the one at a passed stamp, if the series has kept to its step. */
  public long rowsSince(Stamp stamp) {
    boolean earlier = cadence.step() > 0 && stamp.since(latest) < 0;
    return rowsWithoutStamp + (earlier ? Math.round(cadence.steps(stamp, latest)) : 0);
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
    return judge == null || judge.isRegular();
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
    return judge == null
        && last.hasDate()
        && cadence.step() < Stamp.DAY
        && unbroken < Stamp.DAY
        && unbroken < ((double) cadence.intervals() - 1) * cadence.step();
  }

  /** A row without a stamp is taken to lie one step after the row before. */
  public void advanceWithoutStamp() {
    rowsWithoutStamp = Math.min(rowsWithoutStamp + 1, Limit.GAP.maximum());
  }

  /**
   * Checks the next row's stamp. Returns the absent rows to fill in before it, or {@link #SKIP}.
   */
  public int advance(Stamp given, TimeFaults faults) {
    Stamp stamp = given.nearest(last);
    judgeGaps(faults.judgesGaps());
    previous = stamp;

    cadence.observeDay(stamp);
    clocksJustChanged = !clocksJustChanged && isClockChange(last, stamp);
    int fill = 0;
    if (clocksJustChanged) {
      latest = stamp;
      unbrokenSince = stamp;
      inherited = null;
    } else if (stamp.since(latest) > 0) {
      faults.forward();
      fill = judge == null ? moveOn(stamp, faults) : moveOn(stamp, judge, faults);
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

  public Rhythm rhythm() {
    Rhythm rhythm = cadence.rhythm(last);
    return isRegular() ? rhythm : new Rhythm(rhythm.step(), rhythm.inSeconds(), 0, 0, 0);
  }

  /** The stamps of the coming rows; fewer, or none, where they are not known. */
  public List<Stamp> future(int rows) {
    return cadence.following(last, rowsWithoutStamp, rows);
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
    cadence.exchange(state);
    if (state.isRestoring() && state.has("gaps.judged")) {
      judge = new GapJudge();
    }
    if (judge != null) {
      judge.exchange(state.part("gaps"));
      silence.exchange(state.part("silence"));
    }
  }

  private void judgeGaps(boolean automatically) {
    if (automatically && judge == null) {
      judge = new GapJudge();
      cadence.beginTimetable(latest);
    } else if (!automatically && judge != null) {
      judge = null;
      cadence.dropTimetable();
    }
  }

  private int moveOn(Stamp stamp, GapJudge gaps, TimeFaults faults) {
    Stamp from = latest;
    latest = stamp;
    if (rowsWithoutStamp == 0) {
      cadence.observe(from, stamp);
    }
    if (cadence.intervals() == 0) {
      return 0;
    }
    double steps = cadence.steps(from, stamp) - (double) rowsWithoutStamp;
    if (steps >= 1.5 && GapJudge.isCarry(from, stamp, cadence.step())) {
      steps = 1;
    }
    if (!isWhole(steps) || steps > 1.5) {
      unbrokenSince = stamp;
    }
    if (!gaps.showsGap(steps)) {
      silence.pass(from, stamp);
      faults.gaps().passedOver(steps >= 1.5 && !gaps.isRegular());
      return 0;
    }
    long absent = Math.round(steps) - 1;
    silentRows = silence.isAlarm(from, stamp, absent, cadence) ? absent : 0;
    int fill = gaps.rowsToFill(absent, this::rhythm, faults.seasons());
    // What looks like a gap in the first weeks may turn out to be a day of rest or a lunch break.
    boolean early = stamp.hasDate() && cadence.intervals() * cadence.step() < 28.0 * Stamp.DAY;
    faults.gaps().judged(absent, fill, () -> !early || cadence.steps(from, stamp) >= 1.5);
    return fill;
  }

  private int moveOn(Stamp stamp, TimeFaults faults) {
    Stamp from = latest;
    latest = stamp;
    if (cadence.intervals() == 0) {
      if (rowsWithoutStamp == 0) {
        secondPlace = faults.place();
        unbrokenSince = from;
        cadence.observe(from, stamp);
      }
      return 0;
    }
    double steps = cadence.steps(from, stamp);
    long absent = Math.round(steps) - 1 - rowsWithoutStamp;
    if (rowsWithoutStamp == 0) {
      cadence.observe(from, stamp);
      if (cadence.intervals() == 2) {
        checkFirstInterval(from, faults);
      }
    }
    if (!isWhole(steps - 1) || steps > 1.5) {
      unbrokenSince = stamp;
    }
    return absent > 0 ? faults.gaps().found(absent) : 0;
  }

  /** The first interval had nothing to be compared with until now. */
  private void checkFirstInterval(Stamp second, TimeFaults faults) {
    long absent = Math.round(cadence.steps(unbrokenSince, second)) - 1;
    if (absent > 0) {
      faults.gaps().foundInFirstInterval(absent, secondPlace);
    }
  }

  private boolean isRepeat(Stamp stamp) {
    return stamp.since(last) == 0
        || stamp.since(latest) == 0
        || (cadence.step() > 0
            && stamp.since(unbrokenSince) >= 0
            && isWhole(cadence.steps(stamp, latest)));
  }

  private static boolean isWhole(double steps) {
    return Math.abs(steps - Math.rint(steps)) < 1e-6;
  }

  private boolean isClockChange(Stamp before, Stamp stamp) {
    double step = cadence.step();
    double shift = stamp.since(before) - step;
    return stamp.kind() == Stamp.Kind.LOCAL
        && step > 0
        && step < Stamp.DAY
        && Math.abs(Math.abs(shift) - HOUR) <= Math.min(step, HOUR) / 4
        && ClockChanges.explain(before.local(), stamp.local(), shift > 0 ? HOUR : -HOUR);
  }
}
