package org.plr.knime.core.filter.internal.published;

/**
 * A rank-one TIB factor: the lower triangular F with a positive diagonal and FF* = I − sξξ*. Below
 * the diagonal, F_ij = ξ_i g_j, so it is built, applied and inverted in O(n).
 */
final class PublishedFactor {
  private final double[] vector;
  private final double[] diagonal;
  private final double[] columnWeights;

  PublishedFactor(int order) {
    vector = new double[order];
    diagonal = new double[order];
    columnWeights = new double[order];
  }

  /** Takes ξ and s = ±1. Where I − sξξ* is not positive definite, the factor holds NaN. */
  void set(double[] source, double sign) {
    double minor = 1;
    for (int j = 0; j < vector.length; j++) {
      double next = minor - sign * source[j] * source[j];
      vector[j] = source[j];
      diagonal[j] = Math.sqrt(next / minor);
      columnWeights[j] = -sign * source[j] / (minor * diagonal[j]);
      minor = next;
    }
  }

  double diagonal(int j) {
    return diagonal[j];
  }

  /** Element j of Fv, given v_j and the sum of the earlier elements' {@link #carry}. */
  double element(int j, double value, double carried) {
    return diagonal[j] * value + vector[j] * carried;
  }

  /** What element j of v hands on to the later elements of Fv. */
  double carry(int j, double value) {
    return columnWeights[j] * value;
  }

  /** v ← Fv. */
  void multiply(double[] values) {
    double carried = 0;
    for (int j = 0; j < values.length; j++) {
      double value = values[j];
      values[j] = element(j, value, carried);
      carried += carry(j, value);
    }
  }

  /** v ← F⁻¹v. */
  void solve(double[] values) {
    double carried = 0;
    for (int j = 0; j < values.length; j++) {
      values[j] = (values[j] - vector[j] * carried) / diagonal[j];
      carried += carry(j, values[j]);
    }
  }
}
