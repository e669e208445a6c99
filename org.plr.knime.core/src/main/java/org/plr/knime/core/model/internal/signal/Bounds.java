package org.plr.knime.core.model.internal.signal;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;

/** What the earlier rows allow a one-step prediction and its interval to claim. */
public final class Bounds {
  /** So many values, none of them negative, show that a column cannot be. */
  private static final int LEAST_VALUES = 10;

  private static final double SIGNED = -1;

  private final boolean applies;
  private final boolean floored;

  /** By column: its values so far, up to {@link #LEAST_VALUES}, or {@link #SIGNED}. */
  private final double[] counts;

  public Bounds(Settings settings, Format format) {
    applies = format != Format.ONE && !settings.raw();
    floored = applies && !settings.allowNegative();
    counts = new double[settings.columns().size()];
  }

  /** Whether a prediction or an interval is left empty where no earlier row supports it. */
  public boolean needEvidence() {
    return applies;
  }

  /** The least that a column's prediction and its lower bound may be, in the user's units. */
  public double floor(int column) {
    return floored && isUnsigned(column) ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** Whether enough values have shown that a column is never negative. */
  public boolean isUnsigned(int column) {
    return counts[column] >= LEAST_VALUES;
  }

  /** Half the width of an interval, or NaN where nothing is known of the errors yet. */
  public double reach(double halfWidth) {
    return applies && halfWidth == 0 ? Double.NaN : halfWidth;
  }

  public void observe(double[] row) {
    for (int column = 0; applies && column < counts.length; column++) {
      if (Double.isFinite(row[column]) && counts[column] != SIGNED) {
        counts[column] = row[column] < 0 ? SIGNED : Math.min(counts[column] + 1, LEAST_VALUES);
      }
    }
  }

  public void exchange(StateExchange state) {
    if (applies && state.has("unsignedValues")) {
      state.array("unsignedValues", counts);
    } else {
      // Release 1.1.0 did not watch the signs where negative values were allowed.
      Arrays.fill(counts, SIGNED);
    }
  }
}
