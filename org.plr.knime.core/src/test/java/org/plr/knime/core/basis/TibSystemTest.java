package org.plr.knime.core.basis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.basis.Fixtures.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.basis.TibBasis.Form;

class TibSystemTest {
  private static final Comparator<Pole> FASTEST_FIRST =
      Comparator.comparingDouble(Pole::squaredMagnitude);

  private final Random random = new Random(2);

  @Test
  void keepsTheResponseOfRandomSystemsInAnyOrder() {
    for (int trial = 0; trial < 100; trial++) {
      boolean complex = random.nextBoolean();
      int order = trial % 25 == 0 ? 40 : random.nextInt(1, 13);
      StateSpace system = withRandomPorts(stableMatrix(order, complex), complex);

      List<Pole> diagonal = assertConverted(system, TibSystem.of(system, FASTEST_FIRST));
      assertEquals(diagonal.stream().sorted(FASTEST_FIRST).toList(), diagonal);

      Collections.shuffle(diagonal, random);
      assertEquals(diagonal, assertConverted(system, TibSystem.of(system, diagonal)));
    }
  }

  @Test
  void keepsTheResponseWithRepeatedAndZeroEigenvalues() {
    for (int trial = 0; trial < 100; trial++) {
      TibBasis basis = Fixtures.basis(random);
      Form form = Form.values()[trial % 2];
      StateSpace system =
          new StateSpace(
              basis.stateMatrix(form),
              basis.inputMatrix(form),
              Fixtures.matrix(random, basis.order(), 2, !basis.isReal()));
      List<Pole> diagonal = new ArrayList<>(basis.poles());
      Collections.shuffle(diagonal, random);
      assertEquals(diagonal, assertConverted(system, TibSystem.of(system, diagonal)));

      StateSpace hidden = inOtherCoordinates(system, !basis.isReal());
      assertConverted(hidden, TibSystem.of(hidden, FASTEST_FIRST));
    }
  }

  @Test
  void convertsMatricesThatAreHardForTheQrIteration() {
    double[][] cycle = {{0, 0, 0, 0.5}, {0.5, 0, 0, 0}, {0, 0.5, 0, 0}, {0, 0, 0.5, 0}};
    double[][] companion = {{1.8, -1.08, 0.216}, {1, 0, 0}, {0, 1, 0}};
    double[][] scaled = {{0.5, 2e4}, {-1e-5, 0.3}};
    for (double[][] a : List.of(cycle, companion, scaled)) {
      double[][] zero = new double[a.length][a.length];
      for (ComplexMatrix matrix : List.of(ComplexMatrix.of(a), ComplexMatrix.of(zero, a))) {
        StateSpace system = withRandomPorts(matrix, false);
        assertConverted(system, TibSystem.of(system, FASTEST_FIRST));
      }
    }
  }

  @Test
  void convertsASystemWhoseGramianIsSingularToRounding() {
    double[][] a = new double[40][40];
    double[][] ones = new double[40][1];
    for (int j = 0; j < a.length; j++) {
      a[j][j] = 0.5 + j / 100.0;
      ones[j][0] = 1;
    }
    StateSpace system = system(a, ones);

    assertConverted(system, TibSystem.of(system, FASTEST_FIRST));
  }

  @Test
  void aRealSystemWithRealEigenvaluesStaysReal() {
    StateSpace system = system(new double[][] {{1.3, -0.4}, {1, 0}}, new double[][] {{1}, {0}});

    TibBasis basis = TibSystem.of(system, FASTEST_FIRST).basis();

    assertTrue(basis.isReal());
    assertEquals(0.8, basis.poles().get(0).real(), 1e-14);
    assertEquals(0.5, basis.poles().get(1).real(), 1e-14);
  }

  @Test
  void refusesUnstableSystems() {
    double[][] b = {{1}, {0}};
    assertRefused(
        "not stable: A has an eigenvalue of magnitude 1.5",
        () -> TibSystem.of(system(new double[][] {{0.5, 0}, {1, -1.5}}, b), FASTEST_FIRST));
    assertRefused(
        "not stable",
        () -> TibSystem.of(system(new double[][] {{0.6, -0.8}, {0.8, 0.6}}, b), FASTEST_FIRST));
  }

