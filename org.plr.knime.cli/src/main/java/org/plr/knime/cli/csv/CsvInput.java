package org.plr.knime.cli.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;

/** A CSV file read row by row in constant memory, whatever its dialect. */
public final class CsvInput {

  private final Decoder decoder;
  private final Layout layout;
  private final ColumnNames columns;
  private final LineParser parser;
  private final boolean keepBlankLines;
  private final DecimalEvidence evidence;
  private final List<String> missing;
  private final List<NumberColumn> numberColumns = new ArrayList<>();

  /** For each column that is only passed on, the mark of its numbers; null for text. */
  private final @Nullable DecimalMark[] passedMarks;

  private final boolean[] holdsNumbers;
  private int lastNeeded;
  private long flaggedCells;
  private String firstFlagged = "";

  /** Null until the first row is read. */
  private @Nullable DataLines lines;

  private Line row = new Line(0, new String[0], false);
  private double[] numbers = new double[0];

  /**
   * Reads up to the header. The caller closes the source.
   *
   * @param numberNames the columns that must hold numbers
   * @param textNames other columns that must exist
   */
  public CsvInput(
      InputStream source, CsvOptions options, List<String> numberNames, List<String> textNames)
      throws IOException {
    decoder = new Decoder(source, options.encoding());
    missing = options.missing();
    Head head = new Head(decoder);
    layout = new LayoutDetector(head, options, numberNames, textNames).detect();
    int width = layout.names().size();
    holdsNumbers = new boolean[width];
    columns = new ColumnNames(layout.names());
    lastNeeded =
        Stream.concat(numberNames.stream(), textNames.stream())
            .mapToInt(this::indexOf)
            .max()
            .orElse(0);

    evidence = new DecimalEvidence(layout, options.decimal());
    passedMarks = new DecimalMark[width];
    for (int column = 0; column < width; column++) {
      passedMarks[column] = evidence.ofPassedColumn(column);
    }
    numberNames.forEach(this::readNumbersOf);

    parser = head.parserFrom(layout.linesAbove(), layout.delimiter(), decoder);
    if (options.hasHeader()) {
      long last = layout.descriptions().stream().mapToLong(line -> line.number).max().orElse(0);
      Line skipped = parser.next();
      while (skipped != null && skipped.number < last) {
        skipped = parser.next();
      }
    }
    keepBlankLines = options.keepBlankLines();
  }

  /** Adds a column to those that must hold numbers, before the first row is read. */
  public void readNumbersOf(String name) {
    addNumberColumn(name);
  }

  /** As {@link #readNumbersOf}, for an input. It may hold true and false in place of 1 and 0. */
  public void readInputOf(String name) {
    addNumberColumn(name).beInput(content(indexOf(name)) == Content.FLAGS);
  }

  private NumberColumn addNumberColumn(String name) {
    int place = indexOf(name);
    if (holdsNumbers[place]) {
      throw new InvalidInputException(
          "The column \"" + names().get(place) + "\" is chosen twice; choose it once.");
    }
    passedMarks[place] = null;
    holdsNumbers[place] = true;
    lastNeeded = Math.max(lastNeeded, place);
    NumberColumn column =
        new NumberColumn(name, place, evidence.known(place), evidence.presumed(place), missing);
    numberColumns.add(column);
    return column;
  }

  /** What the first rows of a column hold. */
  public Content content(int column) {
    return Content.of(
        layout.sample().stream()
            .map(line -> line.cell(column))
            .filter(cell -> !isMissingHere(cell))
            .toList());
  }

  /**
   * Whether this file's header of stamps, with its labels of words, leaves no doubt of its shape.
   */
  public boolean headsSeries(TimeHeader header) {
    return !header.prefixed() && content(header.firstLabelColumn()) == Content.WORDS;
  }

  /** As {@link #isMissing}, with the user's own spellings. */
  public boolean isMissingHere(String cell) {
    return Cells.isMissing(cell)
        || (!missing.isEmpty() && missing.stream().anyMatch(cell::equalsIgnoreCase));
  }

  /** Whether two names differ only in case and spacing. */
  public static boolean isSameName(String one, String other) {
    return Cells.nameKey(one).equals(Cells.nameKey(other));
  }

