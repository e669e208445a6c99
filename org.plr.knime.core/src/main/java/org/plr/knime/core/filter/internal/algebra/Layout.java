package org.plr.knime.core.filter.internal.algebra;

/** How the arrays that a caller passes to a {@link Filter} hold a row's values. */
public enum Layout {
  /** One number a value. */
  REAL,
  /** Real and imaginary parts in turn. */
  PAIRS;

  public double real(double[] values, int index) {
    return values[this == PAIRS ? 2 * index : index];
  }

  public double imaginary(double[] values, int index) {
    return this == PAIRS ? values[2 * index + 1] : 0;
  }

  public void read(double[] values, ComplexVector into) {
    for (int i = 0; i < into.size(); i++) {
      into.set(i, real(values, i), imaginary(values, i));
    }
  }

  public void write(double[] values, int index, double real, double imaginary) {
    if (this == PAIRS) {
      values[2 * index] = real;
      values[2 * index + 1] = imaginary;
    } else {
      values[index] = real;
    }
  }

  /** Writes Σ weight_j·state_j for each target's weights. */
  public void predict(ComplexVector[] weights, ComplexVector state, double[] predictions) {
    for (int target = 0; target < weights.length; target++) {
      double imaginary = this == PAIRS ? weights[target].imaginaryOfProduct(state) : 0;
      write(predictions, target, weights[target].realOfProduct(state), imaginary);
    }
  }
}
