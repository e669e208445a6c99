package org.plr.knime.core.table.internal.time;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import org.plr.knime.core.table.internal.time.StampLayout.Field;

/** The fields of one text at a time, in the layout that fits it. Not thread-safe. */
final class StampFields {
  /** Two-digit years lie in the hundred years from this one. */
  private static final int FIRST_SHORT_YEAR = 1940;

  private static final List<Month> MONTHS = List.of(Month.values());

  private final int[] groupOfField = new int[Field.values().length];
  private StampLayout layout = StampLayout.YEAR_MONTH_DAY;
  private Matcher matcher = layout.matcher();
  private List<Field> fields = List.of();
  private String text = "";

  StampFields() {
    use(layout);
  }

  /** Takes a text apart; false if no layout fits. The last layout is tried first. */
  boolean match(String stamp) {
    if (matchesAgain(stamp)) {
      return true;
    }
    for (StampLayout other : StampLayout.values()) {
      if (other.matcher().reset(stamp).matches()) {
        use(other);
        return matcher.reset(stamp).matches();
      }
    }
    return false;
  }

  /** As {@link #match}, in the last layout only. */
  boolean matchesAgain(String stamp) {
    text = stamp;
    return matcher.reset(stamp).matches();
  }

  @SuppressWarnings("EnumOrdinal") // An array keeps the look-up cheap; it is done for every row.
  private void use(StampLayout chosen) {
    layout = chosen;
    matcher = chosen.matcher();
    fields = chosen.fields();
    Arrays.fill(groupOfField, 0);
    for (int i = 0; i < fields.size(); i++) {
      groupOfField[fields.get(i).ordinal()] = i + 1;
    }
  }

  StampLayout layout() {
    return layout;
  }

  boolean has(Field field) {
    return group(field) > 0 && matcher.start(group(field)) >= 0;
  }

  /** A field as it is written, or "". */
  String text(Field field) {
    return has(field) ? matcher.group(group(field)) : "";
  }

  int number(Field field, int otherwise) {
    int group = group(field);
    return has(field)
        ? Integer.parseInt(text, matcher.start(group), matcher.end(group), 10)
        : otherwise;
  }

  /** Whether the field is written with a single digit. */
  boolean isShort(Field field) {
    return has(field) && matcher.end(group(field)) - matcher.start(group(field)) == 1;
  }

  @SuppressWarnings("EnumOrdinal")
  private int group(Field field) {
    return groupOfField[field.ordinal()];
  }

  /** The text with each of its fields replaced. */
  String replace(Function<Field, String> replacement) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Field field : fields) {
      if (has(field)) {
        result.append(text, copied, matcher.start(group(field))).append(replacement.apply(field));
        copied = matcher.end(group(field));
      }
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** What the text says; throws {@link DateTimeException} if there is no such date or time. */
  Stamp stamp(boolean dayFirst) {
    if (layout == StampLayout.TIME_OF_DAY) {
      return Stamp.of(time());
    }
    LocalDateTime local =
        number(Field.HOUR, 0) == 24 && number(Field.MINUTE, 0) + number(Field.SECOND, 0) == 0
            ? date(dayFirst).plusDays(1).atStartOfDay()
            : date(dayFirst).atTime(time());
    if (!has(Field.OFFSET)) {
      return Stamp.of(local);
    }
    String offset = text(Field.OFFSET);
    ZonedDateTime zoned =
        local.atZone(Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
    return Stamp.of(
        has(Field.ZONE) ? zoned.withZoneSameInstant(ZoneId.of(text(Field.ZONE))) : zoned);
  }

  private LocalDate date(boolean dayFirst) {
    int year = number(Field.YEAR, number(Field.ANY_YEAR, 0));
    if (text(Field.ANY_YEAR).length() == 2) {
      year = FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }
    if (has(Field.WEEK)) {
      // The fourth of January is always in the first ISO week.
      LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
      int week = number(Field.WEEK, 0);
      IsoFields.WEEK_OF_WEEK_BASED_YEAR
          .rangeRefinedBy(inFirstWeek)
          .checkValidValue(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      return inFirstWeek
          .with(DayOfWeek.MONDAY)
          .plusWeeks(week - 1L)
          .plusDays(number(Field.WEEK_DAY, 1) - 1L);
    }
    int month = number(Field.MONTH, number(dayFirst ? Field.MIDDLE : Field.FIRST, 1));
    if (has(Field.MONTH_NAME)) {
      month = monthNamed(text(Field.MONTH_NAME));
    } else if (has(Field.QUARTER)) {
      month = 3 * number(Field.QUARTER, 1) - 2;
    }
    return LocalDate.of(
        year, month, number(Field.DAY, number(dayFirst ? Field.FIRST : Field.MIDDLE, 1)));
  }

  static int monthNamed(String name) {
    for (Month month : MONTHS) {
      if (month.name().regionMatches(true, 0, name, 0, name.length())) {
        return month.getValue();
      }
    }
    throw new DateTimeException("no such month");
  }

  private LocalTime time() {
    int hour = number(Field.HOUR, 0);
    if (has(Field.HALF_DAY)) {
      ChronoField.CLOCK_HOUR_OF_AMPM.checkValidValue(hour == 0 ? 12 : hour);
      hour = hour % 12 + (text(Field.HALF_DAY).equalsIgnoreCase("pm") ? 12 : 0);
    }
    int nanos = number(Field.FRACTION, 0);
    for (int digits = text(Field.FRACTION).length(); digits < 9; digits++) {
      nanos *= 10;
    }
    int minute = number(Field.MINUTE, 0);
    int second = number(Field.SECOND, 0);
    // A leap second is squeezed into the last microsecond of its minute, which keeps the order.
    return second == 60 && minute % 15 == 14
        ? LocalTime.of(hour, minute, 59, 999_999_000 + nanos / 1_000_000)
        : LocalTime.of(hour, minute, second, nanos);
  }
}
