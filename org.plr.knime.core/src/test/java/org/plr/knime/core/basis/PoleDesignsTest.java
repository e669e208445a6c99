package org.plr.knime.core.basis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.basis.Fixtures.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;

class PoleDesignsTest {
  private static final double MISSING = Double.NaN;

  @Test
  void timeConstantsRiseByEqualFactors() {
    assertArrayEquals(
        new double[] {1, 10, 100}, timeConstants(PoleDesigns.timeConstants(1, 100, 3)), 1e-11);
    assertArrayEquals(new double[] {6}, timeConstants(PoleDesigns.timeConstants(4, 9, 1)), 1e-11);
  }

  @Test
  void laguerreRepeatsOnePole() {
    assertEquals(Poles.parse(StrictMath.exp(-0.2) + "x4"), PoleDesigns.laguerre(5, 4));
    assertEquals(Poles.parse("0x3"), PoleDesigns.laguerre(0, 3));
  }

  @Test
  void kautzFunctionsRepeatAfterOnePeriodWithTheirDecay() {
    Poles poles = PoleDesigns.kautz(12, 30, 2);
    ComplexMatrix functions = TibBasis.of(poles).functions(0, 13);

    assertEquals(4, poles.size());
    assertEquals(Math.exp(-12 / 30.0) * functions.real(0, 0), functions.real(0, 12), 1e-14);
    assertEquals(0, functions.imaginary(0, 12), 1e-14);
    assertEquals(Poles.parse(-StrictMath.exp(-0.1) + "x2"), PoleDesigns.kautz(2, 10, 2));
  }

  @Test
  void aSeasonHasOnePairForEachHarmonicAndOnePoleAtPeriodTwo() {
    Poles poles = PoleDesigns.season(12, 6);

    assertArrayEquals(
        new double[] {12, 12, 6, 6, 4, 4, 3, 3, 2.4, 2.4, 2},
        poles.list().stream()
            .mapToDouble(pole -> PoleDescription.of(pole).period().orElseThrow())
            .toArray(),
        1e-12);
    assertEquals(0, poles.list().get(4).real());
    assertEquals(36, timeConstants(poles)[0], 1e-10);
    assertTrue(PoleDesigns.season(8766.5, 2).list().get(0).squaredMagnitude() < 0.999);
  }

  @Test
  void aTableMayListTheConjugatesOrNot() {
    Poles expected = Poles.parse("0.6+0.3i,0.5,0.6+0.3i");
    assertEquals(
        expected,
        PoleDesigns.explicit(new double[] {0.6, 0.5, 0.6}, new double[] {0.3, MISSING, 0.3}));
    assertEquals(
        expected,
        PoleDesigns.explicit(
            new double[] {0.6, 0.5, 0.6, 0.6 + 1e-12, 0.6},
            new double[] {0.3, 0, 0.3, -0.3, -0.3}));
  }

  @Test
  void joinKeepsTheOrder() {
    assertEquals(
        Poles.parse("0.1,0.5i,0.2"),
        PoleDesigns.join(List.of(Poles.parse("0.1,0.5i"), Poles.NONE, Poles.parse("0.2"))));
  }

  @Test
  void describesPolesInWords() {
    assertEquals("delay of 1 row", PoleDescription.of(Pole.of(0)).toString());
    assertEquals("time constant 9.49 rows", PoleDescription.of(Pole.of(0.9)).toString());
    assertEquals(
        "period 2 rows, time constant 1 row",
        PoleDescription.of(Pole.of(-Math.exp(-1))).toString());
  }

  @Test
  void refusalsNameTheValue() {
    assertRefused("shortest time constant is 0;", () -> PoleDesigns.timeConstants(0, 5, 2));
    assertRefused("longest time constant is NaN", () -> PoleDesigns.timeConstants(1, MISSING, 2));
    assertRefused("2, is below the shortest, 50", () -> PoleDesigns.timeConstants(50, 2, 2));
    assertRefused("number of poles is 0", () -> PoleDesigns.timeConstants(1, 2, 0));
    assertRefused("time constant is -1", () -> PoleDesigns.laguerre(-1, 2));
    assertRefused("time constant is 1.0E20", () -> PoleDesigns.laguerre(1e20, 2));
    assertRefused("from 1 to 16384", () -> PoleDesigns.laguerre(1, Integer.MAX_VALUE));
    assertRefused("period is 1.5", () -> PoleDesigns.kautz(1.5, 10, 1));
    assertRefused("repeats is 9000", () -> PoleDesigns.kautz(5, 10, 9000));
    assertRefused("season of 7 rows it must be from 1 to 3", () -> PoleDesigns.season(7, 4));
    assertRefused("season length is 0", () -> PoleDesigns.season(0, 1));
    assertRefused(
        "Row 2 of the poles: The pole 1.5",
        () -> PoleDesigns.explicit(new double[] {0, 1.5}, new double[2]));
    assertRefused(
        "Row 1 of the poles has no real part",
        () -> PoleDesigns.explicit(new double[] {MISSING}, new double[1]));
    Poles many = PoleDesigns.laguerre(1, 10_000);
    assertRefused("states is 20000", () -> PoleDesigns.join(List.of(many, many)));
  }

  private static double[] timeConstants(Poles poles) {
    return poles.list().stream()
        .mapToDouble(pole -> PoleDescription.of(pole).timeConstant())
        .toArray();
  }
}
