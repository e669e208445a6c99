package org.plr.knime.core.table.internal.time;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.plr.knime.core.internal.StateExchange;

/**
 * Decides how many absent rows to fill in where gaps are automatic. Only a series that keeps to a
 * step has gaps. Long gaps are shortened, so that filled rows do not displace the kept real ones.
 */
final class GapDetector {
  private static final int INTERVALS_JUDGED = 32;

  /** A jittered interval can look like whole steps by chance, so this many must have come. */
  private static final int INTERVALS_FOR_JITTER = 8;

  /** A gap up to this long is always filled. */
  private static final int SHORT_GAP = 32;

  /** Longer gaps may take this many rows in all, and two more for each real row. */
  private static final int FIRST_CREDIT = 400;

  /** A quarter of the rows that a model keeps. */
  private static final int LONGEST_FILL = 8192;

  /** A bit for each of the latest intervals: whether it was one step, and whether whole steps. */
  private int single;

  private int whole;
  private long judged;
  private boolean regular = true;
  private long credit = FIRST_CREDIT;

  boolean isRegular() {
    return regular;
  }

  /** Takes the steps from one row to the next. Returns whether rows are absent between them. */
  boolean showsGap(double steps) {
    double offGrid = Math.abs(steps - Math.rint(steps));
    boolean isSingle = Math.abs(steps - 1) <= 0.25;
    single = single << 1 | (isSingle ? 1 : 0);
    whole = whole << 1 | (isSingle || (steps > 1 && offGrid <= 0.15) ? 1 : 0);
    judged = Math.min(judged + 1, INTERVALS_JUDGED);
    credit = Math.min(credit + 2, 4L * LONGEST_FILL);
    double singles = Integer.bitCount(single) / (double) judged;
    double wholes = Integer.bitCount(whole) / (double) judged;
    // The limits have hysteresis, so that the verdict does not flip from row to row.
    regular =
        singles >= 0.75
            || (regular ? singles >= 0.1 && wholes >= 0.7 : singles >= 0.3 && wholes >= 0.875);
    return regular && steps >= 1.5 && (judged >= INTERVALS_FOR_JITTER || offGrid < 1e-6);
  }

  /**
   * All the absent rows if there is room for them. Otherwise whole seasons are left out, so that
   * the rows after the gap keep their place in the season.
   */
  int rowsToFill(long absent, Supplier<SamplingRate> rhythm, List<Double> givenSeasons) {
    if (absent <= SHORT_GAP) {
      return (int) absent;
    }
    long room = Math.min(credit, LONGEST_FILL);
    long fill = absent <= room ? absent : shortened(absent, room, rhythm.get(), givenSeasons);
    credit -= fill;
    return (int) fill;
  }

  private static long shortened(
      long absent, long room, SamplingRate rhythm, List<Double> givenSeasons) {
    List<Double> seasons =
        Stream.concat(
                givenSeasons.stream(),
                Stream.of(rhythm.rowsPerDay(), rhythm.rowsPerWeek(), rhythm.rowsPerYear()))
            .filter(rows -> rows >= 2)
            .sorted(Comparator.reverseOrder())
            .toList();
    for (double season : seasons) {
      // A year is no whole number of weeks, so round what is left out to keep the weekday.
      double unit =
          seasons.stream()
              .filter(rows -> rows <= season && rows == Math.rint(rows))
              .findFirst()
              .orElse(1.0);
      double leftOut = Math.floor((double) absent / season) * season;
      long rest = absent - (long) (Math.rint(leftOut / unit) * unit);
      rest += rest < 0 ? (long) unit : 0;
      if (rest <= room) {
        return rest;
      }
    }
    return 0;
  }

  /**
   * Whether a jump in a column of numbers only carries a digit, as from the week 202052 to 202101,
   * from the month 2020.12 to 2021.01, or from the time 1059 to 1100.
   */
  static boolean isCarry(Stamp from, Stamp to, double step) {
    double scale = Math.abs(step - 0.01) < 1e-9 ? 100 : Math.abs(step - 0.1) < 1e-9 ? 10 : 1;
    long before = Math.round(from.position() * scale);
    long after = Math.round(to.position() * scale);
    long one = Math.round(step * scale);
    if (from.kind() != Stamp.Kind.NUMBER || one < 1) {
      return false;
    }
    boolean dated = one == 1 && before > 1000;
    return carries(before, after, 100, 0, 60 - one)
        || (dated && carries(before, after, 10, 1, 4) && before > 17_000 && before < 22_000)
        || (dated && carries(before, after, 100, 1, 12, 13, 52, 53))
        || (dated && carries(before, after, 1000, 1, 365, 366));
  }

  private static boolean carries(long before, long after, int base, int first, long... lasts) {
    return after == (before / base + 1) * base + first
        && Arrays.stream(lasts).anyMatch(last -> before % base == last);
  }

  void exchange(StateExchange state) {
    single = (int) state.count("single", Integer.toUnsignedLong(single), 0xFFFF_FFFFL);
    whole = (int) state.count("whole", Integer.toUnsignedLong(whole), 0xFFFF_FFFFL);
    judged = state.count("judged", judged, INTERVALS_JUDGED);
    regular = state.flag("regular", regular);
    credit = state.count("credit", credit);
  }
}
