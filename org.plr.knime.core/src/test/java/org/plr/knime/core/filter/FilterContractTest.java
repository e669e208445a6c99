package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.filter.Problem.Kind;
import org.plr.knime.core.internal.StateExchange;

/** What every engine promises. */
@ParameterizedClass(name = "{0}: {1}")
@MethodSource("cases")
class FilterContractTest {
  private static final double TOLERANCE = 1e-9;

  private final Engine engine;
  private final Problem problem;
  private final Random random = new Random(1);

  FilterContractTest(Engine engine, Problem problem) {
    this.engine = engine;
    this.problem = problem;
  }

  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      cases.add(Arguments.of(engine, Problem.of(0.99, 1, "0.7,-0.8,0.9")));
      cases.add(Arguments.of(engine, Problem.of(0.99, 2, "0.8,-0.7", "", "0.9")));
      if (engine == Engine.PUBLISHED) {
        continue;
      }
      for (Kind kind : Kind.values()) {
        for (int channels = 1; channels <= 3; channels++) {
          Problem problem = Problem.random(kind, channels, 6, 1).withTargets(channels);
          cases.add(Arguments.of(engine, problem));
        }
      }
      cases.add(Arguments.of(engine, Problem.of(0.999, 2, "0.5x67")));
    }
    return cases;
  }

  @Test
  void startsAtRest() {
    Filter filter = problem.create(engine);

    assertArrayEquals(new double[problem.targetWidth()], problem.predict(filter), 0);
    assertEquals(0, filter.leverage(), 0);
    assertArrayEquals(new double[2 * problem.basis().order()], filter.coefficients(0), 0);
  }

  @Test
  void leavesItsArgumentsAlone() {
    Filter filter = problem.create(engine);
    problem.feed(random, 5, filter);
    double[] targets = Problem.noise(random, problem.targetWidth());
    double[] drive = Problem.noise(random, problem.driveWidth());
    double[] targetsBefore = targets.clone();
    double[] driveBefore = drive.clone();

    filter.update(targets, drive);
    filter.freeze().advance(drive);

    assertArrayEquals(targetsBefore, targets);
    assertArrayEquals(driveBefore, drive);
  }

  @Test
  void continuesBitForBitAfterRestoring() {
    Filter original = problem.create(engine);
    Filter used = problem.create(engine);
    problem.feed(random, 7, used);
    for (int rows : new int[] {0, 1, 40}) {
      problem.feed(random, rows, original);
      Map<String, double[]> saved = StateExchange.save(original::exchange);
      Filter fresh = problem.create(engine);
      StateExchange.restore(saved, fresh::exchange);
      StateExchange.restore(saved, used::exchange);

      for (int row = 0; row < 10; row++) {
        for (Filter restored : List.of(fresh, used)) {
          assertArrayEquals(problem.predict(original), problem.predict(restored));
          assertEquals(original.leverage(), restored.leverage());
        }
        problem.feed(random, 1, original, fresh, used);
      }
      assertArrayEquals(original.coefficients(0), fresh.coefficients(0));
    }
  }

  @Test
  void isNotChangedByBeingLookedAt() {
    Filter watched = problem.create(engine);
    Filter unwatched = problem.create(engine);
    for (int row = 0; row < 10; row++) {
      problem.predict(watched);
      watched.leverage();
      watched.coefficients(0);
      watched.freeze().advance(Problem.noise(random, problem.driveWidth()));
      StateExchange.save(watched::exchange);
      problem.feed(random, 1, watched, unwatched);
    }
    assertArrayEquals(problem.predict(unwatched), problem.predict(watched));
  }

  @Test
  void frozenCopyIsTheLinearSystemOfItsCoefficients() {
    Filter filter =
        problem.create(
            engine, StartValues.AT_REST.withCoefficients(problem.randomCoefficients(random)));
    double[] state = new double[2 * problem.basis().order()];
    for (int row = 0; row <= 30; row++) {
      if (row < 3 || row == 30) {
        FrozenFilter frozen = filter.freeze();
        double[][] coefficients = problem.coefficients(filter);
        assertArrayEquals(problem.predict(filter), problem.predict(frozen), TOLERANCE);
        assertRuns(frozen.copy(), coefficients, state.clone());
        assertRuns(frozen.atRest(), coefficients, new double[state.length]);
        assertRuns(frozen.predictorAtRest(), coefficients, new double[state.length]);
        assertRuns(frozen, coefficients, state.clone());
      }
      double[] drive = Problem.noise(random, problem.driveWidth());
      filter.update(Problem.noise(random, problem.targetWidth()), drive);
      problem.advance(state, drive);
    }
  }

  @Test
  void frozenCopyIgnoresLaterRows() {
    Filter filter = problem.create(engine);
    problem.feed(random, 20, filter);
    FrozenFilter early = filter.freeze();
    FrozenFilter late = filter.freeze();
    double[] drive = Problem.noise(random, problem.driveWidth());

    early.advance(drive);
    double[] expected = problem.predict(early);
    double[] whitened = early.whitenedState().clone();
    problem.feed(random, 5, filter);
    late.advance(drive);

    assertArrayEquals(expected, problem.predict(late));
    assertArrayEquals(whitened, late.whitenedState());
    assertEquals(engine == Engine.LMS, whitened.length == 0);
  }

  @Test
  void keepsStartingCoefficientsThatTheDataConfirm() {
    double[][] truth = problem.randomCoefficients(random);
    Filter filter = problem.create(engine, StartValues.AT_REST.withCoefficients(truth));
    assertArrayEquals(truth[0], filter.coefficients(0), TOLERANCE);

    runNoiseFree(filter, truth, 50);

    for (int target = 0; target < truth.length; target++) {
      assertArrayEquals(truth[target], filter.coefficients(target), TOLERANCE);
    }
  }

  @Test
  void recoversAKnownSystem() {
    double[][] truth = problem.randomCoefficients(random);
    Filter filter = problem.create(engine);

    runNoiseFree(filter, truth, 6000);

    // With δ = 1 the prior never fades: it leaves a bias of about ρ²/rows.
    double bias = problem.forgetting() > 0.998 ? 0.03 : 1e-6;
    for (int target = 0; target < truth.length; target++) {
      assertArrayEquals(truth[target], filter.coefficients(target), bias);
    }
  }

  @Test
  void residualIsTheErrorOverOnePlusLeverage() {
    Filter filter = problem.create(engine);
    double[] state = new double[2 * problem.basis().order()];
    for (int row = 0; row < 8; row++) {
      double[] targets = Problem.noise(random, problem.targetWidth());
      double[] drive = Problem.noise(random, problem.driveWidth());
      double expected = (targets[0] - problem.predict(filter)[0]) / (1 + filter.leverage());
      filter.update(targets, drive);
      double fitted = problem.output(problem.coefficients(filter), state)[0];
      assertEquals(expected, targets[0] - fitted, TOLERANCE);
      problem.advance(state, drive);
    }
  }

  @Test
  void allocatesNothingInARow() {
    assumeTrue(engine != Engine.PUBLISHED, "the published engine makes no such promise");
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    Filter filter = problem.create(engine);
    double[][] drives = new double[200][];
    Arrays.setAll(drives, row -> Problem.noise(random, problem.driveWidth()));
    double[] values = new double[problem.targetWidth()];
    problem.feed(random, 5, filter);
    problem.predict(filter);

    long before = threads.getCurrentThreadAllocatedBytes();
    for (double[] drive : drives) {
      filter.predict(values);
      values[0] = drive[0] / (1 + filter.leverage());
      filter.update(values, drive);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;

    // The smallest object takes 16 bytes.
    assertTrue(bytes < 16L * drives.length, bytes + " bytes");
  }

  @Test
  void refusesStartingCoefficientsOfTheWrongShape() {
    double[][] tooShort = new double[problem.targets()][problem.basis().order()];
    StartValues start = StartValues.AT_REST.withCoefficients(tooShort);

    String message =
        assertThrows(InvalidInputException.class, () -> problem.create(engine, start)).getMessage();

    assertTrue(message.contains("row 1 of the starting coefficients"), message);
  }

  private void runNoiseFree(Filter filter, double[][] truth, int rows) {
    double[] state = new double[2 * problem.basis().order()];
    for (int row = 0; row < rows; row++) {
      double[] drive = Problem.noise(random, problem.driveWidth());
      filter.update(problem.output(truth, state), drive);
      problem.advance(state, drive);
    }
  }

  private void assertRuns(FrozenFilter frozen, double[][] coefficients, double[] state) {
    for (int step = 0; step < 12; step++) {
      assertArrayEquals(problem.output(coefficients, state), problem.predict(frozen), TOLERANCE);
      double[] drive = Problem.noise(random, problem.driveWidth());
      frozen.advance(drive);
      problem.advance(state, drive);
    }
  }
}
