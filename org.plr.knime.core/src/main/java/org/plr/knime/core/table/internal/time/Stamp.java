package org.plr.knime.core.table.internal.time;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.table.Trace;
import org.plr.knime.core.table.internal.time.calendar.Timetable;

/**
 * A time stamp of any kind, as a whole number and a fraction so that nanoseconds survive.
 *
 * @param whole the number itself, or the seconds since 1970 on the stamp's own clock
 * @param offset the seconds by which that clock is ahead of UTC; 0 without a zone
 */
public record Stamp(Kind kind, long whole, double fraction, int offset, ZoneId zone) {
  public static final int DAY = 86_400;

  /** Numbers stay below this, so that no difference overflows. */
  private static final double LARGEST_NUMBER = 4e18;

  private static final long BILLION = 1_000_000_000;

  /** Stamps can be compared only with those of the same kind. */
  public enum Kind {
    NUMBER("a number"),
    LOCAL("a date without a time zone"),
    ZONED("a date with a time zone"),
    TIME_OF_DAY("a time of day");

    final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  static Stamp of(long number) {
    return new Stamp(Kind.NUMBER, inRange(number), 0, 0, ZoneOffset.UTC);
  }

  static Stamp of(double number) {
    long whole = inRange((long) number);
    return new Stamp(Kind.NUMBER, whole, number - (double) whole, 0, ZoneOffset.UTC);
  }

  static Stamp of(LocalDateTime time) {
    return new Stamp(
        Kind.LOCAL, time.toEpochSecond(ZoneOffset.UTC), fractionOf(time), 0, ZoneOffset.UTC);
  }

  static Stamp of(ZonedDateTime time) {
    int offset = time.getOffset().getTotalSeconds();
    return new Stamp(
        Kind.ZONED, time.toEpochSecond() + offset, fractionOf(time), offset, time.getZone());
  }

  static Stamp of(LocalTime time) {
    return new Stamp(Kind.TIME_OF_DAY, time.toSecondOfDay(), fractionOf(time), 0, ZoneOffset.UTC);
  }

  private static double fractionOf(Temporal time) {
    return time.get(ChronoField.NANO_OF_SECOND) / 1e9;
  }

  private static long inRange(long number) {
    if (Math.abs((double) number) > LARGEST_NUMBER) {
      throw new DateTimeException("too large");
    }
    return number;
  }

  public boolean hasDate() {
    return kind == Kind.LOCAL || kind == Kind.ZONED;
  }

  /** The time that has passed since another stamp, in seconds or in the numbers' unit. */
  public double since(Stamp other) {
    return (double) (whole - offset - (other.whole - other.offset)) + (fraction - other.fraction);
  }

  long epochDay() {
    return Math.floorDiv(whole, DAY);
  }

  Timetable.Moment moment() {
    return new Timetable.Moment(epochDay(), Math.floorMod(whole, DAY) + fraction);
  }

  /** Times of day pass midnight: 00:05 after 23:55 is on the next day. Others stay as they are. */
  public Stamp nearest(Stamp other) {
    if (kind != Kind.TIME_OF_DAY) {
      return this;
    }
    return at(local().plusDays(Math.floorDiv(other.whole - whole + DAY / 2, DAY)));
  }

  /** Whether this is a reading that clocks somewhere showed twice, as daylight saving ended. */
  public boolean isInRepeatedHour() {
    return kind == Kind.LOCAL && ClockChanges.showedTwice(local());
  }

  /** What the local clock showed; null for a number. */
  public @Nullable LocalDateTime wallClock() {
    return kind == Kind.NUMBER ? null : local();
  }

  LocalDateTime local() {
    int nanos = (int) Math.min(Math.round(fraction * 1e9), 999_999_999);
    return LocalDateTime.ofEpochSecond(whole, nanos, ZoneOffset.UTC);
  }

  ZonedDateTime zoned() {
    return ZonedDateTime.ofInstant(local(), ZoneOffset.ofTotalSeconds(offset), zone);
  }

  BigDecimal number() {
    return fraction == 0
        ? BigDecimal.valueOf(whole)
        : BigDecimal.valueOf((double) whole + fraction);
  }

  /** A stamp of the same kind and zone at another reading of its clock. */
  Stamp at(LocalDateTime time) {
    if (kind == Kind.ZONED) {
      return of(time.atZone(zone));
    }
    return new Stamp(kind, time.toEpochSecond(ZoneOffset.UTC), fractionOf(time), 0, zone);
  }

  public Trace.Axis axis() {
    return kind == Kind.NUMBER ? Trace.Axis.NUMBER : Trace.Axis.CALENDAR;
  }

  /** Where the stamp lies on the axis of a {@link Trace}. */
  public double position() {
    return ((double) whole + fraction) * (kind == Kind.NUMBER ? 1 : 1000);
  }

  /** Saves this stamp, or returns the stored one with this one's kind and zone. */
  Stamp exchange(StateExchange state, String name) {
    // A double cannot hold every long, so the whole part is stored as billions and the rest.
    long billions = whole / BILLION;
    double[] parts = {(double) billions, (double) (whole % BILLION), fraction, offset};
    state.array(name, parts);
    return new Stamp(
        kind,
        Math.round(parts[0]) * BILLION + Math.round(parts[1]),
        parts[2],
        (int) parts[3],
        zone);
  }
}
