package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.filter.Problem.Kind;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/** Seeded properties of srdf and dense, over random poles, directions, priors and δ. */
class LeastSquaresTest {
  private static final double TOLERANCE = 1e-9;

  static List<Problem> smallProblems() {
    return problems(1, 2, 5, 8);
  }

  static List<Problem> largeProblems() {
    return problems(17, 43, 70);
  }

  private static List<Problem> problems(int... orders) {
    List<Problem> problems = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (int channels : new int[] {1, 2, 4}) {
        for (int order : orders) {
          Problem problem = Problem.random(kind, channels, order, order);
          // The kernels for one channel treat the first target apart from the others.
          problems.add(channels == 1 ? problem.withTargets(order == 5 ? 2 : 1) : problem);
        }
      }
    }
    return problems;
  }

  @ParameterizedTest
  @MethodSource("smallProblems")
  void bothSolveTheNormalEquations(Problem problem) {
    Random random = new Random(1);
    double[][] zeros = new double[problem.targets()][2 * problem.basis().order()];
    double[][] given = problem.randomCoefficients(random);
    StartValues start = StartValues.AT_REST.withCoefficients(given);
    for (Engine engine : List.of(Engine.SRDF, Engine.DENSE)) {
      assertFollows(problem, problem.create(engine), new NormalEquations(problem, zeros));
      assertFollows(problem, problem.create(engine, start), new NormalEquations(problem, given));
    }
  }

  @ParameterizedTest
  @MethodSource("smallProblems")
  void denseStartsFromAGivenCovarianceAndState(Problem problem) {
    Random random = new Random(2);
    int order = problem.basis().order();
    RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(2 * order);
    for (int i = 0; i < 3; i++) {
      covariance = covariance.add(NormalEquations.outerProduct(problem.reachableState(random)));
    }
    double[][] rows = new double[order][2 * order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        rows[i][2 * j] = covariance.getEntry(2 * i, 2 * j);
        rows[i][2 * j + 1] = covariance.getEntry(2 * i + 1, 2 * j);
      }
    }
    double[][] coefficients = problem.randomCoefficients(random);
    double[] state = problem.reachableState(random);
    StartValues start =
        StartValues.AT_REST.withCoefficients(coefficients).withCovariance(rows).withState(state);

    assertFollows(
        problem,
        problem.create(Engine.DENSE, start),
        new NormalEquations(problem, coefficients, covariance, state));
  }

  @ParameterizedTest
  @MethodSource("largeProblems")
  void theyAgreeOverLongRuns(Problem problem) {
    Random random = new Random(3);
    Filter srdf = problem.create(Engine.SRDF);
    Filter dense = problem.create(Engine.DENSE);
    for (int block = 0; block < 40; block++) {
      problem.feed(random, block, srdf, dense);
      assertArrayEquals(problem.predict(dense), problem.predict(srdf), TOLERANCE);
      assertEquals(dense.leverage(), srdf.leverage(), TOLERANCE * (1 + dense.leverage()));
    }
    assertArrayEquals(dense.coefficients(0), srdf.coefficients(0), TOLERANCE);
  }

  private static void assertFollows(Problem problem, Filter filter, NormalEquations exact) {
    Random random = new Random(4);
    for (int row = 0; row < 30; row++) {
      assertArrayEquals(exact.predictions(), problem.predict(filter), TOLERANCE, "row " + row);
      assertEquals(exact.leverage(), filter.leverage(), TOLERANCE * (1 + exact.leverage()));
      if (row < 3 || row == 29) {
        double[][] expected = exact.coefficients();
        for (int target = 0; target < expected.length; target++) {
          assertArrayEquals(expected[target], filter.coefficients(target), TOLERANCE);
        }
        assertWhitens(problem, filter.freeze(), exact);
      }
      double[] targets = Problem.noise(random, problem.targetWidth());
      double[] drive = Problem.noise(random, problem.driveWidth());
      filter.update(targets, drive);
      exact.update(targets, drive);
    }
  }

  private static void assertWhitens(Problem problem, FrozenFilter frozen, NormalEquations exact) {
    Random random = new Random(5);
    double[] first = frozen.whitenedState().clone();
    double[] state = exact.state();
    for (int step = 0; step < 4; step++) {
      double[] drive = Problem.noise(random, problem.driveWidth());
      frozen.advance(drive);
      problem.advance(state, drive);
    }
    double[] last = frozen.whitenedState();
    double norm = exact.whitenedProduct(state, state);
    assertEquals(norm, ComplexVector.dot(last, last), TOLERANCE * (1 + norm));
    assertEquals(
        exact.whitenedProduct(exact.state(), state),
        ComplexVector.dot(first, last),
        TOLERANCE * (1 + norm));
  }
}
