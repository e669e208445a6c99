package org.plr.knime.cli.csv;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;

/**
 * The lines below the header that are rows of data, each as wide as the header. Blank lines,
 * comments, and notes or totals below the table are left out.
 */
final class DataLines {
  private static final int MOST_FOOTER_LINES = 30;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(?:grand )?(?:totals?|totale|totaal|sum|summe|gesamt|average|mean):?");

  private final LineParser parser;
  private final int width;
  private final int neededWidth;
  private final boolean onlyValues;
  private final boolean keepBlankLines;

  /** Lines that are a footer unless a row of data follows them. */
  private final Deque<Line> held = new ArrayDeque<>();

  private final Tally blank = new Tally();
  private final Tally padded = new Tally();
  private final Tally footer = new Tally();
  private @Nullable Line ahead;
  private long blankRowsDue;
  private boolean totalsAreData;

  private static final class Tally {
    long count;
    long firstLine;

    void add(long line, long lines) {
      firstLine = count == 0 ? line : firstLine;
      count += lines;
    }

    void report(List<String> warnings, String what) {
      if (count > 0) {
        warnings.add(what.formatted(count + (count == 1 ? " line" : " lines"), firstLine));
      }
    }
  }

  /**
   * Starts below the header.
   *
   * @param neededWidth the number of cells up to the last one that the run uses
   * @param onlyValues whether every column is modelled, so that an empty row can be a real one
   */
  DataLines(
      LineParser parser, int width, int neededWidth, boolean onlyValues, boolean keepBlankLines) {
    this.parser = parser;
    this.width = width;
    this.neededWidth = neededWidth;
    this.onlyValues = onlyValues;
    this.keepBlankLines = keepBlankLines;
  }

  /** The next row, or null at the end. */
  @Nullable Line next() throws IOException {
    if (ahead == null) {
      ahead = readToNextRow();
    }
    Line row = ahead;
    if (row == null) {
      held.forEach(line -> footer.add(line.number, 1));
      held.clear();
      return null;
    }
    if (!held.isEmpty()) {
      totalsAreData = true;
      return fitted(held.remove());
    }
    if (blankRowsDue > 0) {
      String[] cells = new String[width];
      Arrays.fill(cells, "");
      return new Line(row.number - blankRowsDue--, cells, false);
    }
    ahead = null;
    return fitted(row);
  }

  private @Nullable Line readToNextRow() throws IOException {
    long skipped = 0;
    long firstSkipped = 0;
    for (Line line = parser.next(); line != null; line = parser.next()) {
      if (line.isBlank() && !(onlyValues && line.quoted)) {
        if (keepBlankLines || (onlyValues && width > 1 && line.cells.length >= width)) {
          blankRowsDue++;
        } else if (skipped++ == 0) {
          firstSkipped = line.number;
        }
      } else if (!isComment(line)) {
        if (held.size() == MOST_FOOTER_LINES || !mayBeFooter(line)) {
          // Only in a single column does a missing value look like a blank line.
          if (skipped > 0 && width == 1) {
            blank.add(firstSkipped, skipped);
          }
          return line;
        }
        held.add(line);
      }
    }
    return null;
  }

  /** A full row is data even so: "#1" can be a name, and "#N/A" is a missing value. */
  private boolean isComment(Line line) {
    return width == 1
        ? line.cells[0].startsWith("# ")
        : line.cells[0].startsWith("#") && line.cells.length < width;
  }

  private boolean mayBeFooter(Line line) {
    String first = line.cells[0];
    if (first.isEmpty() || Character.isDigit(first.charAt(0))) {
      return false;
    }
    if (line.cells.length == 1 && (width > 1 || first.equals("```"))) {
      return true;
    }
    if (totalsAreData || first.length() > 12 || !TOTAL.matcher(first).matches()) {
      return false;
    }
    // A label that repeats names a series.
    return held.stream().noneMatch(earlier -> earlier.cells[0].equals(first));
  }

  private Line fitted(Line line) {
    if (line.cells.length == width) {
      return line;
    }
    if (line.filledWidth() > width || line.cells.length < neededWidth) {
      throw new InvalidInputException(
          "Line %s has %s but the table has %s; %s"
              .formatted(
                  line.number,
                  line.cells.length + (line.cells.length == 1 ? " cell" : " cells"),
                  width + (width == 1 ? " column" : " columns"),
                  line.cells.length > width
                      ? "put cells that hold the delimiter in quotes, or give --delimiter."
                      : "complete or remove the line."));
    }
    String[] cells = Arrays.copyOf(line.cells, width);
    if (line.cells.length < width) {
      padded.add(line.number, 1);
      Arrays.fill(cells, line.cells.length, width, "");
    }
    return new Line(line.number, cells, line.quoted);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    blank.report(
        warnings,
        "Skipped %s without a value, first at line %s; give --keep-blank-lines if a blank line"
            + " is a missing value.");
    padded.report(
        warnings, "Filled up %s shorter than the header with empty cells, first at line %s.");
    footer.report(warnings, "Left out %s of notes or totals below the table, from line %s on.");
    return warnings;
  }
}
