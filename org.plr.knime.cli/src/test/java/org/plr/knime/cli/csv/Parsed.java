package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** All that {@link CsvInput} makes of a file, given one column of numbers. */
record Parsed(
    List<String> names, List<List<String>> rows, List<Double> values, List<String> warnings) {
  static Parsed of(String text) {
    return of(text, CsvOptions.DETECT);
  }

  static Parsed of(String text, CsvOptions options) {
    return of(text.getBytes(UTF_8), options);
  }

  static Parsed of(byte[] file, CsvOptions options) {
    return of(new ByteArrayInputStream(file), options);
  }

  static Parsed of(InputStream file, CsvOptions options) {
    try {
      String column = options.hasHeader() ? "value" : "column2";
      CsvInput input = new CsvInput(file, options, List.of(column), List.of());
      List<List<String>> rows = new ArrayList<>();
      List<Double> values = new ArrayList<>();
      while (input.next()) {
        rows.add(List.of(input.cells()));
        values.add(input.numbers()[0]);
      }
      return new Parsed(input.names(), rows, values, input.warnings());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
