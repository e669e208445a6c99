package org.plr.knime.core.basis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.basis.Fixtures.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.basis.TibBasis.Form;

class TibBasisTest {
  private static final int TRIALS = 100;

  private final Random random = new Random(1);

  @Test
  void bothFormsAreTriangularAndInputBalanced() {
    for (int trial = 0; trial < TRIALS; trial++) {
      TibBasis basis = Fixtures.basis(random);
      List<Pole> diagonal = new ArrayList<>(basis.poles());
      Fixtures.assertTib(
          basis.stateMatrix(Form.LOWER), basis.inputMatrix(Form.LOWER), false, diagonal);
      Collections.reverse(diagonal);
      Fixtures.assertTib(
          basis.stateMatrix(Form.UPPER), basis.inputMatrix(Form.UPPER), true, diagonal);
    }
  }

  @Test
  void oneChannelMatchesTheClosedForm() {
    double[] poles = {0.3, -0.6, 0, 0.8, 0.9};
    TibBasis basis = TibBasis.of(Poles.parse("0.3,-0.6,0,0.8,0.9"));
    ComplexMatrix a = basis.stateMatrix(Form.LOWER);
    for (int i = 0; i < poles.length; i++) {
      double entry = Math.sqrt(1 - poles[i] * poles[i]);
      for (int j = i - 1; j >= 0; j--) {
        assertEquals(entry * Math.sqrt(1 - poles[j] * poles[j]), a.real(i, j), 1e-15);
        entry *= -poles[j];
      }
      assertEquals(entry, basis.inputMatrix(Form.LOWER).real(i, 0), 1e-15);
    }
  }

  @Test
  void functionsAreOrthonormal() {
    for (int trial = 0; trial < TRIALS; trial++) {
      TibBasis basis = Fixtures.basis(random);
      ZMatrixRMaj products = new ZMatrixRMaj(basis.order(), basis.order());
      for (int channel = 0; channel < basis.channels(); channel++) {
        Fixtures.addSquare(1, basis.functions(channel, 600).toEjml(), products);
      }
      Fixtures.assertIdentity(products, 1e-12);
    }
  }

  @Test
  void advanceAppliesTheExplicitMatrices() {
    for (int trial = 0; trial < TRIALS; trial++) {
      TibBasis basis = Fixtures.basis(random);
      ZMatrixRMaj state = Fixtures.matrix(random, basis.order(), 1, !basis.isReal()).toEjml();
      ZMatrixRMaj drive = Fixtures.matrix(random, basis.channels(), 1, !basis.isReal()).toEjml();
      ZMatrixRMaj expected = state.createLike();
      CommonOps_ZDRM.mult(basis.stateMatrix(Form.LOWER).toEjml(), state, expected);
      CommonOps_ZDRM.multAdd(basis.inputMatrix(Form.LOWER).toEjml(), drive, expected);
      double[] realState = realParts(state);
      double[] realDrive = realParts(drive);

      basis.advance(state.data, drive.data);

      assertArrayEquals(expected.data, state.data, 1e-13);
      if (basis.isReal()) {
        basis.advanceReal(realState, realDrive);
        assertArrayEquals(realParts(expected), realState, 1e-13);
        assertArrayEquals(realParts(drive), realDrive, 1e-13);
      } else {
        assertThrows(IllegalStateException.class, () -> basis.advanceReal(realState, realDrive));
      }
    }
  }

