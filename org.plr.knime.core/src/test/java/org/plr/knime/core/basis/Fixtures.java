package org.plr.knime.core.basis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.function.Executable;
import org.plr.knime.core.InvalidInputException;

/** Generators and assertions that this package's tests share. */
final class Fixtures {
  private Fixtures() {}

  static ComplexMatrix matrix(Random random, int rows, int columns, boolean complex) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    for (int i = 0; i < matrix.data.length; i += complex ? 1 : 2) {
      matrix.data[i] = random.nextGaussian();
    }
    return ComplexMatrix.fromEjml(matrix);
  }

  static Pole pole(Random random, boolean complex) {
    double radius = random.nextInt(6) == 0 ? 0 : random.nextDouble(-0.9, 0.9);
    double angle = complex ? random.nextDouble(Math.PI) : 0;
    return new Pole(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  /** Real poles and conjugate pairs, some of them repeated. */
  static Poles poles(Random random, int groups, boolean complex) {
    List<Pole> poles = new ArrayList<>();
    Pole pole = Pole.of(0.5);
    for (int group = 0; group < groups; group++) {
      pole = random.nextInt(3) == 0 ? pole : pole(random, complex && random.nextBoolean());
      poles.addAll(pole.isReal() ? List.of(pole) : List.of(pole, pole.conjugate()));
    }
    return new Poles(poles);
  }

  /** Real or complex, with one to three channels, each section on one of them or on a mixture. */
  static TibBasis basis(Random random) {
    int channels = random.nextInt(1, 4);
    boolean complex = random.nextBoolean();
    if (random.nextBoolean()) {
      List<Poles> byChannel = new ArrayList<>();
      for (int i = 0; i < channels; i++) {
        byChannel.add(poles(random, random.nextInt(i == 0 ? 1 : 0, 6), complex));
      }
      return TibBasis.of(byChannel);
    }
    List<Pole> poles = new ArrayList<>();
    for (int j = random.nextInt(1, 15); j > 0; j--) {
      poles.add(pole(random, complex));
    }
    return TibBasis.of(poles, matrix(random, poles.size(), channels, complex));
  }

  /** Adds scale × MM* to the sum. */
  static void addSquare(double scale, ZMatrixRMaj matrix, ZMatrixRMaj sum) {
    CommonOps_ZDRM.multAddTransB(scale, 0, matrix, matrix, sum);
  }

  static void assertIdentity(ZMatrixRMaj matrix, double tolerance) {
    assertArrayEquals(CommonOps_ZDRM.identity(matrix.numRows).data, matrix.data, tolerance);
  }

  /** Asserts I − AA* = bb*, and that A is triangular with this diagonal. */
  static void assertTib(ComplexMatrix a, ComplexMatrix b, boolean upper, List<Pole> diagonal) {
    ZMatrixRMaj sum = new ZMatrixRMaj(a.rows(), a.rows());
    addSquare(1, a.toEjml(), sum);
    addSquare(1, b.toEjml(), sum);
    assertIdentity(sum, 1e-13);
    for (int i = 0; i < a.rows(); i++) {
      assertEquals(diagonal.get(i), new Pole(a.real(i, i), a.imaginary(i, i)));
      for (int j = 0; j < a.rows(); j++) {
        if (upper ? i > j : i < j) {
          assertEquals(0, Math.hypot(a.real(i, j), a.imaginary(i, j)));
        }
      }
    }
  }

  /** Asserts a one-line refusal that holds the given words. */
  static void assertRefused(String words, Executable action) {
    String message = assertThrows(InvalidInputException.class, action).getMessage();
    assertTrue(message.contains(words), message);
    assertFalse(message.contains("\n"), message);
  }
}
