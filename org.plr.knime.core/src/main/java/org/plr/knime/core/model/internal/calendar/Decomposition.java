package org.plr.knime.core.model.internal.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Sequences;

/** A column on one scale, with its level shifts and seasons taken out. Arrays are not copied. */
public final class Decomposition {
  private final double[] adjusted;
  private final double[] shifts;
  private final List<Profile> profiles;

  /** Grows as later rows are asked for. */
  private double[] seasonal = {};

  /**
   * Takes the parts out of some values.
   *
   * @param shifts what brings each of the first rows to the last level
   */
  Decomposition(double[] values, double[] shifts, List<Profile> profiles) {
    this.shifts = shifts;
    this.profiles = profiles;
    adjusted = new double[values.length];
    reach(values.length);
    Arrays.setAll(adjusted, row -> values[row] + offset(row) - seasonal[row]);
    if (Double.isNaN(adjusted[0])) {
      // Every forecaster starts from the first row.
      adjusted[0] = Sequences.present(adjusted, adjusted.length)[0];
    }
  }

  /** Takes the same seasons out of other values of the same rows, as {@link Profile#of} does. */
  public static Decomposition like(List<Profile> others, double[] values) {
    List<Profile> profiles = new ArrayList<>();
    double[] rest = values;
    for (Profile other : others) {
      profiles.add(other.of(rest));
      rest = profiles.get(profiles.size() - 1).removedFrom(rest);
    }
    return new Decomposition(values, new double[0], profiles);
  }

  /** The values without their seasons, all brought to the last level. */
  public double[] adjusted() {
    return adjusted;
  }

  public List<Profile> profiles() {
    return profiles;
  }

  /** What brings a row to the last level. */
  public double offset(int row) {
    return row < shifts.length ? shifts[row] : 0;
  }

  /** All seasons' effect on any row, past or future. */
  public double seasonal(int row) {
    if (row >= seasonal.length) {
      reach(2 * (row + 1) - adjusted.length);
    }
    return seasonal[row];
  }

  private void reach(int rows) {
    int known = seasonal.length;
    seasonal = Arrays.copyOf(seasonal, rows);
    for (Profile profile : profiles) {
      for (int row = known; row < rows; row++) {
        seasonal[row] += profile.at(row);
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
