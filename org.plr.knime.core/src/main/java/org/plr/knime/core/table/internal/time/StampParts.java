package org.plr.knime.core.table.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.internal.support.Words;

/**
 * Joins the cells of several columns into the text of one stamp. The first complete row and the
 * columns' names show which part each holds. Not thread-safe.
 */
public final class StampParts {
  private static final Pattern CLOCK_TIME =
      Pattern.compile("(?i)\\d\\d?:\\d\\d(?::[\\d.,]+)?(?: ?[ap]m)?");
  private static final Pattern DOTTED_TIME =
      Pattern.compile("(\\d\\d?)\\.(\\d\\d)(?:\\.(\\d\\d))?");
  private static final Pattern PACKED_TIME = Pattern.compile("(\\d\\d?)(\\d\\d)(\\d\\d)?");
  private static final Pattern MIDNIGHT =
      Pattern.compile("(?i)[T ](?:0?0:00(?::00(?:\\.0+)?)?|12:00(?::00)? ?AM)$");
  private static final Pattern COUNTED = Pattern.compile("(?i)[a-z]{0,7} ?(\\d{1,4})(?:\\.0*)?");

  /** From coarse to fine, each with the words that name its column. */
  private enum Part {
    DATE("date|datum|fecha"),
    YEAR("year|yr|yyyy|jahr|annee|année|ano|año"),
    QUARTER("quarter|qtr|q|quartal|trimestre"),
    MONTH("month|mnth|mon|mo|monat|mois|mes"),
    WEEK("week|wk|woche|kw|semaine|semana"),
    DAY("day|dy|dd|doy|tag|jour|dia|día"),
    HOUR("hour|hr|hh|stunde"),
    MINUTE("minute|min"),
    SECOND("second|sec|sekunde"),
    TIME("time|zeit|uhrzeit|heure|hora");

    private final Pattern names;

    Part(String words) {
      names = Pattern.compile("(?iu)(?<!\\p{L})(?:" + words + ")s?(?!\\p{L})");
    }
  }

  private final List<String> columns;
  private final Map<Part, Integer> places = new EnumMap<>(Part.class);

  public StampParts(List<String> columns) {
    this.columns = columns;
  }

  /** Whether a column's name is that of a part of a stamp, such as "Month". */
  public static boolean isPartName(String column) {
    return named(column).isPresent();
  }

  /**
   * A row's stamp as text, or "" if a cell is blank. Cells that make no stamp give unreadable text.
   */
  public String join(Function<String, String> cellOfColumn) {
    List<String> cells = columns.stream().map(cellOfColumn).toList();
    if (cells.stream().anyMatch(String::isBlank)) {
      return "";
    }
    if (places.isEmpty()) {
      assign(cells);
    }
    Map<Part, String> parts = new EnumMap<>(Part.class);
    places.forEach((part, place) -> parts.put(part, cells.get(place).strip()));
    try {
      return date(parts) + time(parts);
    } catch (DateTimeException unreadable) {
      return String.join(" + ", cells);
    }
  }

  private void assign(List<String> cells) {
    Part before = null;
    for (int place = 0; place < cells.size(); place++) {
      Part part = shownBy(columns.get(place), cells.get(place).strip(), before).orElse(null);
      if (part == null || places.put(part, place) != null) {
        throw refusal();
      }
      before = part;
    }
    boolean timed = has(Part.TIME) || has(Part.HOUR);
    boolean daily = has(Part.DATE) || (has(Part.YEAR) && has(Part.DAY));
    if (!(has(Part.DATE) ? timed : has(Part.YEAR))
        || (timed && !daily)
        || (has(Part.TIME) && has(Part.HOUR))
        || (has(Part.MINUTE) && !has(Part.HOUR))) {
      throw refusal();
    }
  }

  private boolean has(Part part) {
    return places.containsKey(part);
  }

