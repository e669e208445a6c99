package org.plr.knime.core.table.internal.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.internal.time.StampLayout.Field;

/** Gives stamps the type and the spelling of their time column. Not thread-safe. */
public final class StampWriter {
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d*[.,]?\\d+");

  private final Column.Type type;
  private final StampFormat spelling;
  private final StampFields sample = new StampFields();
  private final boolean sampleIsDate;
  private final boolean sampleIsDecimal;
  private final @Nullable StampRange range;
  private final StampFields sampleEnd = new StampFields();

  public StampWriter(Column.Type type, StampFormat spelling) {
    this.type = type;
    this.spelling = spelling;
    StampRange sides = StampRange.in(spelling.sample());
    range = sides != null && sampleEnd.match(sides.end()) ? sides : null;
    sampleIsDate = sample.match(range == null ? spelling.sample() : range.start());
    sampleIsDecimal = DECIMAL.matcher(spelling.sample()).matches();
  }

  /** A value of the column's type, or null if that type cannot hold the stamp. */
  public @Nullable Object write(@Nullable Stamp stamp) {
    if (stamp == null) {
      return null;
    }
    return switch (type) {
      case TEXT -> text(stamp);
      case NUMBER -> number(stamp).map(BigDecimal::doubleValue).orElse(null);
      case INTEGER ->
          number(stamp)
              .map(value -> value.setScale(0, RoundingMode.HALF_UP).longValue())
              .orElse(null);
      case DATE -> stamp.hasDate() ? stamp.local().toLocalDate() : null;
      case DATE_TIME -> stamp.hasDate() ? stamp.local() : null;
      case ZONED_DATE_TIME -> stamp.hasDate() ? stamp.zoned() : null;
      case TIME -> stamp.kind() == Stamp.Kind.TIME_OF_DAY ? stamp.local().toLocalTime() : null;
      case FLAG -> null;
    };
  }

  private Optional<BigDecimal> number(Stamp stamp) {
    if (stamp.kind() == Stamp.Kind.NUMBER) {
      return Optional.of(stamp.number());
    }
    return Optional.of(text(stamp))
        .filter(text -> text.chars().allMatch(Character::isDigit))
        .map(BigDecimal::new);
  }

  private String text(Stamp stamp) {
    if (stamp.kind() == Stamp.Kind.NUMBER) {
      return numberText(stamp.number());
    }
    if (sampleIsDate) {
      if (range == null) {
        return spelled(stamp, sample);
      }
      Stamp end = StampRange.endOf(stamp, stampOf(sample), stampOf(sampleEnd));
      return spelled(stamp, sample) + range.joint() + spelled(end, sampleEnd);
    }
    return switch (stamp.kind()) {
      case ZONED -> stamp.zoned().toString();
      case TIME_OF_DAY -> stamp.local().toLocalTime().toString();
      default -> stamp.local().toString();
    };
  }

  private Stamp stampOf(StampFields fields) {
    return fields.stamp(StampFormat.dayFirst(spelling.dateOrder(), fields.layout()));
  }

  private String spelled(Stamp stamp, StampFields like) {
    LocalDateTime time = stamp.local();
    return like.replace(field -> field(like, field, stamp, time));
  }

  private String numberText(BigDecimal value) {
    String model = spelling.sample();
    if (!sampleIsDecimal) {
      return value.stripTrailingZeros().toPlainString();
    }
    int point = Math.max(model.indexOf('.'), model.indexOf(','));
    int decimals = point < 0 ? 0 : model.length() - point - 1;
    String text = value.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    return model.contains(",") ? text.replace('.', ',') : text;
  }

  private String field(StampFields like, Field field, Stamp stamp, LocalDateTime time) {
    String old = like.text(field);
    boolean dayFirst = StampFormat.dayFirst(spelling.dateOrder(), like.layout());
    int day = time.getDayOfMonth();
    int hour = like.has(Field.HALF_DAY) ? time.get(ChronoField.CLOCK_HOUR_OF_AMPM) : time.getHour();
    int year = like.has(Field.WEEK) ? time.get(IsoFields.WEEK_BASED_YEAR) : time.getYear();
    int dateDigits = spelling.shortDates() ? 1 : 2;
    return switch (field) {
      case YEAR, ANY_YEAR -> old.length() == 2 ? padded(year % 100, 2) : padded(year, 4);
      case QUARTER -> padded(time.get(IsoFields.QUARTER_OF_YEAR), 1);
      case MONTH -> padded(time.getMonthValue(), dateDigits);
      case MONTH_NAME -> nameLike(old, time.getMonth().name());
      case WEEK -> padded(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), dateDigits);
      case WEEK_DAY -> padded(time.getDayOfWeek().getValue(), 1);
      case DAY -> padded(day, dateDigits);
      case ORDINAL -> ordinal(day);
      case FIRST -> padded(dayFirst ? day : time.getMonthValue(), dateDigits);
      case MIDDLE -> padded(dayFirst ? time.getMonthValue() : day, dateDigits);
      case WEEKDAY -> nameLike(old, time.getDayOfWeek().name());
      case HOUR -> padded(hour, spelling.shortHours() ? 1 : 2);
      case MINUTE -> padded(time.getMinute(), 2);
      case SECOND -> padded(time.getSecond(), 2);
      case FRACTION -> padded(time.getNano(), 9).substring(0, old.length());
      case HALF_DAY -> nameLike(old, time.getHour() < 12 ? "AM" : "PM");
      case OFFSET -> offsetLike(old, stamp.offset());
      case ZONE -> stamp.zone().getId();
    };
  }

  private static String padded(int value, int digits) {
    String text = Integer.toString(value);
    return "0".repeat(Math.max(0, digits - text.length())) + text;
  }

  private static String ordinal(int day) {
    return day / 10 == 1 || day % 10 > 3 ? "th" : List.of("th", "st", "nd", "rd").get(day % 10);
  }

  /** An upper-case name, shortened and cased as the old one is. */
  private static String nameLike(String old, String name) {
    boolean shortened = old.length() == 3 || old.equalsIgnoreCase("sept");
    String upper = shortened ? name.substring(0, 3) : name;
    String lower = upper.toLowerCase(Locale.ROOT);
    if (Character.isLowerCase(old.charAt(0))) {
      return lower;
    }
    return Character.isUpperCase(old.charAt(1)) ? upper : upper.charAt(0) + lower.substring(1);
  }

  private static String offsetLike(String old, int seconds) {
    boolean named = Character.isLetter(old.charAt(0));
    if (named && seconds == 0) {
      return old;
    }
    int minutes = Math.abs(seconds) / 60;
    String hours = (seconds < 0 ? "-" : "+") + padded(minutes / 60, 2);
    if (!named && old.length() == 3 && minutes % 60 == 0) {
      return hours;
    }
    return hours + (old.length() == 5 ? "" : ":") + padded(minutes % 60, 2);
  }
}