  @Test
  void refusesUncontrollableSystemsInAnyCoordinates() {
    double[][] a = {{0.5, 0, 0}, {0, 0.5, 0}, {0.2, 0.1, -0.3}};
    StateSpace twins = system(a, new double[][] {{1}, {2}, {0}});
    assertRefused("only 2 of its 3", () -> TibSystem.of(twins, FASTEST_FIRST));
    for (int trial = 0; trial < 20; trial++) {
      StateSpace hidden = inOtherCoordinates(twins, trial % 2 == 0);
      assertRefused("not controllable", () -> TibSystem.of(hidden, FASTEST_FIRST));
    }
    assertRefused("only 0 of", () -> TibSystem.of(system(a, new double[3][1]), FASTEST_FIRST));

    StateSpace twoChannels = system(a, new double[][] {{1, 0}, {2, 1e-20}, {0, 0}});
    assertConverted(twoChannels, TibSystem.of(twoChannels, FASTEST_FIRST));
  }

  @Test
  void refusesShapesThatDoNotFit() {
    assertRefused("A is 1×2", () -> system(new double[1][2], new double[1][1]));
    assertRefused("b is 3×1", () -> system(new double[2][2], new double[3][1]));
    StateSpace scalar = system(new double[][] {{0.5}}, new double[][] {{1}});
    assertRefused("lists 0 eigenvalues", () -> TibSystem.of(scalar, List.of()));
  }

  /** Returns the diagonal of the upper form. */
  private static List<Pole> assertConverted(StateSpace original, TibSystem converted) {
    List<Pole> diagonal = new ArrayList<>(converted.basis().poles());
    Collections.reverse(diagonal);
    StateSpace upper = converted.matrices(Form.UPPER);
    Fixtures.assertTib(upper.a(), upper.b(), true, diagonal);
    double[] expected = response(original);
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertArrayEquals(expected, response(upper), 1e-10 * size);
    assertArrayEquals(expected, response(converted.matrices(Form.LOWER)), 1e-10 * size);
    return diagonal;
  }

  private static double[] response(StateSpace system) {
    return system.impulseResponse(2 * system.a().rows() + 10).stream()
        .flatMapToDouble(value -> Arrays.stream(value.toEjml().data))
        .toArray();
  }

  /** The 64th root of the size of A⁶⁴ bounds the eigenvalues closely. */
  private ComplexMatrix stableMatrix(int order, boolean complex) {
    ZMatrixRMaj a = Fixtures.matrix(random, order, order, complex).toEjml();
    ZMatrixRMaj power = a.copy();
    for (int squarings = 0; squarings < 6; squarings++) {
      CommonOps_ZDRM.mult(power.copy(), power.copy(), power);
    }
    CommonOps_ZDRM.scale(0.97 / Math.pow(NormOps_ZDRM.normF(power), 1 / 64.0), 0, a);
    return ComplexMatrix.fromEjml(a);
  }

  private StateSpace withRandomPorts(ComplexMatrix a, boolean complex) {
    return new StateSpace(
        a,
        Fixtures.matrix(random, a.rows(), random.nextInt(1, 4), complex),
        Fixtures.matrix(random, a.rows(), random.nextInt(1, 4), complex));
  }

  private StateSpace inOtherCoordinates(StateSpace system, boolean complex) {
    int order = system.a().rows();
    ZMatrixRMaj change = stableMatrix(order, complex).toEjml();
    CommonOps_ZDRM.scale(0.5, 0, change);
    CommonOps_ZDRM.add(change, CommonOps_ZDRM.identity(order), change);
    ZMatrixRMaj inverse = change.copy();
    assertTrue(CommonOps_ZDRM.invert(inverse));
    ZMatrixRMaj a = system.a().toEjml();
    ZMatrixRMaj b = system.b().toEjml();
    ZMatrixRMaj c = system.c().toEjml();
    CommonOps_ZDRM.mult(change, a.copy(), a);
    CommonOps_ZDRM.mult(a.copy(), inverse, a);
    CommonOps_ZDRM.mult(change, b.copy(), b);
    CommonOps_ZDRM.multTransA(inverse, c.copy(), c);
    return new StateSpace(
        ComplexMatrix.fromEjml(a), ComplexMatrix.fromEjml(b), ComplexMatrix.fromEjml(c));
  }

  private StateSpace system(double[][] a, double[][] b) {
    return new StateSpace(
        ComplexMatrix.of(a), ComplexMatrix.of(b), Fixtures.matrix(random, a.length, 1, false));
  }
}