  private Optional<Part> shownBy(String column, String cell, @Nullable Part before) {
    Optional<Part> named = named(column);
    if (CLOCK_TIME.matcher(cell).lookingAt()) {
      return Optional.of(Part.TIME);
    } else if (cell.matches("(?i)(?:q|qtr|quarter) ?\\d")) {
      return Optional.of(Part.QUARTER);
    } else if (cell.matches("(?i)(?:w|wk|kw|week) ?\\d\\d?")) {
      return Optional.of(Part.WEEK);
    } else if (cell.matches("(?i)m\\d\\d?|[a-z]{3,9}")) {
      return Optional.of(Part.MONTH);
    } else if (!cell.matches("\\d{1,6}(?:\\.0)?")) {
      return Optional.of(
          has(Part.DATE) || named.equals(Optional.of(Part.TIME)) ? Part.TIME : Part.DATE);
    } else if (named.isPresent()) {
      return named;
    } else if (before == null) {
      return Optional.of(Part.YEAR);
    }
    // After a year alone, a number could be a quarter, a month or a week.
    List<Part> usual =
        List.of(Part.YEAR, Part.MONTH, Part.DAY, Part.HOUR, Part.MINUTE, Part.SECOND);
    int next = usual.indexOf(before) + 1;
    return columns.size() > 2 && next > 0
        ? usual.stream().skip(next).findFirst()
        : Optional.empty();
  }

  /** Of several words, as in "week of year", the first counts; "date" only if it stands alone. */
  private static Optional<Part> named(String column) {
    String words = column.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ");
    return Arrays.stream(Part.values())
        .filter(part -> part.names.matcher(words).find())
        .min(
            Comparator.comparing((Part part) -> part == Part.DATE || part == Part.TIME)
                .thenComparingInt(part -> part.names.split(words, 2)[0].length()));
  }

  private static String date(Map<Part, String> parts) {
    String date = parts.get(Part.DATE);
    if (date != null) {
      return date.length() == 8 && date.chars().allMatch(Character::isDigit)
          ? date.substring(0, 4) + "-" + date.substring(4, 6) + "-" + date.substring(6)
          : MIDNIGHT.matcher(date).replaceFirst("");
    }
    int year = count(parts, Part.YEAR);
    boolean daily = parts.containsKey(Part.DAY);
    if (year < 1000) {
      throw new DateTimeException("no century");
    } else if (parts.containsKey(Part.MONTH) && (daily || !parts.containsKey(Part.WEEK))) {
      return year
          + "-"
          + two(count(parts, Part.MONTH))
          + (daily ? "-" + two(count(parts, Part.DAY)) : "");
    } else if (parts.containsKey(Part.WEEK)) {
      return year
          + "-W"
          + two(count(parts, Part.WEEK))
          + (daily ? "-" + count(parts, Part.DAY) : "");
    }
    return daily
        ? LocalDate.ofYearDay(year, count(parts, Part.DAY)).toString()
        : year + "-Q" + count(parts, Part.QUARTER);
  }

  private static String time(Map<Part, String> parts) {
    String time = parts.get(Part.TIME);
    if (time == null) {
      return !parts.containsKey(Part.HOUR)
          ? ""
          : " "
              + two(count(parts, Part.HOUR))
              + ":"
              + two(count(parts, Part.MINUTE))
              + (parts.containsKey(Part.SECOND) ? ":" + two(count(parts, Part.SECOND)) : "");
    }
    // Text around the time is dropped: a spreadsheet's dummy date, or the end of a period.
    Matcher clock = CLOCK_TIME.matcher(time);
    if (clock.find()) {
      String rest = time.substring(clock.end());
      return " " + clock.group() + (rest.matches("Z|\\+[\\d:]+") ? rest : "");
    }
    Matcher digits = (time.contains(".") ? DOTTED_TIME : PACKED_TIME).matcher(time);
    if (!digits.matches()) {
      throw new DateTimeException("no time");
    }
    return " "
        + digits.group(1)
        + ":"
        + digits.group(2)
        + (digits.group(3) == null ? "" : ":" + digits.group(3));
  }

  private static int count(Map<Part, String> parts, Part part) {
    String cell = parts.getOrDefault(part, "0");
    Matcher counted = COUNTED.matcher(cell);
    if (counted.matches()) {
      return Integer.parseInt(counted.group(1));
    } else if (part != Part.MONTH || cell.length() < 3) {
      throw new DateTimeException("no number");
    }
    return StampFields.monthNamed(cell);
  }

  private static String two(int number) {
    return (number < 10 ? "0" : "") + number;
  }

  private InvalidInputException refusal() {
    return new InvalidInputException(
        "The columns "
            + columns.stream().map(Words::quote).collect(Collectors.joining(", "))
            + " do not make up a time stamp. Choose one column, a date and a time, or columns"
            + " whose names say what they count: year with quarter, month or week, then day, hour"
            + " and minute.");
  }
}
