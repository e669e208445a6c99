package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class JsonTest {
  private static String rounded(double... values) {
    return new Json().withRounded("y", values).forScriptElement();
  }

  @Test
  void roundingKeepsSmallValuesBesideLargeOnes() {
    assertEquals("{\"y\":[0.333333,666667000,0]}", rounded(1.0 / 3, 2e9 / 3, 0));
  }

  @Test
  void roundingKeepsTheVariationOfASeriesFarFromZero() {
    assertEquals("{\"y\":[1.00000000033333E9,1000000002]}", rounded(1e9 + 1.0 / 3, 1e9 + 2));
  }

  @Test
  void absentNumbersAreNullAndExtremeOnesSurvive() {
    assertEquals("{\"y\":[null,4.9E-324]}", rounded(Double.NaN, Double.MIN_VALUE));
  }
}
