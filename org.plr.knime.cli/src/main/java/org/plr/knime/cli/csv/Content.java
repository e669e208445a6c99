package org.plr.knime.cli.csv;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.plr.knime.core.table.TimeSettings;

/** What the first rows of a column hold. */
public enum Content {
  EMPTY,
  /** Perhaps with a stray word, which is then a fault. */
  NUMBERS,
  /** Whole numbers that go up by one from row to row, as an index does. */
  COUNTER,
  /** Only true and false. */
  FLAGS,
  /** Dates or times. */
  STAMPS,
  WORDS;

  /** Takes the cells that are not missing. */
  static Content of(List<String> cells) {
    Set<String> numbers = new HashSet<>();
    Set<String> words = new HashSet<>();
    for (String cell : cells) {
      boolean number =
          DecimalMark.isPlain(cell, '.') || DecimalMark.isNumber(cell) || Cells.isInfinite(cell);
      (number ? numbers : words).add(cell);
    }
    if (cells.isEmpty()) {
      return EMPTY;
    } else if (words.size() < numbers.size()) {
      return counts(cells) ? COUNTER : NUMBERS;
    } else if (cells.stream().allMatch(Cells::isFlag)) {
      return FLAGS;
    }
    return cells.get(0).chars().anyMatch(Character::isDigit) && TimeSettings.readsAsTime(cells)
        ? STAMPS
        : WORDS;
  }

  private static boolean counts(List<String> cells) {
    if (cells.size() < 3 || !cells.get(0).matches("\\d{1,9}")) {
      return false;
    }
    long first = Long.parseLong(cells.get(0));
    return IntStream.range(0, cells.size())
        .allMatch(row -> cells.get(row).equals(Long.toString(first + row)));
  }
}
