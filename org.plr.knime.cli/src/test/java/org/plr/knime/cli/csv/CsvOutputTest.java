package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvOutputTest {
  @Test
  void formulasBecomeTextWhileNumbersStayNumbers() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (CsvOutput output = new CsvOutput(file, List.of("=name"))) {
      for (String cell : List.of("@A1", "-1+2", "+SUM(A1)", "-1.5", "+2e3", "-", "a,\"b\"")) {
        output.text(cell);
        output.endRow();
      }
    }
    assertEquals(
        "'=name\n'@A1\n'-1+2\n'+SUM(A1)\n-1.5\n+2e3\n-\n\"a,\"\"b\"\"\"\n", file.toString(UTF_8));
    assertEquals("=name", CsvOutput.unguarded("'=name"));
    assertEquals("'tis", CsvOutput.unguarded("'tis"));
  }

  @Test
  void noFormulaShowsWhereASpreadsheetSplitsAtAnotherSeparator() throws IOException {
    List<String> texts =
        List.of("x;=1+1;", "x\t@A1", "x|+A1", "x\n-A1", "x; \"=A1\"", "=1;=2", "\t=1", " =1");
    for (String text : texts) {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      new CsvOutput(file, List.of("a", text)).close();
      for (String piece : file.toString(UTF_8).split("[,;|\t\n]")) {
        assertFalse(piece.matches("[ \"]*[=@+-].*"), file.toString(UTF_8));
      }
      assertEquals(text, CsvOutput.unguarded(FormulaGuard.add(text)));
    }
    for (String harmless : List.of("a = b", "11 | -2", "1;-2;-", "a@b.org", "2024-01-01")) {
      assertEquals(harmless, FormulaGuard.add(harmless));
    }
  }

  @Test
  void anyTextIsWrittenAsFastCsvWouldWriteIt() throws IOException {
    Random random = new Random(2);
    List<String> pieces =
        List.of("a", "#", ",", "\"", "\n", " \r", " ", "é", "😀", "long".repeat(9000));
    ByteArrayOutputStream actual = new ByteArrayOutputStream();
    StringWriter expected = new StringWriter();
    try (CsvOutput output = new CsvOutput(actual, List.of("a", "b", "c"));
        CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(expected)) {
      writer.writeRecord("a", "b", "c");
      for (int row = 0; row < 300; row++) {
        String[] cells = {"", "", ""};
        for (int cell = 0; cell <= row % 3; cell++) {
          cells[cell] =
              random
                  .ints(random.nextInt(4), 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining());
          output.text(cells[cell]);
        }
        output.endRow();
        writer.writeRecord(cells);
      }
    }
    assertEquals(expected.toString(), actual.toString(UTF_8));
  }

  @Test
  void numbersReadBackExactly() throws IOException {
    List<Double> values =
        Stream.concat(
                Stream.of(0.0, -0.0, Double.MIN_VALUE, Double.MAX_VALUE, 2e23),
                new Random(1).longs(20_000).mapToObj(Double::longBitsToDouble))
            .filter(Double::isFinite)
            .toList();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (CsvOutput output = new CsvOutput(file, List.of("value"))) {
      for (double value : values) {
        output.number(value);
        output.endRow();
      }
    }
    assertEquals(values, file.toString(UTF_8).lines().skip(1).map(Double::valueOf).toList());
  }
}
