package org.plr.knime.cli.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.csv.DecimalMark.Reading;
import org.plr.knime.core.InvalidInputException;

/** Reads the numbers of one column, and holds it to one decimal mark and one unit sign. */
final class NumberColumn {
  private final String name;
  private final int place;
  private final List<String> missing;
  private final @Nullable DecimalMark presumed;
  private @Nullable DecimalMark mark;
  private @Nullable String unit;
  private String plainText = "";
  private boolean input;
  private boolean flags;

  /**
   * Starts a column.
   *
   * @param place its index in a row
   * @param mark the decimal mark, if it is known already
   * @param presumed the mark to take if a cell such as 1.234 comes before any that settles it
   * @param missing the user's own spellings of a missing value
   */
  NumberColumn(
      String name,
      int place,
      @Nullable DecimalMark mark,
      @Nullable DecimalMark presumed,
      List<String> missing) {
    this.name = name;
    this.place = place;
    this.mark = mark;
    this.presumed = presumed;
    this.missing = missing;
  }

  int place() {
    return place;
  }

  /** Makes it an input, which may be one of true and false. */
  void beInput(boolean ofFlags) {
    input = true;
    flags = ofFlags;
  }

  /** The cell's value, or NaN where it is missing. */
  double read(String cell, long line) {
    if (!missing.isEmpty() && isDeclaredMissing(cell)) {
      plainText = "";
      return Double.NaN;
    }
    // While the mark is open, only whole numbers take the quick way.
    if ("".equals(unit) && DecimalMark.isPlain(cell, mark == null ? '0' : mark.mark())) {
      plainText = mark == DecimalMark.COMMA ? cell.replace(',', '.') : cell;
    } else if (Cells.isMissing(cell)) {
      plainText = "";
      return Double.NaN;
    } else if (flags && Cells.isFlag(cell)) {
      plainText = cell;
      return Boolean.parseBoolean(cell) ? 1 : 0;
    } else if (Cells.isInfinite(cell)) {
      boolean negative = cell.startsWith("-") || cell.startsWith("−");
      plainText = cell;
      return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else {
      Reading reading = mark == null ? readAndSettleMark(cell, line) : readWith(mark, cell, line);
      if (unit != null && !unit.equals(reading.unit())) {
        throw refusal(cell, line, "has another unit than the cells above it; use one unit.");
      }
      unit = reading.unit();
      plainText = reading.plain();
    }
    return NumberInput.parseDouble(plainText, true);
  }

  /** The cell last read, with a decimal point and no grouping; empty if it was missing. */
  String plainText() {
    return plainText;
  }

  private boolean isDeclaredMissing(String cell) {
    for (String spelling : missing) {
      if (spelling.equalsIgnoreCase(cell) || isSameNumber(spelling, cell)) {
        return true;
      }
    }
    return false;
  }

  /** A code such as -999 also covers -999.00. */
  private boolean isSameNumber(String code, String cell) {
    if (!DecimalMark.isPlain(code, '.')) {
      return false;
    }
    Reading reading = (mark == null ? DecimalMark.POINT : mark).read(cell);
    return reading != null
        && NumberInput.parseDouble(reading.plain(), true) == NumberInput.parseDouble(code, true);
  }

  private Reading readAndSettleMark(String cell, long line) {
    Reading point = DecimalMark.POINT.read(cell);
    Reading comma = DecimalMark.COMMA.read(cell);
    if (point == null || comma == null) {
      mark = comma == null ? DecimalMark.POINT : DecimalMark.COMMA;
    } else if (point.equals(comma)) {
      return point;
    } else if (presumed != null && cell.indexOf(presumed.mark()) >= 0) {
      mark = presumed;
    } else {
      throw refusal(
          cell,
          line,
          "can mean %s or %s; give --decimal point or --decimal comma."
              .formatted(point.plain(), comma.plain()));
    }
    return readWith(mark, cell, line);
  }

  private Reading readWith(DecimalMark decimal, String cell, long line) {
    Reading reading = decimal.read(cell);
    if (reading != null) {
      return reading;
    }
    throw refusal(
        cell,
        line,
        decimal.other().read(cell) == null
            ? "is not a number; correct it, or name it with --missing if it stands for no value."
                + (input ? " For a column of words, learn the model with --text-input." : "")
            : "is not a number with a decimal %s; correct it, or give --decimal %s."
                .formatted(lowerCase(decimal), lowerCase(decimal.other())));
  }

  private static String lowerCase(DecimalMark decimal) {
    return decimal.name().toLowerCase(Locale.ROOT);
  }

  private InvalidInputException refusal(String cell, long line, String problem) {
    return new InvalidInputException(
        "Line " + line + ", column \"" + name + "\": " + Cells.quoted(cell) + " " + problem);
  }
}
