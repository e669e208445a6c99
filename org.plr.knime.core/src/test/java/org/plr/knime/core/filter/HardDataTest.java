package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;
import org.plr.knime.core.filter.internal.srdf.DirectionRepair;
import org.plr.knime.core.filter.internal.srdf.Srdf;
import org.plr.knime.core.filter.internal.srdf.SrdfState;
import org.plr.knime.core.internal.StateExchange;

/** Data that excites the filter weakly or not at all, and high orders. */
class HardDataTest {
  private static final double DITHER = 1e-6;

  private final Random random = new Random(1);

  /** Fills in one row's drive and returns its target. */
  private interface Source {
    double next(int row, double[] drive);
  }

  /** One for each srdf kernel. */
  static List<Problem> problems() {
    return List.of(
        Problem.of(0.98, 1, "0x4,0.5x3,-0.6,0.9"),
        Problem.of(0.98, 1, "0x3,0.6+0.6ix2,0.9"),
        Problem.of(0.98, 1, "0x4,0.9", "0x3,0.7"),
        Problem.of(0.98, 1, "0x3,0.9", "0x2,0.7", "0,0.5x2"),
        Problem.of(0.98, 1, "0x2,0.6+0.6i", "0x2,0.7"));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void srdfFollowsDenseWhenAChannelCarriesOnlyDither(Problem problem) {
    for (double level : new double[] {0, 1}) {
      for (int weak : new int[] {0, problem.driveWidth() - 1}) {
        assertSrdfFollowsDense(
            problem,
            1e-6,
            (row, drive) -> {
              Arrays.setAll(drive, i -> random.nextGaussian());
              drive[weak] = level + DITHER * drive[weak];
              return random.nextGaussian();
            });
      }
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void srdfFollowsDenseWhenChannelsDifferOnlyByDither(Problem problem) {
    assertSrdfFollowsDense(
        problem,
        1e-6,
        (row, drive) -> {
          double value = random.nextGaussian();
          Arrays.setAll(drive, i -> value + DITHER * random.nextGaussian());
          return value;
        });
  }

  @ParameterizedTest
  @MethodSource("problems")
  void srdfFollowsDenseOnADitheredSine(Problem problem) {
    assertSrdfFollowsDense(
        problem,
        1e-9,
        (row, drive) -> {
          Arrays.setAll(drive, i -> Math.sin(0.3 * row + i) + DITHER * random.nextGaussian());
          return drive[0];
        });
  }

  @ParameterizedTest
  @MethodSource("problems")
  void predictsAPureSineAndRecoversAfterwards(Problem problem) {
    for (Engine engine : List.of(Engine.SRDF, Engine.DENSE)) {
      // Equal channels make srdf add noise of its own, of about 1e-8.
      double tolerance = engine == Engine.SRDF && problem.driveWidth() > 1 ? 1e-6 : 1e-10;
      Filter filter = problem.create(engine);
      double[] drive = new double[problem.driveWidth()];
      for (int row = 0; row < 6000; row++) {
        double value = Math.sin(0.3 * row);
        if (row > 2000) {
          assertEquals(value, problem.predict(filter)[0], tolerance, engine + " at row " + row);
        }
        Arrays.fill(drive, value);
        filter.update(new double[] {value}, drive);
      }
      assertRecovers(problem, filter);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void staysFiniteAndNormalOnFlatInputAndRecovers(Problem problem) {
    Problem forgetful = new Problem(problem.name(), problem.basis(), 1, 0.9, 1, false);
    for (Engine engine : List.of(Engine.SRDF, Engine.DENSE, Engine.LMS)) {
      for (double level : new double[] {0, 3}) {
        Filter filter = forgetful.create(engine);
        forgetful.feed(random, 50, filter);
        double[] drive = new double[forgetful.driveWidth()];
        Arrays.fill(drive, level);
        // Unguarded, the state would pass the least double after 14,200 rows.
        for (int row = 1; row <= 15_000; row++) {
          filter.update(new double[] {level}, drive);
          if (row % 200 == 0) {
            assertFarFromUnderflow(filter, engine + " at row " + row + " of level " + level);
          }
        }
        assertEquals(level, forgetful.predict(filter)[0], 1e-6, engine.name());
        if (engine != Engine.LMS) {
          assertRecovers(forgetful, filter);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void recoversFromAHugeValue(Problem problem) {
    Filter filter = problem.create(Engine.SRDF);
    problem.feed(random, 200, filter);
    double[] spike = new double[problem.driveWidth()];
    spike[0] = 1e12;
    filter.update(new double[] {1e12}, spike);

    assertRecovers(problem, filter);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void resumesBitForBitThroughAStuckChannelAndItsRepair(Problem problem) {
    Filter original = problem.create(Engine.SRDF);
    Filter resumed = problem.create(Engine.SRDF);
    for (int row = 0; row < 4500; row++) {
      if (row % 250 == 0) {
        resumed = problem.create(Engine.SRDF);
        StateExchange.restore(StateExchange.save(original::exchange), resumed::exchange);
      }
      double[] target = {random.nextGaussian()};
      double[] drive = Problem.noise(random, problem.driveWidth());
      drive[0] = row < 2600 ? 1 : drive[0];
      original.update(target, drive);
      resumed.update(target, drive);
      assertArrayEquals(problem.predict(original), problem.predict(resumed));
    }
  }

  @ParameterizedTest
  @MethodSource("org.plr.knime.core.filter.LeastSquaresTest#largeProblems")
  void repairRestoresDisturbedDirections(Problem problem) {
    SrdfState state =
        new SrdfState(
            problem.spec(Engine.SRDF),
            StartValues.AT_REST.point(),
            problem.complexSeries() || !problem.basis().isReal());
    Filter filter = Srdf.create(state, problem.complexSeries() ? Layout.PAIRS : Layout.REAL);
    problem.feed(random, 300, filter);
    ComplexVector[] sound = ComplexVector.copies(((Srdf) filter).wholeState().directions);
    assertEquals(0, DirectionRepair.apply(state), 1e-10);

    // A complex direction has a free phase, which a repair keeps; so only real ones must return.
    if (!sound[0].isComplex()) {
      Arrays.setAll(state.directions[0].real, j -> sound[0].real[j] + 0.01 * random.nextGaussian());
      assertTrue(DirectionRepair.apply(state) > 1e-3);
    }
    for (int i = 0; i < sound.length; i++) {
      assertArrayEquals(sound[i].toPairs(), state.directions[i].toPairs(), 1e-10);
    }
  }

  /** Its covariance alone would take 134 MB. */
  @Test
  void coefficientsAreExactAtOrder4096() {
    Problem problem = Problem.of(0.99999, 1, "0.5x2048,0x1024,-0.3x1024");
    Filter filter = problem.create(Engine.SRDF);
    double[] state = new double[2 * problem.basis().order()];
    for (int row = 0; row < 10_000; row++) {
      double[] drive = {random.nextGaussian()};
      filter.update(new double[] {random.nextGaussian()}, drive);
      problem.advance(state, drive);
    }

    double[][] coefficients = problem.coefficients(filter);

    FrozenFilter frozen = filter.freeze();
    for (int step = 0; step < 20; step++) {
      assertArrayEquals(problem.output(coefficients, state), problem.predict(frozen), 1e-9);
      double[] drive = {random.nextGaussian()};
      frozen.advance(drive);
      problem.advance(state, drive);
    }
  }

  @Test
  void statesThatTheRowsHaveNotReachedAreLeftOutAndChangeNothing() {
    Problem high = Problem.of(1, 1, "0.5x16384");
    Problem lower = Problem.of(1, 1, "0.5x600");
    Filter filter = high.create(Engine.SRDF);
    Filter dense = lower.create(Engine.DENSE);
    high.feed(random, 100, filter, dense);

    assertTrue(filter.freeze().predictorAtRest().whitenedState().length < 600);
    double[] expected = Arrays.copyOf(dense.coefficients(0), 2 * high.basis().order());
    assertArrayEquals(expected, filter.coefficients(0), 1e-12);
  }

  private void assertSrdfFollowsDense(Problem problem, double tolerance, Source source) {
    Filter srdf = problem.create(Engine.SRDF);
    Filter dense = problem.create(Engine.DENSE);
    double[] drive = new double[problem.driveWidth()];
    for (int row = 0; row < 4000; row++) {
      assertArrayEquals(problem.predict(dense), problem.predict(srdf), tolerance, "row " + row);
      double[] target = {source.next(row, drive)};
      srdf.update(target, drive);
      dense.update(target, drive);
    }
    assertRecovers(problem, srdf);
  }

  /** Given lively data it stays finite, and in the end agrees with a filter that has just begun. */
  private void assertRecovers(Problem problem, Filter filter) {
    Filter fresh = problem.create(Engine.DENSE);
    for (int row = 0; row < 8000; row++) {
      problem.feed(random, 1, filter, fresh);
      assertTrue(Double.isFinite(problem.predict(filter)[0] + filter.leverage()), "row " + row);
    }
    assertArrayEquals(problem.predict(fresh), problem.predict(filter), 1e-9);
  }

  /** Even the product of two of its numbers is not subnormal. */
  private static void assertFarFromUnderflow(Filter filter, String place) {
    StateExchange.save(filter::exchange)
        .forEach(
            (name, values) -> {
              for (double value : values) {
                assertTrue(
                    value == 0 || (Double.isFinite(value) && value * value >= Double.MIN_NORMAL),
                    () -> place + ": " + name + " holds " + value);
              }
            });
  }
}
