package org.plr.knime.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;

class CsvInputTest {
  private static final double MISSING = Double.NaN;

  private static void assertRefused(String expected, Executable reading) {
    String message = assertThrows(InvalidInputException.class, reading).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "value\n1.5\n2.5\n",
        "value\n1,5\n2,5\n",
        "Report\n\nvalue\n1.5\n2.5\n",
        "value,\n,\nn,value\n1,1.5\n2,2.5\n",
        "Series,value\nUnit,kg\nn,value\n1,1.5\n2,2.5\n",
        "sep=:\nn:value\n1:1.5\n2:2.5\n",
        "  n   value\n  1     1.5\n  2     2.5\n",
        ",value\n0,1.5\n1,2.5\n",
        "n,value\n1,1.5\n# pause\n2,2.5\n",
        "site,value\n# 1,1.5\n# 2,2.5\n",
        "n,value\n,kg\n1,1.5\n2,2.5\n",
        "n,value\n,-\n1,1.5\n2,2.5\n",
        "n,value,q\n,value,\n,OUTLET TEMPERATURE,\n,DEG C,\n1,1.5,G\n2,2.5,G\n",
        "day;value\nTag;10TI204\nHigh limit;100\nUnit;°C\n2024-01-01;1,5\n2024-01-02;2,5\n",
        "day,value\n,10TI204\n,1st stage\n2024-01-01,1.5\n2024-01-02,2.5\n",
        "day,value\n,kg\n,1.5\n2024-01-02,2.5\n",
        "flow,value\nSteam flow,Outlet temperature\nt/h,deg C\n1,1.5\n2,2.5\n",
        "t,value\nUnit,C\nHigh limit,100\n0,1.5\n10,2.5\n",
        "shop,value\nOnline,1.5\n7,2.5\n",
        "n,value\n1,1.5 e\n2,2.5 (p)\n",
        "unit,time\\geo\tvalue \nNR,2019\t1.5 bd\nNR,2020\t2.5 \n",
        "n,value\n1,1.5\n2,2.5\n\nTotal,4\nSource: our own\n",
        "```csv\nn,value\n1,1.5\n2,2.5\n```\n",
        "site,value\nTotal,1.5\nNorth,2.5\n",
        "site,value\nTotal,1.5\nTotal,2.5\n",
        "n,value,note\n1,1.5\n2,2.5,ok\n"
      })
  void findsTheTable(String file) {
    assertEquals(List.of(1.5, 2.5), Parsed.of(file).values());
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "The file is empty"),
        arguments("a;b\n1;2\n", "no column \"value\". The columns are \"a\", \"b\"."),
        arguments("Title\n\na,b\n1,2\n3,4\n", "The columns are \"a\", \"b\"."),
        arguments("1,2\n3,4\n", "--no-header"),
        arguments("value,value\n1,2\n", "Columns 1 and 2 are both called"),
        arguments("value\nsensor off\n2\n", "Line 2, column \"value\": \"sensor off\""),
        arguments("day,value\n2024-01-01,Bad Input\n2024-01-02,2\n", "Line 2, column"),
        arguments("n,value\n1,900\n2,1.2 m\n", "\"1.2 m\" is not a number"),
        arguments("n,value\n1,:\n2,1.2 m\n", "\"1.2 m\" is not a number"),
        arguments("site,value\nNorth,Bad\nNorth,Bad\nNorth,2\n", "Line 2, column"),
        arguments("site,value\nNorth,Bad Input\nSouth,2\n", "Line 2, column"),
        arguments("T\nn,value\n\"a\nb\",1\n2,x\n", "Line 5, column \"value\": \"x\""),
        arguments("n,value\n1,1\n2,2,5\n3,3\n", "Line 3 has 3 cells but the table has 2 columns"),
        arguments("n,value\n1,1\n2\n3,3\n", "Line 3 has 1 cell"),
        arguments("n,value\n1,1\nhalf way\n3,3\n", "Line 3 has 1 cell"),
        arguments("value,note\n1,a\n2,\"b\n3,c\n", "Line 3 opens a quote that is never closed"),
        arguments("value,note\n1,a\n2,\"b\"c\n", "Line 3 has text after a closing quote"),
        arguments("PK\3\4rest", "save the table as CSV"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesTheCauseAndThePlace(String file, String expected) {
    assertRefused(expected, () -> Parsed.of(file));
  }

  @Test
  void refusesEndlessLinesAndTooManyColumns() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }
        };
    assertRefused("Line 1 is longer than the limit", () -> Parsed.of(endless, CsvOptions.DETECT));
    assertRefused(
        "limit of 16384 columns",
        () -> Parsed.of("value\n1\n2\n".replace("\n", ",n\n") + ",".repeat(20_000)));
    assertRefused(
        "limit of 16384 columns",
        () -> Parsed.of("value" + ",x".repeat(20_000) + "\n1" + ",1".repeat(20_000)));
  }

  @Test
  void reportsWhatItLeavesOut() {
    List<String> warnings = Parsed.of("n,value\n,kg\n1,1\n2,2\nTotal,3\n").warnings();
    assertEquals(
        List.of(
            "Left out line 2 as a row of units.",
            "Left out 1 line of notes or totals below the table, from line 5 on."),
        warnings);
    assertEquals(List.of(), Parsed.of("Title\nn,value\n1,1\n\n2,2\n\n").warnings());
  }

  @Test
  void flagsAndDescriptionsAreLeftOutWithAWarning() {
    Parsed parsed = Parsed.of("n,value\n,Live births\n,number\n1,:\n2,: c\n3,7 p\n");
    assertEquals(List.of(MISSING, MISSING, 7.0), parsed.values());
    assertEquals(
        List.of(
            "Left out lines 2 to 3 as descriptions of the columns.",
            "Took the letters after 2 values for status flags and left them out, first in"
                + " \": c\" on line 5."),
        parsed.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time,FV,TI\n,Steam valve,Outlet\n,PCT,DEG C\n1,2,3\n2,3,4\n",
        "Export,,\nTime,FV,TI\nDescription,Steam valve,Outlet\nUnits,%,%\n1,2,3\n2,3,4\n"
      })
  void unitsAreNotTakenForTheHeaderWhenNoColumnIsNamed(String text) throws IOException {
    InputStream file = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    CsvInput input = new CsvInput(file, CsvOptions.DETECT, List.of(), List.of());
    assertEquals(List.of("Time", "FV", "TI"), input.names());
    assertTrue(input.next());
    assertEquals(List.of("1", "2", "3"), List.of(input.cells()));
  }

  @Test
  void aCommaInANameAndInNumbersDoesNotPassForTheDelimiter() throws IOException {
    byte[] file =
        "Datum;Umsatz, netto\n01.01.2024;12,5\n02.01.2024;13,75\n".getBytes(StandardCharsets.UTF_8);
    CsvInput input =
        new CsvInput(new ByteArrayInputStream(file), CsvOptions.DETECT, List.of(), List.of());
    assertEquals(List.of("Datum", "Umsatz, netto"), input.names());
  }

  @Test
  void aBlankLineInOneColumnIsMissingOnlyIfTheFileOrTheUserSaysSo() {
    String file = "value\n1\n\n3\n\n";
    assertEquals(List.of(1.0, 3.0), Parsed.of(file).values());
    assertTrue(Parsed.of(file).warnings().get(0).contains("--keep-blank-lines"));
    CsvOptions keep = new CsvOptions(null, null, null, null, true, List.of(), true);
    assertEquals(List.of(1.0, MISSING, 3.0), Parsed.of(file, keep).values());
    assertEquals(List.of(1.0, MISSING, 3.0), Parsed.of("value\n1\n\"\"\n3\n").values());
  }

  @Test
  void namesMatchLooselyButAnExactOneWins() throws IOException {
    byte[] file = "Gas Rate,X,x,Zu\u0308rich\n1,2,3,4\n".getBytes(StandardCharsets.UTF_8);
    List<String> names = List.of("gas_rate", "x", "zürich");
    CsvInput input =
        new CsvInput(new ByteArrayInputStream(file), CsvOptions.DETECT, names, List.of());
    assertEquals(List.of(0, 2, 3), names.stream().map(input::indexOf).toList());
  }

  @Test
  void otherColumnsKeepTheirText() {
    assertEquals(
        List.of(List.of("007", "10.100.200.250", "01.02.2024", "-1.50", "2.5")),
        Parsed.of("id;host;day;other;value\n007;10.100.200.250;01.02.2024;-1,50;2,5\n").rows());
  }

  @Test
  void asksForTheEncodingOfOtherScripts() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] file = ("n,value\n" + "1,1\n".repeat(5000) + "Москва,2\n").getBytes(cyrillic);
    assertRefused("Line 5002 is not UTF-8 text", () -> Parsed.of(file, CsvOptions.DETECT));
    CsvOptions told = new CsvOptions(cyrillic, null, null, null, true, List.of(), false);
    assertEquals("Москва", Parsed.of(file, told).rows().get(5000).get(0));
  }

  @Test
  void saysWhenItTakesAFileForWestern() {
    byte[] western = "n,value\nZürich,1\n".getBytes(StandardCharsets.ISO_8859_1);
    assertTrue(Parsed.of(western, CsvOptions.DETECT).warnings().get(0).contains("--encoding"));

    ByteArrayOutputStream mixed = new ByteArrayOutputStream();
    mixed.writeBytes("n,value\nZürich,1\n".getBytes(StandardCharsets.UTF_8));
    mixed.writeBytes("Zürich,2\n".getBytes(StandardCharsets.ISO_8859_1));
    assertRefused("Line 3 is not UTF-8", () -> Parsed.of(mixed.toByteArray(), CsvOptions.DETECT));
  }

  @Test
  void optionsOverrideDetection() {
    CsvOptions options = new CsvOptions(null, ':', null, 2, false, List.of(), false);
    Parsed parsed = Parsed.of("0:0\n0:0\n1:1.5\n2:2.5\n", options);
    assertEquals(List.of("column1", "column2"), parsed.names());
    assertEquals(List.of(1.5, 2.5), parsed.values());
  }
}