  @Test
  void displacementHasRankAtMostTwoPPlusOne() {
    int attained = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      TibBasis basis = Fixtures.basis(random);
      double forgetting = random.nextInt(4) == 0 ? 1 : random.nextDouble(0.9, 1);
      ZMatrixRMaj a = basis.stateMatrix(Form.LOWER).toEjml();
      // The displacement is linear in P, and the prior's is ρ²bb*.
      ZMatrixRMaj displacement = a.createLike();
      Fixtures.addSquare(2, basis.inputMatrix(Form.LOWER).toEjml(), displacement);
      ZMatrixRMaj state = new ZMatrixRMaj(basis.order(), 1);
      ZMatrixRMaj advanced = state.createLike();
      for (int row = 0; row < 50; row++) {
        CommonOps_ZDRM.mult(a, state, advanced);
        CommonOps_ZDRM.scale(forgetting, 0, displacement);
        Fixtures.addSquare(1, state, displacement);
        Fixtures.addSquare(-1 / forgetting, advanced, displacement);
        basis.advance(state.data, Fixtures.matrix(random, basis.channels(), 1, true).toEjml().data);
      }
      int rank = rank(displacement);
      assertTrue(rank <= 2 * basis.channels() + 1, "trial " + trial + " has rank " + rank);
      attained += rank == 2 * basis.channels() + 1 && rank < basis.order() ? 1 : 0;
    }
    assertTrue(attained > TRIALS / 4, "the bound is attained only " + attained + " times");
  }

  @Test
  void channelsTakeTurnsAndKeepPairsTogether() {
    TibBasis basis =
        TibBasis.of(List.of(Poles.parse("0.1,0.2,0.3"), Poles.NONE, Poles.parse("0.5i")));

    assertEquals("[0.1, 0+0.5i, 0-0.5i, 0.2, 0.3]", basis.poles().toString());
    assertArrayEquals(
        new int[] {0, 2, 2, 0, 0}, IntStream.range(0, 5).map(basis::channel).toArray());
  }

  @Test
  void directionsAreScaledToUnitLength() {
    TibBasis basis =
        TibBasis.of(
            List.of(Pole.of(0.5), Pole.of(0.5)),
            ComplexMatrix.of(new double[][] {{3e200, 4e200}, {0, 7}}));

    assertArrayEquals(new double[] {0.6, 0, 0.8, 0}, basis.direction(0), 1e-15);
    assertEquals(-1, basis.channel(0));
    assertEquals(1, basis.channel(1));
  }

  @Test
  void settlingLagsHoldNearlyAllTheEnergy() {
    assertEquals(5, TibBasis.of(Poles.parse("0x5")).settlingLags(100));
    // The energy after k lags is 0.81^k, which falls below 0.001 at k = 33.
    assertEquals(33, TibBasis.of(Poles.parse("0.9")).settlingLags(100));
    assertEquals(20, TibBasis.of(Poles.parse("0.9")).settlingLags(20));
  }

  @Test
  void refusesBadDirectionsAndHugeMatrices() {
    List<Pole> poles = List.of(Pole.of(0.5), Pole.of(0.1));
    assertRefused("2 poles but 1", () -> TibBasis.of(poles, ComplexMatrix.of(new double[1][1])));
    assertRefused(
        "direction of pole 2",
        () -> TibBasis.of(poles, ComplexMatrix.of(new double[][] {{1}, {0}})));
    assertRefused("Row 2", () -> ComplexMatrix.of(new double[][] {{1}, {1, 2}}));
    assertRefused("row 1, column 2", () -> ComplexMatrix.of(new double[][] {{1, Double.NaN}}));
    TibBasis huge = TibBasis.of(Poles.parse("0.5x16384"));
    assertRefused("explicit matrix", () -> huge.stateMatrix(Form.UPPER));
    assertRefused("explicit matrix", () -> huge.functions(0, 1000));
    assertEquals(0.5, huge.stateColumn(Form.UPPER, 7)[14]);
  }

  private static double[] realParts(ZMatrixRMaj vector) {
    return IntStream.range(0, vector.numRows).mapToDouble(i -> vector.getReal(i, 0)).toArray();
  }

  /** As a real matrix of 2×2 blocks, a complex one has each singular value twice. */
  private static int rank(ZMatrixRMaj matrix) {
    DMatrixRMaj blocks = new DMatrixRMaj(2 * matrix.numRows, 2 * matrix.numRows);
    for (int i = 0; i < blocks.numRows; i++) {
      for (int j = 0; j < blocks.numRows; j++) {
        double imaginary = (i % 2 - j % 2) * matrix.getImag(i / 2, j / 2);
        blocks.set(i, j, i % 2 == j % 2 ? matrix.getReal(i / 2, j / 2) : imaginary);
      }
    }
    double[] values = SingularOps_DDRM.singularValues(blocks);
    return (int) Arrays.stream(values).filter(value -> value > 1e-12 * values[0]).count() / 2;
  }
}
