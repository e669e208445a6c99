package org.plr.knime.core.table.internal.support;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;

/** The name of a series, made of its values in the key columns, such as "11 | milk". */
public final class GroupKeys {
  private static final String BAR = " | ";

  private GroupKeys() {}

  /** One value is its own name. Among several, a backslash goes before a bar or a backslash. */
  public static String join(List<String> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    StringJoiner name = new StringJoiner(BAR);
    values.forEach(value -> name.add(value.replace("\\", "\\\\").replace("|", "\\|")));
    return name.toString();
  }

  /** The values that {@link #join} took, of which there should be {@code count}. */
  public static List<String> split(String name, int count) {
    if (count < 2) {
      return count == 0 ? List.of() : List.of(name);
    }
    List<String> values = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    int at = 0;
    while (at < name.length()) {
      if (name.startsWith(BAR, at)) {
        values.add(value.toString());
        value.setLength(0);
        at += BAR.length();
      } else {
        at += name.charAt(at) == '\\' && at + 1 < name.length() ? 1 : 0;
        value.append(name.charAt(at++));
      }
    }
    values.add(value.toString());
    return values;
  }

  /** A series' cells in the key columns, in their types; null where one is missing. */
  public static List<@Nullable Object> cells(List<Column> columns, String name) {
    List<String> values = split(name, columns.size());
    if (values.size() != columns.size()) {
      throw new InvalidInputException(
          "The " + Words.group(name) + " does not have one value for each group column.");
    }
    List<@Nullable Object> cells = new ArrayList<>();
    for (int at = 0; at < values.size(); at++) {
      cells.add(values.get(at).isEmpty() ? null : typed(columns.get(at), values.get(at)));
    }
    return cells;
  }

  private static Object typed(Column column, String value) {
    try {
      return switch (column.type()) {
        case TEXT -> value;
        case NUMBER -> Double.valueOf(value);
        case INTEGER -> Long.valueOf(value);
        case FLAG -> flag(value);
        case DATE -> LocalDate.parse(value);
        case TIME -> LocalTime.parse(value);
        case DATE_TIME -> LocalDateTime.parse(value);
        case ZONED_DATE_TIME -> ZonedDateTime.parse(value);
      };
    } catch (IllegalArgumentException | DateTimeException unfit) {
      throw new InvalidInputException(
          "The group %s is not of the type %s, which the group column %s has; give that column as text."
              .formatted(Words.quote(value), Words.of(column.type()), Words.quote(column.name())),
          unfit);
    }
  }

  private static Boolean flag(String value) {
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(value);
    }
    return Boolean.valueOf(value);
  }
}
