package org.plr.knime.core.table.internal.time;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.Limit;
import org.plr.knime.core.internal.StateExchange;

/** Where one series stands in time. It checks each new stamp against the earlier ones. */
public final class Clock {
  /** What {@link #advance} returns for a row that the model must not see. */
  public static final int SKIP = -1;

  private static final int HOUR = 3600;

  private final Cadence cadence = new Cadence();

  /** The stamp of the last modelled row that had one. */
  private Stamp last;

  /** The greatest stamp so far; it is ahead of the last after a step back. */
  private Stamp latest;

  /** From here to the latest stamp no row is absent, so a stamp on that grid is a repeat. */
  private Stamp unbrokenSince;

  private long rowsWithoutStamp;
  private boolean clocksJustChanged;
  private String secondPlace = "the second row of a series in an earlier run";

  public Clock(Stamp first) {
    last = first;
    latest = first;
    unbrokenSince = first;
    cadence.observeDay(first);
  }

  /** The clock that {@link #exchange} saved. */
  public static Clock restore(Stamp.Kind kind, ZoneId zone, Map<String, double[]> state) {
    Clock clock = new Clock(new Stamp(kind, 0, 0, 0, zone));
    StateExchange.restore(state, clock::exchange);
    return clock;
  }

  public Clock copy() {
    return restore(last.kind(), last.zone(), StateExchange.save(this::exchange));
  }

  public Stamp last() {
    return last;
  }

  /** A row without a stamp is taken to lie one step after the row before. */
  public void advanceWithoutStamp() {
    rowsWithoutStamp = Math.min(rowsWithoutStamp + 1, Limit.GAP.maximum());
  }

  /**
   * Checks the next row's stamp. Returns the absent rows to fill in before it, or {@link #SKIP}.
   */
  public int advance(Stamp given, TimeFaults faults) {
    Stamp stamp = given.kind() == Stamp.Kind.TIME_OF_DAY ? onNearestDay(given) : given;
    cadence.observeDay(stamp);
    clocksJustChanged = !clocksJustChanged && isClockChange(stamp);
    int fill = 0;
    if (clocksJustChanged) {
      latest = stamp;
      unbrokenSince = stamp;
    } else if (stamp.since(latest) > 0) {
      faults.forward();
      fill = moveOn(stamp, faults);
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

  public Rhythm rhythm() {
    return cadence.rhythm(last);
  }

  /** The stamps of the coming rows; fewer, or none, where they are not known. */
  public List<Stamp> future(int rows) {
    return cadence.following(last, rowsWithoutStamp, rows);
  }

  public void exchange(StateExchange state) {
    last = last.exchange(state, "last");
    latest = latest.exchange(state, "latest");
    unbrokenSince = unbrokenSince.exchange(state, "unbrokenSince");
    rowsWithoutStamp = state.count("rowsWithoutStamp", rowsWithoutStamp, Limit.GAP.maximum());
    clocksJustChanged = state.flag("clocksJustChanged", clocksJustChanged);
    cadence.exchange(state);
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
    return absent > 0 ? faults.gap(absent) : 0;
  }

  /** The first interval had nothing to be compared with until now. */
  private void checkFirstInterval(Stamp second, TimeFaults faults) {
    long absent = Math.round(cadence.steps(unbrokenSince, second)) - 1;
    if (absent > 0) {
      faults.firstIntervalGap(absent, secondPlace);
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

  private boolean isClockChange(Stamp stamp) {
    double step = cadence.step();
    double shift = stamp.since(last) - step;
    return stamp.kind() == Stamp.Kind.LOCAL
        && step > 0
        && step < Stamp.DAY
        && Math.abs(Math.abs(shift) - HOUR) <= Math.min(step, HOUR) / 4
        && ClockChanges.explain(last.local(), stamp.local(), shift > 0 ? HOUR : -HOUR);
  }

  /** Times of day pass midnight: 00:05 after 23:55 is on the next day. */
  private Stamp onNearestDay(Stamp time) {
    long days = Math.floorDiv(last.whole() - time.whole() + Stamp.DAY / 2, Stamp.DAY);
    return time.at(time.local().plusDays(days));
  }
}
