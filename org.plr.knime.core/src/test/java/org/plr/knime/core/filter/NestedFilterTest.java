package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

class NestedFilterTest {
  private static final double TOLERANCE = 1e-10;

  /** An engine, a problem, and the problem on the first states of its cascade. */
  static List<Arguments> cases() {
    return List.of(Engine.SRDF, Engine.DENSE).stream()
        .flatMap(
            engine ->
                List.of(
                    Arguments.of(
                        engine,
                        Problem.of(0.98, 1, "0,0.5,0.9,-0.3,0"),
                        Problem.of(0.98, 1, "0,0.5")),
                    Arguments.of(
                        engine,
                        Problem.of(0.98, 2, "0,0.5,0.9", "0.7,0,0"),
                        Problem.of(0.98, 2, "0,0.5", "0.7")),
                    Arguments.of(
                        engine,
                        Problem.of(1, 1, "0,0.5", "0.7,0", "0.2,0.3"),
                        Problem.of(1, 1, "0", "0.7", "")))
                    .stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void leadingTermsAreTheSmallerModel(Engine engine, Problem large, Problem small) {
    NestedFilter filter = (NestedFilter) large.create(engine);
    Filter smaller = small.create(Engine.DENSE);
    large.feed(new Random(1), 60, filter, smaller);
    int kept = small.basis().order();
    int target = large.targets() - 1;
    double[][] taper = new double[large.targets()][large.basis().order()];
    for (double[] row : taper) {
      Arrays.fill(row, 0, kept, 1);
    }

    double[] leading = Arrays.copyOf(filter.whitenedState(), kept);
    assertEquals(
        small.predict(smaller)[target],
        ComplexVector.dot(leading, filter.whitenedCoefficients(target)),
        TOLERANCE);
    assertEquals(smaller.leverage(), ComplexVector.dot(leading, leading), TOLERANCE);
    assertArrayEquals(
        Arrays.copyOf(smaller.coefficients(target), 2 * large.basis().order()),
        filter.coefficients(target, taper[target]),
        TOLERANCE);

    FrozenFilter tapered = filter.freeze(taper);
    FrozenFilter expected = smaller.freeze();
    Random random = new Random(2);
    for (int step = 0; step < 5; step++) {
      assertArrayEquals(small.predict(expected), large.predict(tapered), TOLERANCE);
      assertArrayEquals(
          expected.whitenedState(), Arrays.copyOf(tapered.whitenedState(), kept), TOLERANCE);
      double[] drive = Problem.noise(random, large.driveWidth());
      tapered.advance(drive);
      expected.advance(drive);
    }
  }
}
