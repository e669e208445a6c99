package org.plr.knime.core.table.internal.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.StampLayout.Field;

/** Turns the cells of a time column into stamps, and learns their spelling. Not thread-safe. */
public final class StampReader {
  private static final int LONGEST_TEXT = 80;

  /** Digits are dates if so many different ones are. A counter would reach an impossible day. */
  private static final int COMPACT_EVIDENCE = 40;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++)(?:[eE][+-]?\\d{1,3})?");
  private static final Pattern COMPACT =
      Pattern.compile("(?:1[7-9]|2[01])\\d{4}(?:\\d{2}|\\d{6}|\\d{8})?");

  private final String column;
  private final StampFields fields = new StampFields();
  private final StampFields rangeEnd = new StampFields();
  private final Matcher number = NUMBER.matcher("");
  private final Set<String> compactSeen = new HashSet<>();
  private Stamp.@Nullable Kind kind;
  private String sample;
  private DateOrder dateOrder;
  private boolean compact;
  private boolean shortDates;
  private boolean shortHours;
  private @Nullable Stamp sampleStamp;

  /** Tables that are sorted by time, with many series, give each stamp many times in a row. */
  private @Nullable Object lastCell;

  private @Nullable Stamp lastStamp;

  public StampReader(TimeSettings settings, StampFormat earlier) {
    column = settings.column().name();
    kind = earlier.kind().orElse(null);
    sample = earlier.sample();
    dateOrder = settings.dateOrder() == DateOrder.AUTO ? earlier.dateOrder() : settings.dateOrder();
    compact = earlier.compact();
    shortDates = earlier.shortDates();
    shortHours = earlier.shortHours();
  }

  public StampFormat spelling() {
    return new StampFormat(
        Optional.ofNullable(kind), sample, dateOrder, compact, shortDates, shortHours);
  }

  /** Looks at as many of the first cells as helps, before any is read. */
  public void preview(Iterator<?> cells) {
    boolean wanted = true;
    while (wanted && cells.hasNext()) {
      wanted = wantsMoreAfter(cells.next());
    }
  }

  /** Looks at one of the first cells before any is read. True while more of them would help. */
  public boolean wantsMoreAfter(@Nullable Object cell) {
    String text = digitsOrText(cell);
    if (cell == null || (cell instanceof String && text.isEmpty())) {
      return true;
    }
    if (text.length() > LONGEST_TEXT) {
      return false;
    }
    if (number.reset(text).matches()) {
      if (kind != null) {
        return false;
      }
      compact = COMPACT.matcher(text).matches() && isDate(text);
      compactSeen.add(text);
      return compact && compactSeen.size() < COMPACT_EVIDENCE;
    }
    StampRange range = StampRange.in(text);
    if (range != null
        && fields.match(range.end())
        && fields.has(Field.FIRST)
        && !isDateOrderOpen()) {
      return false;
    }
    return fields.match(range == null ? text : range.start()) && isDateOrderOpen();
  }

  private boolean isDate(String text) {
    try {
      return fields.match(text) && fields.stamp(true).hasDate();
    } catch (DateTimeException noDate) {
      return false;
    }
  }

  /** Settles the date order if the matched text shows it. */
  private boolean isDateOrderOpen() {
    if (dateOrder != DateOrder.AUTO || fields.layout() != StampLayout.DAY_AND_MONTH_EITHER_WAY) {
      return false;
    }
    if (fields.number(Field.FIRST, 0) > 12) {
      dateOrder = DateOrder.DAY_FIRST;
    } else if (fields.number(Field.MIDDLE, 0) > 12) {
      dateOrder = DateOrder.MONTH_FIRST;
    }
    return dateOrder == DateOrder.AUTO;
  }

  /** A cell's stamp, or null if it is missing. */
  public @Nullable Stamp read(@Nullable Object cell, Supplier<String> place) {
    if (cell == null
        || (cell instanceof String text && text.isBlank())
        || (cell instanceof Number value && Double.isNaN(value.doubleValue()))) {
      return null;
    }
    if (cell.equals(lastCell)) {
      return lastStamp;
    }
    Stamp stamp;
    try {
      stamp = convert(cell, place);
    } catch (DateTimeException unreadable) {
      throw refusal(cell, place, "is not a date, time or number that can be read" + hint(cell));
    }
    if (kind != null && stamp.kind() != kind) {
      throw refusal(
          cell,
          place,
          "is "
              + stamp.kind().description
              + ", but the first was "
              + kind.description
              + "; write them all alike");
    }
    kind = stamp.kind();
    lastCell = cell;
    lastStamp = stamp;
    return stamp;
  }

  private Stamp convert(Object cell, Supplier<String> place) {
    if (cell instanceof String || (compact && cell instanceof Number)) {
      String text = digitsOrText(cell);
      Stamp stamp = parse(text, place);
      // The sample is the latest of the longest stamps, so it does not depend on the order of rows.
      if (text.length() > sample.length()
          || (text.length() == sample.length()
              && (sampleStamp == null || stamp.since(sampleStamp) >= 0))) {
        sample = text;
        sampleStamp = stamp;
      }
      return stamp;
    } else if (cell instanceof Long whole) {
      return Stamp.of(whole.longValue());
    } else if (cell instanceof Number value) {
      return Stamp.of(value.doubleValue());
    } else if (cell instanceof LocalDateTime time) {
      return Stamp.of(time);
    } else if (cell instanceof LocalDate date) {
      return Stamp.of(date.atStartOfDay());
    } else if (cell instanceof ZonedDateTime time) {
      return Stamp.of(time);
    } else if (cell instanceof OffsetDateTime time) {
      return Stamp.of(time.toZonedDateTime());
    } else if (cell instanceof Instant instant) {
      return Stamp.of(instant.atZone(ZoneOffset.UTC));
    } else if (cell instanceof LocalTime time) {
      return Stamp.of(time);
    }
    // Year and YearMonth, whose text is a usual spelling.
    return convert(cell.toString(), place);
  }

  private Stamp parse(String text, Supplier<String> place) {
    if (text.length() > LONGEST_TEXT) {
      throw new DateTimeException("too long");
    }
    if (IsoStamps.fits(text)) {
      return IsoStamps.read(text);
    }
    if (!compact && number.reset(text).matches()) {
      return isWhole(text)
          ? Stamp.of(Long.parseLong(text))
          : Stamp.of(Double.parseDouble(text.replace(',', '.')));
    }
    if (!fields.matchesAgain(text)) {
      StampRange range = StampRange.in(text);
      if (range != null) {
        // A period counts from its start, but its end must be a stamp too.
        Stamp start = parse(range.start(), place);
        if (start.kind() == Stamp.Kind.NUMBER || !rangeEnd.match(range.end())) {
          throw new DateTimeException("no period");
        }
        rangeEnd.stamp(StampFormat.dayFirst(dateOrder, rangeEnd.layout()));
        return start;
      } else if (!fields.match(text)) {
        throw new DateTimeException("no layout");
      }
    }
    if (isDateOrderOpen() && fields.number(Field.FIRST, 0) != fields.number(Field.MIDDLE, 0)) {
      throw refusal(
          text,
          place,
          "can be read with the day or the month first; set the option \"date order\" to day-first or month-first");
    }
    shortDates |=
        fields.isShort(Field.DAY)
            || fields.isShort(Field.MONTH)
            || fields.isShort(Field.WEEK)
            || fields.isShort(Field.FIRST)
            || fields.isShort(Field.MIDDLE);
    shortHours |= fields.isShort(Field.HOUR);
    return fields.stamp(StampFormat.dayFirst(dateOrder, fields.layout()));
  }

  /** Whether a number's text is one that a long holds. */
  private static boolean isWhole(String text) {
    for (int i = 1; i < text.length(); i++) {
      if (!Character.isDigit(text.charAt(i))) {
        return false;
      }
    }
    char first = text.charAt(0);
    return first != '.' && first != ',' && text.length() <= (first < '9' ? 19 : 18);
  }

  private static String digitsOrText(@Nullable Object cell) {
    if (cell instanceof Number value) {
      double number = value.doubleValue();
      return number == Math.rint(number) ? Long.toString(value.longValue()) : value.toString();
    }
    return cell instanceof String text ? text.strip() : "";
  }

  private String hint(Object cell) {
    if (fields.match(digitsOrText(cell)) && fields.has(Field.FIRST)) {
      boolean dayFirst = StampFormat.dayFirst(dateOrder, fields.layout());
      return " with the "
          + (dayFirst ? "day" : "month")
          + " first; correct it or change the option \"date order\"";
    }
    return "; write it like 2020-01-31 or 2020-01-31 14:30:00";
  }

  private InvalidInputException refusal(Object cell, Supplier<String> place, String fault) {
    return new InvalidInputException(
        "The time stamp "
            + Words.quote(cell.toString())
            + " in column "
            + Words.quote(column)
            + " at "
            + place.get()
            + " "
            + fault
            + ".");
  }
}
