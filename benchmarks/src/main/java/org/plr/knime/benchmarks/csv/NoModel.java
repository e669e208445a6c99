package org.plr.knime.benchmarks.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.plr.knime.cli.csv.CsvInput;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;

/**
 * Reads a file and writes the columns of predictions.csv with the command line's own reader and
 * writer, but with no model, no options to parse and no other file.
 */
public final class NoModel {
  private NoModel() {}

  /** Takes the input file, the column and the output file. */
  public static void main(String[] arguments) throws IOException {
    List<String> columns = List.of(arguments[1]);
    Path target = Path.of(arguments[2]);
    try (InputStream source = Files.newInputStream(Path.of(arguments[0]))) {
      CsvInput input = new CsvInput(source, CsvOptions.DETECT, columns, List.of());
      List<String> header = new ArrayList<>(input.names());
      TableSettings.of(Settings.forColumns(columns).build())
          .appended(input.names())
          .forEach(column -> header.add(column.name()));
      try (CsvOutput output = new CsvOutput(Files.newOutputStream(target), header)) {
        copy(input, output);
      }
    }
    try (FileChannel file = FileChannel.open(target, StandardOpenOption.WRITE)) {
      file.force(false);
    }
  }

  private static void copy(CsvInput input, CsvOutput output) throws IOException {
    while (input.next()) {
      for (String cell : input.cells()) {
        output.text(cell);
      }
      // Irrational factors give each number as many digits as a model's has.
      double value = input.numbers()[0];
      double predicted = value * (Math.PI / 4);
      output.number(predicted);
      output.number(value - predicted);
      output.number(predicted - Math.E);
      output.number(predicted + Math.E);
      output.number(value / Math.E);
      output.flag(false);
      output.flag(false);
      output.endRow();
    }
  }
}
