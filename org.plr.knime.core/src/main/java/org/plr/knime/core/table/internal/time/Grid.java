package org.plr.knime.core.table.internal.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import org.plr.knime.core.InvalidInputException;

/**
 * Evenly spaced points in time, numbered from an origin.
 *
 * @param step in seconds, or in the unit of a column of numbers
 */
public record Grid(Stamp origin, double step) {
  /** Beyond this a double cannot tell neighbouring points apart. */
  private static final double MOST_POINTS = 1e15;

  /**
   * A grid of round times, such as 06:00:10. Where the first stamp lies midway between two of
   * those, jitter would send the rows to either side, so the grid is shifted by half a step.
   */
  public static Grid around(Stamp first, double step) {
    boolean days = first.kind() != Stamp.Kind.NUMBER && step >= Stamp.DAY;
    BigDecimal unit = BigDecimal.valueOf(days ? Stamp.DAY : step);
    BigDecimal time = BigDecimal.valueOf(first.whole()).add(BigDecimal.valueOf(first.fraction()));
    BigDecimal past = time.subtract(time.divide(unit, 0, RoundingMode.FLOOR).multiply(unit));
    double share = past.doubleValue() / unit.doubleValue();
    double nearest = Math.abs(share - 0.5) < 0.1 ? 0.5 : Math.rint(share);
    return new Grid(plus(first, unit.multiply(BigDecimal.valueOf(nearest)).subtract(past)), step);
  }

  /** The number of the point that is nearest to a stamp. */
  public long nearest(Stamp stamp) {
    double offsetChange = countsDays() ? stamp.offset() - origin.offset() : 0;
    double steps = (stamp.since(origin) + offsetChange) / step;
    if (Math.abs(steps) > MOST_POINTS) {
      throw new InvalidInputException(
          "The time stamps span too many steps; set the option \"step\" to a longer one.");
    }
    // The nudge settles a tie alike from every origin, whatever the rounding.
    return Math.round(steps + 1e-6);
  }

  /** A point's stamp, in the time zone of a row near it. */
  public Stamp stampOf(long point, Stamp near) {
    BigDecimal distance = BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(point));
    if (origin.kind() != Stamp.Kind.ZONED) {
      return plus(origin, distance);
    }
    return countsDays()
        ? near.at(origin.local().plus(duration(distance)))
        : Stamp.of(origin.zoned().plus(duration(distance)).withZoneSameInstant(near.zone()));
  }

  /** Whole days follow the local clock, also when it changes. */
  private boolean countsDays() {
    return origin.hasDate() && step % Stamp.DAY == 0;
  }

  private static Stamp plus(Stamp stamp, BigDecimal distance) {
    if (stamp.kind() == Stamp.Kind.ZONED) {
      return Stamp.of(stamp.zoned().plus(duration(distance)));
    } else if (stamp.kind() != Stamp.Kind.NUMBER) {
      return stamp.at(stamp.local().plus(duration(distance)));
    }
    BigDecimal sum = stamp.number().add(distance);
    return sum.stripTrailingZeros().scale() <= 0
        ? Stamp.of(sum.longValue())
        : NumberSteps.fifteenDigits(sum);
  }

  private static Duration duration(BigDecimal seconds) {
    long whole = seconds.longValue();
    double rest = seconds.subtract(BigDecimal.valueOf(whole)).doubleValue();
    return Duration.ofSeconds(whole, Math.round(rest * 1e9));
  }
}
