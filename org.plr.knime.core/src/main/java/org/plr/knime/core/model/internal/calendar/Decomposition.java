package org.plr.knime.core.model.internal.calendar;

import java.util.Arrays;
import java.util.List;

/**
 * A column on one scale, with its level shifts and seasons taken out. Arrays are not copied.
 *
 * <p>A forecaster that looks a whole season back counts rows, and so would be an hour off after a
 * clock change. So the aligned values have their seasons at an even pace, and the difference from
 * the clock's is part of each row's offset.
 */
public final class Decomposition {
  private final double[] aligned;
  private final double[] adjusted;
  private final double[] shifts;
  private final List<Profile> profiles;

  // By row; both grow as later rows are asked for.
  private double[] seasonal = {};
  private double[] offsets = {};

  /**
   * Takes the parts out of some values.
   *
   * @param shifts what brings each of the first rows to the last level
   */
  Decomposition(double[] values, double[] shifts, List<Profile> profiles) {
    this.shifts = shifts;
    this.profiles = profiles;
    aligned = new double[values.length];
    adjusted = new double[values.length];
    reach(values.length - 1);
    for (int row = 0; row < values.length; row++) {
      aligned[row] = values[row] + offsets[row];
      adjusted[row] = aligned[row] - seasonal[row];
    }
    if (Double.isNaN(aligned[0])) {
      // Every forecaster starts from the first row.
      adjusted[0] = Sequences.present(adjusted, adjusted.length)[0];
      aligned[0] = adjusted[0] + seasonal[0];
    }
  }

  /** The values, all brought to the last level and the last clock. */
  public double[] aligned() {
    return aligned;
  }

  /** The aligned values without their seasons. */
  public double[] adjusted() {
    return adjusted;
  }

  public List<Profile> profiles() {
    return profiles;
  }

  /** What is added to any row, past or future, to align it. */
  public double offset(int row) {
    reach(row);
    return offsets[row];
  }

  /** All seasons' effect on any aligned row. */
  public double seasonal(int row) {
    reach(row);
    return seasonal[row];
  }

  private void reach(int row) {
    int known = seasonal.length;
    if (row < known) {
      return;
    }
    int ahead = Math.max(0, row + 1 - aligned.length);
    seasonal = Arrays.copyOf(seasonal, row + 1 + ahead);
    offsets = Arrays.copyOf(offsets, seasonal.length);
    for (int next = known; next < seasonal.length; next++) {
      offsets[next] = next < shifts.length ? shifts[next] : 0;
      for (Profile profile : profiles) {
        double even = profile.atEvenPace(next);
        seasonal[next] += even;
        offsets[next] += profile.cycle().kind() == Cycle.Kind.ROWS ? 0 : even - profile.at(next);
      }
    }
  }

  /** By what factor errors will be larger on new rows than on those that the profiles have seen. */
  public double optimism() {
    double share = 0;
    for (Profile profile : profiles) {
      share += profile.parameterShare();
    }
    share = Math.min(0.7, share);
    return Math.sqrt((1 + share) / (1 - share));
  }
}
