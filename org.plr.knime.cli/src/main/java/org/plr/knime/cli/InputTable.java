package org.plr.knime.cli;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.csv.CsvInput;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.core.InvalidInputException;

/** A CSV file that a command reads. Every error and warning names the file. */
final class InputTable implements AutoCloseable {
  private final String label;
  private final InputStream source;
  private final long size;
  private final CsvInput csv;
  private boolean mayEnd;

  /** One row: all its cells, and the numbers that were asked for. */
  static final class Row {
    final long line;
    final String[] cells;
    final double[] numbers;

    private Row(CsvInput csv) {
      line = csv.line();
      cells = csv.cells();
      numbers = csv.numbers();
    }

    /** The cell as a group's name, which is the same however its accents are stored. */
    String groupAt(int column) {
      String name = cells[column];
      for (int i = 0; i < name.length(); i++) {
        if (name.charAt(i) > 0xFF) {
          return Normalizer.normalize(name, Normalizer.Form.NFC);
        }
      }
      return name;
    }
  }

  /** Reads up to the header; the size is in bytes, or 0 if it is unknown. */
  InputTable(
      String label,
      InputStream source,
      long size,
      CsvOptions options,
      List<String> numbers,
      List<String> texts) {
    this.label = label;
    this.source = source;
    this.size = size;
    try {
      csv = new CsvInput(source, options, numbers, texts);
    } catch (IOException | InvalidInputException e) {
      close();
      throw refusal(e);
    }
  }

  List<String> names() {
    return csv.names();
  }

  int indexOf(String name) {
    try {
      return csv.indexOf(name);
    } catch (InvalidInputException e) {
      throw refusal(e);
    }
  }

  String describeColumns() {
    return csv.describeColumns();
  }

  /** Adds a column to those whose numbers each row holds. */
  void readNumbersOf(String name) {
    try {
      csv.readNumbersOf(name);
    } catch (InvalidInputException e) {
      throw refusal(e);
    }
  }

  void acceptNoRows() {
    mayEnd = true;
  }

  /** The next row, or null after the last. A file without any is refused, unless accepted. */
  @Nullable Row next() {
    try {
      if (csv.next()) {
        mayEnd = true;
        return new Row(csv);
      }
    } catch (IOException | InvalidInputException e) {
      throw refusal(e);
    }
    if (!mayEnd) {
      throw refusal(new InvalidInputException("There are no rows below the header."));
    }
    return null;
  }

  /** The share of the file that has been read, or NaN if its size is unknown. */
  double shareRead() {
    return size > 0 ? Math.min(1, (double) csv.bytesRead() / size) : Double.NaN;
  }

  List<String> warnings() {
    return csv.warnings().stream().map(warning -> label + ": " + warning).toList();
  }

  InvalidInputException refusal(Exception cause) {
    return FileErrors.reading(label, cause);
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw refusal(e);
    }
  }
}
