package org.plr.knime.cli;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.csv.Content;
import org.plr.knime.cli.csv.CsvInput;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.cli.csv.TimeHeader;
import org.plr.knime.core.InvalidInputException;

/** A CSV file that a command reads. Every error and warning names the file. */
final class InputTable implements AutoCloseable {
  private final String label;
  private final Source source;
  private final long size;
  private final CsvOptions options;
  private final List<String> numbers;
  private final List<String> texts;

  /** What was asked of the file after its header, to be asked again when it is restarted. */
  private final List<Consumer<CsvInput>> requests = new ArrayList<>();

  private final List<String> notes = new ArrayList<>();
  private CsvInput csv;
  private boolean hasRows;
  private boolean ended;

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

    /** The cell as a name, which is the same however its accents are stored. */
    String nameAt(int column) {
      String name = cells[column];
      for (int i = 0; i < name.length(); i++) {
        if (name.charAt(i) > 0xFF) {
          return Normalizer.normalize(name, Normalizer.Form.NFC);
        }
      }
      return name;
    }
  }

  /** Reads up to the header. If that fails, the caller closes the source. */
  InputTable(
      String label, Source source, CsvOptions options, List<String> numbers, List<String> texts) {
    this.label = label;
    this.source = source;
    size = source.size();
    this.options = options;
    this.numbers = numbers;
    this.texts = texts;
    csv = begin();
  }

  private CsvInput begin() {
    try {
      CsvInput begun = new CsvInput(source.open(), options, numbers, texts);
      requests.forEach(request -> request.accept(begun));
      return begun;
    } catch (IOException | InvalidInputException e) {
      throw refusal(e);
    }
  }

  /** Says that this is another table with its rows as columns, and takes over its warnings. */
  void turnedFrom(InputTable original) {
    notes.addAll(original.csv.warnings());
    notes.add(
        "The series run along the rows, so the table was turned; the results, and the line numbers"
            + " in messages, have a line for each stamp of its header.");
  }

  boolean isTurned() {
    return !notes.isEmpty();
  }

  boolean canRestart() {
    return source.canReopen();
  }

  /** Goes back to before the first row. */
  void restart() {
    csv = begin();
  }

  /** Says that it will not be restarted. */
  void readOnce() {
    source.readOnce();
  }

  boolean has(String name) {
    return csv.count(name) > 0;
  }

  boolean hasOnce(String name) {
    return !name.isEmpty() && csv.count(name) == 1;
  }

  boolean headsSeries(TimeHeader header) {
    return csv.headsSeries(header);
  }

  Content content(int column) {
    return csv.content(column);
  }

  /** Whether a cell is a missing value, in a usual spelling or one of the user's. */
  boolean isMissing(String cell) {
    return csv.isMissingHere(cell);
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
    request(file -> file.readNumbersOf(name));
  }

  /** As {@link #readNumbersOf}, for an input; an error then suggests reading it as text. */
  void readInputOf(String name) {
    request(file -> file.readInputOf(name));
  }

  private void request(Consumer<CsvInput> request) {
    try {
      request.accept(csv);
      requests.add(request);
    } catch (InvalidInputException e) {
      throw refusal(e);
    }
  }

  /** The next row, or null after the last. */
  @Nullable Row next() {
    try {
      if (csv.next()) {
        hasRows = true;
        return new Row(csv);
      }
    } catch (IOException | InvalidInputException e) {
      throw refusal(e);
    }
    ended = true;
    return null;
  }

  /** Whether the file has been read to its end, and had no rows. */
  boolean provedEmpty() {
    return ended && !hasRows;
  }

  /** Reads a file that is not a run's table, and is of no use without rows. */
  void readWhole(Consumer<Row> reader) {
    for (Row row = next(); row != null; row = next()) {
      reader.accept(row);
    }
    if (provedEmpty()) {
      throw refusal(new InvalidInputException("There are no rows below the header."));
    }
  }

  /** The share of the file that has been read, or NaN if its size is unknown. */
  double shareRead() {
    return size > 0 ? Math.min(1, (double) csv.bytesRead() / size) : Double.NaN;
  }

  List<String> warnings() {
    return Stream.concat(notes.stream(), csv.warnings().stream())
        .map(warning -> label + ": " + warning)
        .toList();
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
