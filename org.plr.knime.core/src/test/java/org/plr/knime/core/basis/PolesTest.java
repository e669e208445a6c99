package org.plr.knime.core.basis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.basis.Fixtures.assertRefused;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

class PolesTest {
  private final Random random = new Random(3);

  @Test
  void textReadsBackExactly() {
    for (int trial = 0; trial < 500; trial++) {
      Poles poles = Fixtures.poles(random, random.nextInt(12), true);
      assertEquals(poles, Poles.parse(poles.toString()));
    }
  }

  @Test
  void extremeNumbersReadBackExactly() {
    for (int trial = 0; trial < 500; trial++) {
      Pole pole = new Pole(anyMagnitude(), anyMagnitude());
      Poles poles = new Poles(pole.isReal() ? List.of(pole) : List.of(pole, pole.conjugate()));
      assertEquals(poles, Poles.parse(poles.toString()));
    }
    Poles edge = new Poles(List.of(Pole.of(Math.nextDown(1.0)), Pole.of(-Double.MIN_VALUE)));
    assertEquals(edge, Poles.parse(edge.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "' .5 , +0.5,5e-1 ' | 0.5x3",
        "0.5 X 2,0.5×2      | 0.5x4",
        "-0,0               | 0x2",
        "0.6 - 0.3j x2      | 0.6-0.3ix2",
        "0.5i               | 0+0.5i",
        "0.5+0i             | 0.5",
        "'  '               | ''"
      })
  void readsTheWaysThatPeopleType(String typed, String expected) {
    assertEquals(expected, Poles.parse(typed).toString());
  }

  @Test
  void junkIsReadOrRefusedInOneLine() {
    String[] pieces = {
      "0",
      "0.5",
      ".",
      "9",
      "-",
      "+",
      "i",
      "j",
      "x",
      "×",
      "e",
      "E",
      ",",
      ",",
      " ",
      "\n",
      "\t",
      ";",
      "NaN",
      "Infinity",
      "1e999",
      "1e-999",
      "99999999999999999999",
      "x16384",
      "٣",
      "\"",
      "%s",
      "d"
    };
    int read = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(1, 7), 0, pieces.length).forEach(i -> text.append(pieces[i]));
      Poles poles;
      try {
        poles = Poles.parse(text.toString());
      } catch (InvalidInputException e) {
        assertFalse(e.getMessage().contains("\n"), e.getMessage());
        continue;
      }
      assertEquals(poles, Poles.parse(poles.toString()), text.toString());
      read++;
    }
    assertTrue(read > 100, "only " + read + " were read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"abc", "0.5;0.6", "0.5 0.6", "0.5x", "0.5x-1", "0.5d", "0x1p-1", "NaN"})
  void namesTheTermThatItCannotRead(String term) {
    assertRefused('"' + term + '"', () -> Poles.parse("0.3," + term));
  }

  @Test
  void holdsToTheLimitOnOrder() {
    int most = Limit.ORDER.maximum();
    assertEquals(most, Poles.parse("0.5x" + most).size());
    assertEquals(most, Poles.parse("0.5ix" + most / 2).size());
    for (String text :
        List.of(
            "0,0.5x" + most,
            "0,0.5ix" + most / 2,
            "0.5x999999999999999",
            "0,".repeat(most) + "0")) {
      assertRefused("from 0 to " + most, () -> Poles.parse(text));
    }
    assertRefused("0 times", () -> Poles.parse("0.5x0"));
  }

  @Test
  void aComplexPoleNeedsItsConjugate() {
    assertRefused("conjugate 0.1-0.2i", () -> new Poles(List.of(new Pole(0.1, 0.2), Pole.of(0))));
  }

  @Test
  void aPoleOutsideTheCircleIsToldWhatToBecome() {
    assertRefused("The pole 1 is on or outside", () -> Pole.of(1));
    assertRefused("such as -0.99.", () -> Pole.of(-1.2));
    assertRefused("The pole 10 is", () -> Pole.of(10));
    assertRefused("finite", () -> Pole.of(Double.NaN));
    assertRefused("finite", () -> Poles.parse("1e999"));
    for (int trial = 0; trial < 500; trial++) {
      double radius = 1.0001 * Math.pow(10, random.nextDouble(trial % 2 == 0 ? 1 : 308));
      double angle = random.nextDouble(2 * Math.PI);
      String message =
          assertThrows(
                  InvalidInputException.class,
                  () -> new Pole(radius * Math.cos(angle), radius * Math.sin(angle)))
              .getMessage();
      String advice = message.substring(message.indexOf("such as ") + 8, message.length() - 1);
      Pole advised = Poles.parse(advice).list().get(0);
      assertEquals(0.99 * Math.cos(angle), advised.real(), 1e-3, message);
      assertEquals(0.99 * Math.sin(angle), advised.imaginary(), 1e-3, message);
    }
  }

  private double anyMagnitude() {
    return Math.scalb(random.nextDouble(-0.7, 0.7), -random.nextInt(1100));
  }
}
