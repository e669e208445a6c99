package org.plr.knime.cli.csv;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the rows of tags, descriptions and units that historians put under a header. */
final class Descriptions {
  static final int MOST_ROWS = 12;

  private static final Pattern LABEL =
      Pattern.compile("(?i)|(?:eng\\w*\\.? ?)?units?:?|uom|descript(?:ion|or):?");
  private static final int STAMPS_JUDGED = 20;

  private final List<Line> rows;
  private final IntPredicate modelled;
  private final Predicate<String> isValue;

  /**
   * Takes the rows below the header.
   *
   * @param modelled whether a column must hold numbers
   * @param isValue whether a cell is a number or stands for a missing one
   */
  Descriptions(List<Line> rows, IntPredicate modelled, Predicate<String> isValue) {
    this.rows = rows;
    this.modelled = modelled;
    this.isValue = isValue;
  }

  /** Whether a row of words is labelled as units or descriptions, or has no label. */
  static boolean isLabelledAsOne(Line row) {
    return LABEL.matcher(row.cell(0)).matches();
  }

  /** How many of the first rows are no data. */
  int count() {
    return Math.max(aboveFirstStamp(), aboveFirstNumber());
  }

  /**
   * Where rows start with a stamp, words in its place mark even a row of numbers, such as limits.
   */
  private int aboveFirstStamp() {
    int first = firstRow(row -> DecimalMark.hasDigit(row.cell(0)));
    List<String> stamps =
        rows.stream().skip(first).limit(STAMPS_JUDGED).map(row -> row.cell(0)).toList();
    if (first == 0 || !areTimes(Content.of(stamps), rows.subList(0, first))) {
      return 0;
    }
    // A row of values that only lacks its stamp is data.
    while (first > 0
        && Cells.isMissing(rows.get(first - 1).cell(0))
        && holdsValues(rows.get(first - 1))) {
      first--;
    }
    return first;
  }

  /** Numbers may be shop codes below a shop's name, so they need a row of mere words above them. */
  private boolean areTimes(Content firstColumn, List<Line> above) {
    boolean numbers = firstColumn == Content.COUNTER || firstColumn == Content.NUMBERS;
    return firstColumn == Content.STAMPS
        || (numbers && !modelled.test(0) && !above.stream().allMatch(this::holdsValues));
  }

  private boolean holdsValues(Line row) {
    return Arrays.stream(row.cells).anyMatch(DecimalMark::isNumber)
        || Arrays.stream(row.cells).allMatch(isValue);
  }

  private int aboveFirstNumber() {
    int count = firstRow(row -> Arrays.stream(row.cells).anyMatch(Cells::isNumeric));
    while (count > 0 && !describes(rows.get(count - 1), rows.get(count))) {
      count--;
    }
    // A row that repeats, such as "North,Bad", is a fault in the data.
    boolean repeats = count > 1 && Arrays.equals(rows.get(0).cells, rows.get(count - 1).cells);
    return repeats ? 0 : count;
  }

  private boolean describes(Line row, Line data) {
    // A dash is a missing value too, so it counts only where the row also lacks its label.
    boolean dashed = Arrays.asList(row.cells).contains("-");
    boolean described = false;
    boolean phrase = false;
    for (int column = 0; column < data.cells.length; column++) {
      String cell = row.cell(column);
      String below = data.cell(column);
      if (!modelled.test(column)) {
        described |=
            Cells.isMissing(cell) ? dashed && !Cells.isMissing(below) : Cells.isNumeric(below);
      } else if (!isValue.test(cell)) {
        described = true;
        phrase |= cell.contains(" ") && !cell.matches("[(\\[].*");
      }
    }
    // A lone phrase such as "sensor off" is a fault in the data, not a unit.
    long words = Arrays.stream(row.cells).filter(isValue.negate()).distinct().count();
    boolean labelled = !modelled.test(0) && isLabelledAsOne(row);
    boolean namedLikeData = !Cells.isNumeric(data.cell(0));
    return described && (!phrase || labelled || (words > 1 && !namedLikeData));
  }

  /** The index of the first such row near the top, or 0. */
  private int firstRow(Predicate<Line> test) {
    return IntStream.range(0, Math.min(rows.size(), MOST_ROWS + 1))
        .filter(at -> test.test(rows.get(at)))
        .findFirst()
        .orElse(0);
  }
}
