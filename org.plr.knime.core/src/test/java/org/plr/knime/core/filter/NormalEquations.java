package org.plr.knime.core.filter;

import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/**
 * The regression by its definition, solved afresh at each row. It shares no code with the engines.
 * A complex vector is a real one of twice the length, and a complex matrix has 2×2 blocks.
 */
final class NormalEquations {
  private final Problem problem;
  private final double[] state;
  private final RealMatrix[] moments;
  private RealMatrix covariance;

  NormalEquations(Problem problem, double[][] coefficients) {
    this(problem, coefficients, priorCovariance(problem), new double[2 * problem.basis().order()]);
  }

  NormalEquations(Problem problem, double[][] coefficients, RealMatrix covariance, double[] state) {
    this.problem = problem;
    this.covariance = covariance;
    this.state = state.clone();
    moments = new RealMatrix[problem.targets()];
    for (int target = 0; target < moments.length; target++) {
      moments[target] = covariance.multiply(column(coefficients[target]));
    }
  }

  /** P₀ = ρ² Σ δ⁻ᵏ Aᵏbb*A*ᵏ. */
  private static RealMatrix priorCovariance(Problem problem) {
    int size = 2 * problem.basis().order();
    int channels = problem.basis().channels();
    RealMatrix sum = MatrixUtils.createRealMatrix(size, size);
    for (int channel = 0; channel < channels; channel++) {
      double[] response = new double[size];
      double[] pulse = new double[2 * channels];
      pulse[2 * channel] = problem.prior();
      problem.basis().advance(response, pulse);
      double weight = 1;
      while (weight * ComplexVector.dot(response, response) > 1e-24) {
        sum = sum.add(outerProduct(response).scalarMultiply(weight));
        problem.basis().advance(response, new double[2 * channels]);
        weight /= problem.forgetting();
      }
    }
    return sum;
  }

  /** zz*. */
  static RealMatrix outerProduct(double[] vector) {
    RealMatrix blocks = blocks(vector);
    return blocks.multiply(blocks.transpose());
  }

  private static RealMatrix blocks(double[] vector) {
    RealMatrix blocks = MatrixUtils.createRealMatrix(vector.length, 2);
    for (int i = 0; i < vector.length; i += 2) {
      blocks.setRow(i, new double[] {vector[i], -vector[i + 1]});
      blocks.setRow(i + 1, new double[] {vector[i + 1], vector[i]});
    }
    return blocks;
  }

  void update(double[] targets, double[] drive) {
    double[] values = problem.pairs(targets);
    covariance = outerProduct(state).add(covariance.scalarMultiply(problem.forgetting()));
    for (int target = 0; target < moments.length; target++) {
      double[] conjugate = {values[2 * target], -values[2 * target + 1]};
      RealMatrix added = blocks(state).multiply(column(conjugate));
      moments[target] = added.add(moments[target].scalarMultiply(problem.forgetting()));
    }
    problem.advance(state, drive);
  }

  double[][] coefficients() {
    double[][] coefficients = new double[moments.length][];
    for (int target = 0; target < moments.length; target++) {
      coefficients[target] = solve(moments[target]);
    }
    return coefficients;
  }

  double[] predictions() {
    return problem.output(coefficients(), state);
  }

  double leverage() {
    return whitenedProduct(state, state) / problem.forgetting();
  }

  double[] state() {
    return state.clone();
  }

  /** Re z₁*P⁻¹z₂. */
  double whitenedProduct(double[] first, double[] second) {
    return ComplexVector.dot(first, solve(column(second)));
  }

  private double[] solve(RealMatrix column) {
    return new LUDecomposition(covariance).getSolver().solve(column).getColumn(0);
  }

  private static RealMatrix column(double[] values) {
    return MatrixUtils.createColumnRealMatrix(values);
  }
}
