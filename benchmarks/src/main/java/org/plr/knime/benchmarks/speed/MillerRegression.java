package org.plr.knime.benchmarks.speed;

import org.hipparchus.stat.regression.MillerUpdatingRegression;

/**
 * Hipparchus's updating QR regression. It cannot forget, and would have to solve for its
 * coefficients to predict, so it is timed on learning alone.
 */
final class MillerRegression implements Regression {
  private final PlainCascade basis;
  private final MillerUpdatingRegression regression;

  MillerRegression(PlainCascade basis) {
    this.basis = basis;
    int order = basis.state.length;
    regression = new MillerUpdatingRegression(order, false);
    // A prior of the identity. Without one the first n rows skip most of the matrix.
    for (int j = 0; j < order; j++) {
      double[] unit = new double[order];
      unit[j] = 1;
      regression.addObservation(unit, 0);
    }
  }

  @Override
  public double row(Noise noise) {
    double value = noise.next();
    regression.addObservation(basis.state, value);
    basis.advance(value);
    return 0;
  }
}
