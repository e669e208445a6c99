package org.plr.knime.core.model.internal.forecast.season;

import java.util.Arrays;
import java.util.List;

/** A column on one scale, with its level shifts and seasons taken out. Arrays are not copied. */
public final class Decomposition {
  private final double[] aligned;
  private final double[] adjusted;
  private final double[] offsets;
  private final List<Profile> profiles;

  /** Grows as later rows are asked for. */
  private double[] seasonal = {};

  Decomposition(double[] aligned, double[] adjusted, double[] offsets, List<Profile> profiles) {
    this.aligned = aligned;
    this.adjusted = adjusted;
    this.offsets = offsets;
    this.profiles = profiles;
  }

  /** The values, all brought to the last level. */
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

  /** What was added to a row to align it. */
  public double offset(int row) {
    return row < offsets.length ? offsets[row] : 0;
  }

  /** All seasons' effect on any row. */
  public double seasonal(int row) {
    if (row >= seasonal.length) {
      int known = seasonal.length;
      seasonal = Arrays.copyOf(seasonal, row + 1 + row / 8);
      for (int next = known; next < seasonal.length; next++) {
        seasonal[next] = sum(next);
      }
    }
    return seasonal[row];
  }

  private double sum(int row) {
    if (row < aligned.length && !Double.isNaN(aligned[row])) {
      return aligned[row] - adjusted[row];
    }
    double sum = 0;
    for (Profile profile : profiles) {
      sum += profile.at(row);
    }
    return sum;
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
