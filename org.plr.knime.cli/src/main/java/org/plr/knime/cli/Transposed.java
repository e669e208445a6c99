package org.plr.knime.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.cli.csv.CsvInput;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.cli.csv.DecimalMark;
import org.plr.knime.cli.csv.TimeHeader;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/**
 * Turns a file whose series run along its rows, with the time in its header, into a usual table.
 */
final class Transposed {
  /** The options that read the turned table. */
  static final CsvOptions FORMAT =
      new CsvOptions(StandardCharsets.UTF_8, ',', DecimalMark.POINT, 0, true, List.of(), false);

  private final InputTable file;
  private final TimeHeader header;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> series = new ArrayList<>();

  Transposed(InputTable file, TimeHeader header) {
    this.file = file;
    this.header = header;
  }

  /**
   * Reads the file, and returns the turned table as CSV.
   *
   * @param wanted the rows to take, by any of their labels; none for all rows
   */
  byte[] turn(List<String> wanted, String timeName) {
    int[] labels =
        IntStream.range(0, file.names().size()).filter(at -> !header.hasStampAt(at)).toArray();
    IntStream.range(0, file.names().size())
        .filter(header::hasStampAt)
        .forEach(at -> file.readNumbersOf(file.names().get(at)));
    String example = "";
    for (InputTable.Row row = file.next(); row != null; row = file.next()) {
      List<String> own = Arrays.stream(labels).mapToObj(row::nameAt).toList();
      example = example.isEmpty() ? own.get(0) : example;
      for (String name : wanted.isEmpty() ? List.of(nameOf(own)) : wanted) {
        if (wanted.isEmpty() || own.stream().anyMatch(label -> isCalled(label, name))) {
          add(name, row);
        }
      }
    }
    for (String name : wanted) {
      if (!names.contains(name)) {
        throw refusal(
            "none is called \"%s\". Choose one by its name, as in --column \"%s\", or all with --each."
                .formatted(name, example));
      }
    }
    return written(timeName);
  }

  /** Eurostat joins a row's labels with commas, as in M,NR,DE. */
  private static boolean isCalled(String label, String name) {
    return Stream.concat(Stream.of(label), Arrays.stream(label.split(",")))
        .anyMatch(part -> CsvInput.isSameName(part, name));
  }

  /** A total or a mean beside the stamps is no part of a name. */
  private static String nameOf(List<String> labels) {
    return Stream.concat(
            labels.stream().limit(1),
            labels.stream().skip(1).filter(label -> label.chars().anyMatch(Character::isLetter)))
        .collect(Collectors.joining(" "));
  }

  private void add(String name, InputTable.Row row) {
    if (names.contains(name)) {
      throw refusal(
          "a second one is called \"%s\", on line %s. Give each its own name."
              .formatted(name, row.line));
    }
    names.add(name);
    series.add(row.numbers);
    double bytes = 64.0 * series.size() * row.numbers.length;
    if (names.size() >= Limit.FILE_COLUMNS.maximum()
        || bytes > Runtime.getRuntime().maxMemory() / 4.0) {
      throw refusal(
          "they are too many to be turned in memory. Unpivot the table to a row for each series and"
              + " time, and give --group.");
    }
  }

  private byte[] written(String timeName) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<String> top = new ArrayList<>(names);
    top.add(0, timeName);
    try (CsvOutput output = CsvOutput.inMemory(bytes, top)) {
      for (int at = 0; at < header.stamps().size(); at++) {
        output.text(header.stamps().get(at));
        for (double[] values : series) {
          output.number(values[at]);
        }
        output.endRow();
      }
    } catch (IOException e) {
      throw file.refusal(e);
    }
    return bytes.toByteArray();
  }

  private InvalidInputException refusal(String fault) {
    return file.refusal(new InvalidInputException("The series run along the rows, and " + fault));
  }
}
