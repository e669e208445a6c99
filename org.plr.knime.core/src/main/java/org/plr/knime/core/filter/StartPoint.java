package org.plr.knime.core.filter;

import org.jspecify.annotations.Nullable;

/** Checked start values as the engines read them: real and imaginary parts in turn. */
final class StartPoint {
  private final double @Nullable [][] coefficients;
  private final double @Nullable [][] covariance;
  private final double @Nullable [] state;

  StartPoint(
      double @Nullable [][] coefficients,
      double @Nullable [][] covariance,
      double @Nullable [] state) {
    this.coefficients = coefficients;
    this.covariance = covariance;
    this.state = state;
  }

  double @Nullable [][] coefficients() {
    return coefficients;
  }

  /** The row ĉ₀* of each target, in new vectors. */
  ComplexVector[] weights(FilterSpec spec, boolean complex) {
    ComplexVector[] weights = ComplexVector.array(spec.targets(), spec.basis().order(), complex);
    if (coefficients != null) {
      for (int target = 0; target < weights.length; target++) {
        weights[target].set(ComplexVector.ofPairs(coefficients[target]).conjugate());
      }
    }
    return weights;
  }

  double @Nullable [][] covariance() {
    return covariance;
  }

  double @Nullable [] state() {
    return state;
  }
}
