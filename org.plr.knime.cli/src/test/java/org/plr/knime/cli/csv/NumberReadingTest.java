package org.plr.knime.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;

class NumberReadingTest {
  private static double read(String cell, DecimalMark mark) {
    return new NumberColumn("x", 0, mark, null, List.of()).read(cell, 1);
  }

  @Test
  void anyDoubleIsReadExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = Double.longBitsToDouble(random.nextLong());
      String text = Double.toString(value);
      assertEquals(value, read(text, DecimalMark.POINT), text);
      assertEquals(value, read(text.replace('.', ','), DecimalMark.COMMA), text);
    }
  }

  @Test
  void numbersAreReadAsTheJdkFormatsThemForEachCountry() {
    Random random = new Random(2);
    for (String tag : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "pt-BR")) {
      DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.forLanguageTag(tag));
      DecimalMark mark =
          symbols.getDecimalSeparator() == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
      for (String pattern : List.of("#,##0.###", "0.000", "#,##0.000;(#)", "#,##0.0##;#-")) {
        DecimalFormat format = new DecimalFormat(pattern, symbols);
        for (int i = 0; i < 200; i++) {
          BigDecimal value = BigDecimal.valueOf(random.nextLong() >> random.nextInt(20, 60), 3);
          String text = format.format(value);
          assertEquals(value.doubleValue(), read(text, mark), tag + " " + text);
        }
      }
    }
  }

  @Test
  void randomTextIsRefusedOrReadAsJavaWouldReadIt() {
    Random random = new Random(3);
    String alphabet = "0123456789.+-eEdfx";
    int accepted = 0;
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(1 + random.nextInt(6), 0, alphabet.length())
          .forEach(c -> text.append(alphabet.charAt(c)));
      String cell = text.toString();
      if (DecimalMark.POINT.read(cell) != null) {
        accepted++;
        String usual = cell.endsWith("-") ? "-" + cell.substring(0, cell.length() - 1) : cell;
        assertEquals(new BigDecimal(usual).doubleValue(), read(cell, DecimalMark.POINT), 0, cell);
      }
    }
    assertTrue(accepted > 1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "−1.5|-1.5",
        "６．４４|6.44",
        "$1,234.50|1234.5",
        "-$5|-5",
        "12.5 %|12.5",
        "12,34,567|1234567",
        ".5|0.5",
        "5.|5",
        "-inf|-Infinity",
        "NA|NaN",
        "#DIV/0!|NaN",
        "null|NaN",
        "-|NaN"
      })
  void readsOtherSpellings(String cell, double expected) {
    assertEquals(expected, read(cell, DecimalMark.POINT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "0x10", "1,23", "1 2", "10²", "1.2.3", "5$5", "--5", "(-5)", "1e"})
  void refusesWhatOnlyResemblesANumber(String cell) {
    assertThrows(InvalidInputException.class, () -> read(cell, DecimalMark.POINT));
  }

  @Test
  void laterRowsAndOtherColumnsSettleTheMark() {
    assertEquals(List.of(1.234, 0.5), Parsed.of("n\tvalue\n1\t1,234\n2\t0,5\n").values());
    assertEquals(List.of(1234.0, 0.5), Parsed.of("n\tvalue\n1\t1,234\n2\t0.5\n").values());
    assertEquals(List.of(1234.0, 987.0), Parsed.of("x;value\n0,5;1.234\n1;987\n").values());
    assertEquals(List.of(1.234, 5.678), Parsed.of("n;value\n1;1,234\n2;5,678\n").values());
    assertEquals(2.5, Parsed.of("n;value\n" + "1;2\n".repeat(9000) + "1;2.5").values().get(9000));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n,value\n1,\"1,234\"\n2,987\n",
        "n;value\n1;1.234\n2;5.678\n",
        "n\tvalue\n1\t1.234\n2\t987\n",
        "value\n1,234\n5,678\n"
      })
  void asksWhereTheMarkIsAmbiguous(String file) {
    String message = assertThrows(InvalidInputException.class, () -> Parsed.of(file)).getMessage();
    assertTrue(
        message.startsWith("Line 2, column \"value\"") && message.contains("--decimal"), message);
    CsvOptions comma = new CsvOptions(null, null, DecimalMark.COMMA, null, true, List.of(), false);
    assertEquals(file.contains("1,234") ? 1.234 : 1234, Parsed.of(file, comma).values().get(0));
  }

  @Test
  void aColumnKeepsOneMarkAndOneUnit() {
    assertThrows(InvalidInputException.class, () -> Parsed.of("n;value\n1;1,5\n2;2.5\n"));
    assertThrows(InvalidInputException.class, () -> Parsed.of("n,value\n1,12%\n2,0.12\n"));
  }

  @Test
  void theUserCanNameMoreMissingValues() {
    CsvOptions options =
        new CsvOptions(null, null, null, null, true, List.of("-999", "off"), false);
    assertEquals(
        List.of(1.5, Double.NaN, Double.NaN),
        Parsed.of("n,value\n1,1.5\n2,-999.0\n3,OFF\n", options).values());
  }
}
