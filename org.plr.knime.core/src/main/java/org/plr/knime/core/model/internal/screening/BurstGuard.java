package org.plr.knime.core.model.internal.screening;

import org.plr.knime.core.internal.StateExchange;

/**
 * Keeps outages and bursts of nonsense from the filters, which predict through them as through
 * missing values. An outage repeats one wild value from outside the column's range. A burst is wild
 * values far outside it, in close succession; one that lasts is accepted as a new level or as more
 * noise. What is left goes on to the {@link WildGuard}.
 */
public final class BurstGuard {
  /** In standard deviations: a change this small is no jump. */
  private static final double ORDINARY = 4;

  /** Strange values within so many rows of each other belong together. */
  private static final int CLOSE_ROWS = 8;

  /** The rows after which a burst is accepted, or a quarter of the series if that is less. */
  private static final int ROWS_FOR_LEVEL = 48;

  private static final int ROWS_FOR_NOISE = 200;

  /**
   * A burst is a new level if its changes are less than this share of its distance from the range.
   */
  private static final double LEVEL = 0.2;

  private static final double HUGE = 8;
  private static final double SPREAD_SHARE = 0.25;

  private final WildGuard wild;
  private final Recurrence schedule = new Recurrence();

  /** The range of what the filters have seen in full. */
  private double lowest;

  private double highest;

  /** The last strange value, and the last one that was repeated. */
  private double suspect;

  private double code;

  /** Of the latest burst: its first and last row, and whether it has had a value far out. */
  private long firstRow;

  private long lastRow;
  private boolean far;
  private long heldRows;

  /** The mean square change within the burst. */
  private double spread;

  public BurstGuard(WildGuard wild) {
    this.wild = wild;
  }

  /** Whether the last value is now a better guess than the filters' prediction. */
  public boolean isLasting() {
    return heldRows > 0 && lastRow > firstRow;
  }

  public double widen(double deviation) {
    return spread == 0 ? deviation : Math.sqrt(deviation * deviation + spread);
  }

  /** By what factor the filters' error may have grown while they ran on their own. */
  public double growth() {
    return heldRows == 0 ? 1 : Math.sqrt(Math.min(heldRows, CLOSE_ROWS) + 1.0);
  }

  /** The error that keeps filters which run on their own near the range that they know. */
  public double tether(double predicted) {
    double width = highest - lowest;
    return Math.max(lowest - width, Math.min(highest + width, predicted)) - predicted;
  }

  /** Early in a new run, takes a jump as a change of level. Returns whether there was one. */
  public boolean rejoins(double value, double predicted, double deviation) {
    boolean jumped = Math.abs(value - wild.offset() - predicted) > ORDINARY * deviation;
    if (jumped) {
      wild.rebase(value - predicted);
      release();
    }
    return jumped;
  }

  /**
   * Whether a value is to be kept from the filters.
   *
   * @param zero where the user's 0 lies on this scale
   */
  public boolean holds(double value, double predicted, double deviation, double zero, long row) {
    double level = value - wild.offset();
    double outside = Math.max(lowest - level, level - highest);
    boolean frozen = heldRows > 0 && value == code && value == suspect;
    if (!frozen && (outside <= 0 || !wild.isStrange(value, predicted, deviation))) {
      spread = row - lastRow > CLOSE_ROWS ? 0 : spread;
      return false;
    }
    double change = value - suspect;
    code = change == 0 ? value : code;
    suspect = value;
    // A lone peak is left to the WildGuard, which learns peaks that keep coming.
    boolean lone = lastRow == firstRow;
    if (!frozen && (lastRow == 0 || row - lastRow > CLOSE_ROWS)) {
      begin(row);
    } else {
      lone = false;
      spread += (spread == 0 ? 1 : SPREAD_SHARE) * (change * change - spread);
    }
    lastRow = row;
    far |= outside > highest - lowest;
    if (!isPlausible(value, zero)) {
      schedule.discredit();
    }
    if (schedule.isRoutine() || !(value == code || (far && !lone))) {
      return false;
    }
    heldRows++;
    return value == code || holdsOn(value - predicted, outside, row);
  }

  /** However regular they are, a positive column's negative values and huge codes are not real. */
  private boolean isPlausible(double value, double zero) {
    double bottom = lowest + wild.offset() - zero;
    double top = highest + wild.offset() - zero;
    boolean huge = Math.abs(value - zero) > HUGE * Math.max(top, -bottom);
    return !(value < zero && bottom >= 0) && !(huge && value == code);
  }

  private void begin(long row) {
    schedule.note(row);
    firstRow = row;
    far = false;
    spread = 0;
  }

  private boolean holdsOn(double offset, double outside, long row) {
    boolean level = Math.sqrt(spread) < LEVEL * outside;
    if (row - firstRow < Math.min(level ? ROWS_FOR_LEVEL : ROWS_FOR_NOISE, firstRow / 4)) {
      return true;
    }
    if (level) {
      wild.shiftTo(offset);
      release();
    } else {
      wild.tolerate(Math.sqrt(spread));
    }
    return level;
  }

  private void release() {
    heldRows = 0;
    spread = 0;
  }

  /** Follows each value that was not held, with the error that the filters got for it. */
  public void admitted(double value, double predicted, double error) {
    if (error == value - wild.offset() - predicted) {
      lowest = Math.min(lowest, predicted + error);
      highest = Math.max(highest, predicted + error);
    }
    heldRows = 0;
  }

  public void exchange(StateExchange state) {
    lowest = state.number("lowest", lowest);
    highest = state.number("highest", highest);
    suspect = state.number("suspect", suspect);
    code = state.number("code", code);
    firstRow = state.count("firstRow", firstRow);
    lastRow = state.count("lastRow", lastRow);
    far = state.flag("far", far);
    heldRows = state.count("heldRows", heldRows);
    spread = state.number("spread", spread);
    schedule.exchange(state.part("schedule"));
  }
}
