package org.plr.knime.core.model.internal.guard;

import org.plr.knime.core.internal.StateExchange;

/**
 * Keeps outages and bursts of nonsense from the filters, which predict through them as through
 * missing values. An outage repeats one wild value from outside the column's range. A burst is wild
 * values far outside it, in close succession, that settle on no new level. What is left goes on to
 * the {@link WildGuard}.
 */
public final class BurstGuard {
  /** In standard deviations: a change this small joins two rows. */
  private static final double ORDINARY = 4;

  /** Far values within so many rows of each other belong to one burst. */
  private static final int CLOSE_ROWS = 8;

  /** A burst that lasts this long, or a quarter of the series, is the new normal. */
  private static final int MOST_ROWS = 200;

  private static final double SPREAD_SHARE = 0.25;

  private final WildGuard wild;

  /** The range of what the filters have seen in full. */
  private double lowest;

  private double highest;

  /** The last wild value from outside that range, and the last one that was repeated. */
  private double suspect;

  private double code;
  private long lastOutage;
  private long outageSpacing;

  /** Outages on a schedule are part of the series, to be learnt. */
  private boolean scheduled;

  private double previous;
  private long lastFar = -CLOSE_ROWS - 1;
  private long strangeRows;
  private long heldRows;
  private long burstRows;

  /** The mean square change within the burst. */
  private double spread;

  public BurstGuard(WildGuard wild) {
    this.wild = wild;
  }

  /** Whether the last value is now a better guess than the filters' prediction. */
  public boolean isLasting() {
    return heldRows > 0 && strangeRows > 1;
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
      release(value);
    }
    return jumped;
  }

  /** Whether a value is to be kept from the filters. */
  public boolean holds(
      double value, double predicted, double deviation, boolean explained, long row) {
    double level = value - wild.offset();
    double outside = Math.max(lowest - level, level - highest);
    if (outside <= 0 || explained || !wild.isStrange(value, predicted, deviation)) {
      spread = row - lastFar > CLOSE_ROWS ? 0 : spread;
      strangeRows = 0;
      return false;
    }
    double change = value - previous;
    boolean continues = strangeRows++ > 0;
    boolean steady = continues && Math.abs(change) <= ORDINARY * deviation;
    previous = value;
    if (isOutage(value, row)) {
      heldRows++;
      return true;
    }
    if (steady && heldRows > 0) {
      wild.shiftTo(value - predicted);
      release(value);
      return true;
    }
    return !steady && outside > highest - lowest && isBurst(change, row);
  }

  private boolean isOutage(double value, long row) {
    code = value == suspect ? value : code;
    suspect = value;
    if (value == code && heldRows == 0 && !scheduled) {
      long start = row - strangeRows + 1;
      long spacing = start - lastOutage;
      scheduled = outageSpacing > 0 && Math.abs(spacing - outageSpacing) <= spacing / 50;
      outageSpacing = lastOutage > 0 ? spacing : 0;
      lastOutage = start;
    }
    return value == code && !scheduled;
  }

  private boolean isBurst(double change, long row) {
    long rowsSince = row - lastFar;
    lastFar = row;
    if (rowsSince > CLOSE_ROWS) {
      burstRows = 0;
      return false;
    }
    spread += (spread == 0 ? 1 : SPREAD_SHARE) * (change * change - spread);
    burstRows += rowsSince;
    if (burstRows > Math.min(MOST_ROWS, row / 4)) {
      wild.tolerate(Math.sqrt(spread));
      return false;
    }
    heldRows++;
    return true;
  }

  private void release(double value) {
    previous = value;
    strangeRows = 0;
    heldRows = 0;
    spread = 0;
  }

  /** Follows each value that was not held, with the error that the filters got for it. */
  public void admitted(double value, double predicted, double error) {
    if (error == value - wild.offset() - predicted) {
      lowest = Math.min(lowest, predicted + error);
      highest = Math.max(highest, predicted + error);
    }
    previous = value;
    heldRows = 0;
  }

  public void exchange(StateExchange state) {
    lowest = state.number("lowest", lowest);
    highest = state.number("highest", highest);
    suspect = state.number("suspect", suspect);
    code = state.number("code", code);
    lastOutage = state.count("lastOutage", lastOutage);
    outageSpacing = state.count("outageSpacing", outageSpacing);
    scheduled = state.flag("scheduled", scheduled);
    previous = state.number("previous", previous);
    lastFar = (long) state.number("lastFar", (double) lastFar);
    strangeRows = state.count("strangeRows", strangeRows);
    heldRows = state.count("heldRows", heldRows);
    burstRows = state.count("burstRows", burstRows);
    spread = state.number("spread", spread);
  }
}
