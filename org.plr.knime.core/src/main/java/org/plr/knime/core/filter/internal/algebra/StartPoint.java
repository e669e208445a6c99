package org.plr.knime.core.filter.internal.algebra;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.FilterSpec;

/** Checked start values as the engines read them: real and imaginary parts in turn. */
public final class StartPoint {
  private final double @Nullable [][] coefficients;
  private final double @Nullable [][] covariance;
  private final double @Nullable [] state;

  public StartPoint(
      double @Nullable [][] coefficients,
      double @Nullable [][] covariance,
      double @Nullable [] state) {
    this.coefficients = coefficients;
    this.covariance = covariance;
    this.state = state;
  }

  public double @Nullable [][] coefficients() {
    return coefficients;
  }

  /** The row ĉ₀* of each target, in new vectors. */
  public ComplexVector[] weights(FilterSpec spec, boolean complex) {
    ComplexVector[] weights = ComplexVector.array(spec.targets(), spec.basis().order(), complex);
    if (coefficients != null) {
      for (int target = 0; target < weights.length; target++) {
        weights[target].set(ComplexVector.ofPairs(coefficients[target]).conjugate());
      }
    }
    return weights;
  }

  public double @Nullable [][] covariance() {
    return covariance;
  }

  public double @Nullable [] state() {
    return state;
  }
}