  /** How many columns {@link #indexOf} finds under a name. */
  public int count(String name) {
    return columns.placesOf(name).size();
  }

  /** The names in the header, trimmed. */
  public List<String> names() {
    return layout.names();
  }

  /** Whether the cell is empty or one of the usual spellings of a missing value. */
  public static boolean isMissing(String cell) {
    return Cells.isMissing(cell);
  }

  /** Finds a column by its exact name or, failing that, whatever its case and spacing. */
  public int indexOf(String name) {
    List<Integer> places = columns.placesOf(name);
    if (places.size() > 1) {
      throw new InvalidInputException(
          "Columns %s and %s are both called \"%s\"; rename one of them."
              .formatted(places.get(0) + 1, places.get(1) + 1, name));
    }
    if (places.isEmpty()) {
      throw new InvalidInputException("There is no column \"" + name + "\". " + describeColumns());
    }
    return places.get(0);
  }

  /** A sentence that lists the columns, with advice if they look misread. */
  public String describeColumns() {
    String advice = "";
    if (decoder.guessed()) {
      advice = " If these look garbled, give --encoding.";
    } else if (TimeHeader.of(names()).filter(this::headsSeries).isPresent()) {
      advice =
          " The series seem to run along the rows; name one with --column, or take all with --each, and give no --group.";
    } else if (names().stream().anyMatch(DecimalMark::isNumber)) {
      advice = " If the file has no header, give --no-header and names such as column1.";
    } else if (names().size() == 1) {
      advice = " If that should be several columns, give --delimiter.";
    }
    return "The columns are " + columns.listed() + "." + advice;
  }

  /** Moves to the next row; false at the end. */
  public boolean next() throws IOException {
    if (lines == null) {
      int width = names().size();
      lines =
          new DataLines(
              parser, width, lastNeeded + 1, numberColumns.size() == width, keepBlankLines);
    }
    Line line = lines.next();
    if (line == null) {
      return false;
    }
    row = line;
    String[] cells = line.cells;
    numbers = new double[numberColumns.size()];
    for (int i = 0; i < numbers.length; i++) {
      NumberColumn column = numberColumns.get(i);
      numbers[i] = column.read(withoutFlag(cells[column.place()]), line.number);
      cells[column.place()] = column.plainText();
    }
    for (int column = 0; column < cells.length; column++) {
      DecimalMark mark = passedMarks[column];
      DecimalMark.Reading reading = mark == null ? null : mark.read(cells[column]);
      if (reading != null && reading.unit().isEmpty()) {
        cells[column] = reading.plain();
      }
    }
    return true;
  }

  private String withoutFlag(String cell) {
    String value = layout.flags().removeFrom(cell);
    if (value.length() < cell.length() && flaggedCells++ == 0) {
      firstFlagged = Cells.quoted(cell) + " on line " + row.number;
    }
    return value;
  }

  /** The row's cells, with numbers in plain form. Each row has an array of its own. */
  public String[] cells() {
    return row.cells;
  }

  /** The row's numbers in the order of their names, NaN where missing; also its own. */
  public double[] numbers() {
    return numbers;
  }

  /** The line of the file on which the row starts. */
  public long line() {
    return row.number;
  }

  public long bytesRead() {
    return decoder.bytesRead();
  }

  /** What was assumed or left out so far. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (decoder.guessed()) {
      warnings.add(
          "The file is not UTF-8 and was read as windows-1252; if its text looks wrong, give"
              + " --encoding.");
    }
    List<Line> described = layout.descriptions();
    if (described.size() == 1) {
      warnings.add("Left out line " + described.get(0).number + " as a row of units.");
    } else if (described.size() > 1) {
      warnings.add(
          "Left out lines %s to %s as descriptions of the columns."
              .formatted(described.get(0).number, described.get(described.size() - 1).number));
    }
    if (flaggedCells > 0) {
      warnings.add(
          "Took the letters after %s for status flags and left them out, first in %s."
              .formatted(flaggedCells + (flaggedCells == 1 ? " value" : " values"), firstFlagged));
    }
    if (lines != null) {
      warnings.addAll(lines.warnings());
    }
    return warnings;
  }
}
