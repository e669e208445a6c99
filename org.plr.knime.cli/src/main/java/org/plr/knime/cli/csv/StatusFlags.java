package org.plr.knime.cli.csv;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The letters that statistical offices put after a value, such as e for "estimated". */
enum StatusFlags {
  /** Estimated, provisional and revised. Other letters may be units or factors, as in "1.2 m". */
  COMMON("[epr]"),
  EUROSTAT("[bcdefimnprsuz]{1,4}|[bdefimpu]{0,3}@?[CNP]");

  private final Pattern flagged;

  StatusFlags(String letters) {
    flagged = Pattern.compile("(:|.{0,40}\\d) ++(?:L|\\((?:L)\\)|\\[(?:L)])".replace("L", letters));
  }

  /** Eurostat's header starts with a cell like geo\TIME_PERIOD. */
  static StatusFlags of(List<String> names) {
    return names.stream().limit(1).anyMatch(name -> name.matches("(?i).*(?:\\\\time|time\\\\).*"))
        ? EUROSTAT
        : COMMON;
  }

  /** The number or the colon before a flag; any other cell as it is. */
  String removeFrom(String cell) {
    if (cell.indexOf(' ') < 0) {
      return cell;
    }
    // A colon has no unit, so any letters after it are flags.
    Matcher parts = (cell.startsWith(":") ? EUROSTAT : this).flagged.matcher(cell);
    return parts.matches() && (parts.group(1).equals(":") || DecimalMark.isNumber(parts.group(1)))
        ? parts.group(1)
        : cell;
  }

  Line removeFrom(Line row) {
    String[] cells = Arrays.stream(row.cells).map(this::removeFrom).toArray(String[]::new);
    return new Line(row.number, cells, row.quoted);
  }
}
