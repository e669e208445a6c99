package org.plr.knime.core.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.filter.internal.algebra.StartPoint;

/**
 * Where a filter starts, if not at rest. Every vector is in the TIB basis and holds real and
 * imaginary parts in turn, as {@link Filter#coefficients} returns them: 2n numbers. Immutable.
 */
public final class StartValues {
  /** Zero coefficients, a zero state, and the covariance that the prior gives. */
  public static final StartValues AT_REST = new StartValues(null, null, null);

  private static final double SYMMETRY_TOLERANCE = 1e-10;

  private final double @Nullable [][] coefficients;
  private final double @Nullable [][] covariance;
  private final double @Nullable [] state;

  private StartValues(
      double @Nullable [][] coefficients,
      double @Nullable [][] covariance,
      double @Nullable [] state) {
    this.coefficients = coefficients;
    this.covariance = covariance;
    this.state = state;
  }

  /** With ĉ₀, one vector for each target. Least squares then shrinks towards it, not to zero. */
  public StartValues withCoefficients(double[][] coefficientsByTarget) {
    return new StartValues(copy(coefficientsByTarget), covariance, state);
  }

  /**
   * With P₀, row by row, in place of the prior: Hermitian and positive definite. For the dense and
   * published engines.
   */
  public StartValues withCovariance(double[][] rows) {
    return new StartValues(coefficients, copy(rows), state);
  }

  /**
   * With z₁, the state that the first row is predicted from. For the dense and published engines.
   */
  public StartValues withState(double[] firstState) {
    return new StartValues(coefficients, covariance, firstState.clone());
  }

  StartPoint point() {
    return new StartPoint(coefficients, covariance, state);
  }

  /** Refuses values that do not suit the filter. Whoever factors P₀ checks that it is definite. */
  void check(FilterSpec spec, boolean complex) {
    int order = spec.basis().order();
    boolean takesCovariance = spec.engine() == Engine.DENSE || spec.engine() == Engine.PUBLISHED;
    if (!takesCovariance && (covariance != null || state != null)) {
      throw new InvalidInputException(
          "Only the dense and published engines can start from a given covariance or state.");
    }
    if (coefficients != null) {
      checkRows(coefficients, spec.targets(), "starting coefficients", order, complex);
    }
    if (covariance != null) {
      checkRows(covariance, order, "starting covariance", order, complex);
      checkHermitian(covariance);
    }
    if (state != null) {
      checkVector(state, "the starting state", order, complex);
    }
  }

  private static void checkRows(
      double[][] rows, int expected, String name, int order, boolean complex) {
    if (rows.length != expected) {
      throw new InvalidInputException(
          "Expected " + expected + " rows in the " + name + ", but found " + rows.length + ".");
    }
    for (int row = 0; row < expected; row++) {
      checkVector(rows[row], "row " + (row + 1) + " of the " + name, order, complex);
    }
  }

  private static void checkVector(double[] pairs, String place, int order, boolean complex) {
    if (pairs.length != 2 * order) {
      throw new InvalidInputException(
          "Expected "
              + 2 * order
              + " numbers in "
              + place
              + ", a real and an imaginary part for each state, but found "
              + pairs.length
              + ".");
    }
    for (int i = 0; i < pairs.length; i++) {
      if (!Double.isFinite(pairs[i])) {
        throw new InvalidInputException(
            "Entry "
                + (i / 2 + 1)
                + " of "
                + place
                + " holds "
                + pairs[i]
                + "; it must be finite.");
      }
      if (!complex && i % 2 == 1 && pairs[i] != 0) {
        throw new InvalidInputException(
            "Entry "
                + (i / 2 + 1)
                + " of "
                + place
                + " has an imaginary part; with real poles and a real series it must be real.");
      }
    }
  }

  private static void checkHermitian(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        double gap =
            Math.hypot(rows[i][2 * j] - rows[j][2 * i], rows[i][2 * j + 1] + rows[j][2 * i + 1]);
        if (gap > SYMMETRY_TOLERANCE * Math.sqrt(Math.abs(rows[i][2 * i] * rows[j][2 * j]))) {
          throw new InvalidInputException(
              "The starting covariance is not Hermitian at row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + ".");
        }
      }
    }
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
