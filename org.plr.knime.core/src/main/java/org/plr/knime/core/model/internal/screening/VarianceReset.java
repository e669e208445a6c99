package org.plr.knime.core.model.internal.screening;

import org.plr.knime.core.internal.StateExchange;

/**
 * Tells when a burst of large errors is over, so that the error variance need not take thousands of
 * rows to forget it. Bursts that keep coming are part of the series, and stay in it.
 */
public final class VarianceReset {
  /** A burst has errors of so many times the standard deviation from before it. */
  private static final double LOUD = 5;

  private static final int LEAST_LOUD_ROWS = 4;

  /**
   * A block of so many rows ends a burst if its errors are below CALM times the inflated deviation.
   */
  private static final int BLOCK_ROWS = 16;

  private static final double CALM = 0.4;

  private static final double RECOVERED = 2;
  private static final int LONGEST_BURST = 1_000;
  private static final double MOST_RECENT_BURSTS = 3;
  private static final double FADING = 0.9995;

  /** The deviation before the burst; 0 outside one. */
  private double before;

  private long rows;
  private long loudRows;
  private double blockSquares;
  private double recentBursts;

  /**
   * Takes an error, and the lasting deviation before it. Returns the deviation to go on from if a
   * burst is over, and otherwise 0.
   */
  public double observe(double error, double deviation) {
    recentBursts *= recentBursts > 1 ? FADING : 1;
    if (before == 0) {
      if (Math.abs(error) <= LOUD * deviation) {
        return 0;
      }
      before = deviation;
      rows = 0;
      loudRows = 0;
      blockSquares = 0;
    }
    loudRows += Math.abs(error) > LOUD * before ? 1 : 0;
    blockSquares += error * error;
    if (++rows % BLOCK_ROWS != 0) {
      return 0;
    }
    double settled = Math.max(before, Math.sqrt(blockSquares / BLOCK_ROWS));
    blockSquares = 0;
    boolean burst = loudRows >= LEAST_LOUD_ROWS;
    boolean calmer = burst && settled < CALM * deviation && recentBursts < MOST_RECENT_BURSTS;
    // The filters need some rows to recover from a burst, so the variance is lowered in steps.
    boolean over =
        !burst
            || rows > LONGEST_BURST
            || (rows > BLOCK_ROWS && (calmer ? settled : deviation) < RECOVERED * before);
    recentBursts += over && burst ? 1 : 0;
    before = over ? 0 : before;
    return calmer ? settled : 0;
  }

  public void exchange(StateExchange state) {
    before = state.number("before", before);
    rows = state.count("rows", rows);
    loudRows = state.count("loudRows", loudRows);
    blockSquares = state.number("blockSquares", blockSquares);
    recentBursts = state.number("recentBursts", recentBursts);
  }
}
