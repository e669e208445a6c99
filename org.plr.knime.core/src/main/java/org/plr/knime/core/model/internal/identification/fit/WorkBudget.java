package org.plr.knime.core.model.internal.identification.fit;

/**
 * The arithmetic that one stage of a search may still spend, so that a long or wide table ends with
 * the best fit so far. It counts operations, not time, so results repeat exactly.
 */
public final class WorkBudget {
  /** The stages that get a fresh allowance, which bounds the whole search. */
  private static final int RENEWALS = 7;

  private final double allowance;
  private double left;
  private int renewals;

  public WorkBudget(double allowance) {
    this.allowance = allowance;
    left = allowance;
  }

  /** Charges for making, whitening and multiplying so many columns. */
  void spend(int rows, int columns) {
    left -= (double) rows * columns * (20 + columns / 2.0);
  }

  public boolean isSpent() {
    return left < 0;
  }

  /** Begins another stage, of which there are only a few. */
  public void renew() {
    left = renewals++ < RENEWALS ? Math.max(left, allowance / 2) : left;
  }
}
