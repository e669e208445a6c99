package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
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
