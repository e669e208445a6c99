package org.plr.knime.core.model.internal.row;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.FrozenBank;
import org.plr.knime.core.model.internal.signal.Noise;

/**
 * By what factor the error's standard deviation grows over missing rows. It comes from the impulse
 * response, which is too costly to work out for every gap and changes slowly, so it is kept a
 * while.
 */
public final class GapGrowth {
  private static final int STEPS = 32;
  private static final int MOST_AGE = 512;

  /** By column and step: the variance as a multiple of the one-step variance. */
  private final double[][] growth;

  private long goodUntil;

  public GapGrowth(int columns) {
    growth = new double[columns][STEPS];
  }

  public boolean isStale(long row) {
    return row >= goodUntil;
  }

  public void refresh(long row, FrozenBank model, Noise noise) {
    goodUntil = row + 1 + Math.min(row / 8, MOST_AGE);
    double[][] variances = ClosedLoop.forecastVariances(model, noise, STEPS);
    for (int column = 0; column < growth.length; column++) {
      for (int step = 0; step < STEPS; step++) {
        double ratio = variances[column][step] / variances[column][0];
        growth[column][step] = Double.isNaN(ratio) ? step + 1 : Math.min(ratio, 1e12);
      }
    }
  }

  public double factor(int column, long missingRows) {
    if (missingRows == 0) {
      return 1;
    }
    double[] known = growth[column];
    if (missingRows < STEPS) {
      return Math.sqrt(known[(int) missingRows]);
    }
    double slope = (known[STEPS - 1] - known[STEPS - 9]) / 8;
    return Math.sqrt(known[STEPS - 1] + slope * (double) (missingRows - STEPS + 1));
  }

  public void exchange(StateExchange state) {
    goodUntil = state.count("goodUntil", goodUntil);
    for (int column = 0; goodUntil > 0 && column < growth.length; column++) {
      state.array("column" + column, growth[column]);
    }
  }
}
