package org.plr.knime.core.table.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.TimeSettings.OnGap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;

/** Counts the gaps of a time column over all groups, and does what the user chose for them. */
final class GapCounter {
  private static final int MOST_REVIEWED = 10_000;

  private final TimeSettings settings;
  private final Supplier<String> place;
  private final Tally gaps = new Tally();
  private final Tally shortened = new Tally();
  private final Tally uneven = new Tally();
  private final List<Judged> toReview = new ArrayList<>();
  private long intervals;
  private double absentRows;
  private long firstIntervalGaps;

  private record Judged(long absent, String place, BooleanSupplier stands) {}

  GapCounter(TimeSettings settings, Supplier<String> place) {
    this.settings = settings;
    this.place = place;
  }

  /** Takes a gap where the user has chosen. Returns the number of rows to fill in. */
  int found(long absent) {
    count(absent, place);
    if (settings.gaps() != OnGap.FILL) {
      return 0;
    }
    if (absent > Limit.GAP.maximum()) {
      throw new InvalidInputException(
          "%s, and at most %s can be filled; correct the stamp or set the option \"gaps\" to auto."
              .formatted(gapAt(absent, place.get()), Limit.GAP.maximum()));
    }
    return (int) absent;
  }

  /** A gap between the first two rows, which is found too late to be filled. */
  void foundInFirstInterval(long absent, String itsPlace) {
    count(absent, () -> itsPlace);
    firstIntervalGaps++;
  }

  /**
   * Takes a gap that was judged automatically.
   *
   * @param stands whether it still counts as one once all rows have been seen
   */
  void judged(long absent, int filled, BooleanSupplier stands) {
    intervals++;
    if (filled < absent) {
      shortened.add(() -> place.get() + " (" + Words.count(absent, "row") + ")");
    } else if (gaps.count() > 0) {
      count(absent, place);
    } else {
      toReview.add(new Judged(absent, place.get(), stands));
      if (toReview.size() == MOST_REVIEWED) {
        review();
      }
    }
  }

  /** Takes an interval that was judged automatically to hold no absent rows. */
  void passedOver(boolean longAndOffStep) {
    intervals++;
    if (longAndOffStep) {
      uneven.add(place);
    }
  }

  void report(List<String> warnings) {
    review();
    // Among uneven intervals, a few look like whole steps by chance.
    if (uneven.count() >= 3 && 10 * uneven.count() > intervals) {
      uneven.report(
          warnings,
          "The rows are not evenly spaced in time. Long intervals",
          "The model counts rows, not time. For measurements, set the option \"step\" to put them on a"
              + " grid; for events such as sales, first sum them over equal periods.");
    } else {
      gaps.report(
          warnings,
          "Gaps in time",
          Words.count((long) absentRows, "absent row") + " in all, " + done());
    }
    shortened.report(
        warnings,
        "Gaps too long to fill",
        "The model goes on after them as if whole seasons had not passed; check the stamps there.");
  }

  private void review() {
    for (Judged gap : toReview) {
      if (gap.stands().getAsBoolean()) {
        count(gap.absent(), gap::place);
      }
    }
    toReview.clear();
  }

  private void count(long absent, Supplier<String> where) {
    if (settings.gaps() == OnGap.FAIL) {
      throw new InvalidInputException(
          gapAt(absent, where.get()) + "; add the rows, or set the option \"gaps\" to auto.");
    }
    gaps.add(where);
    absentRows += (double) absent;
  }

  private String done() {
    if (settings.gaps() == OnGap.IGNORE) {
      return "ignored, which shifts a season; set the option \"gaps\" to auto to treat them as"
          + " missing values and to learn opening hours.";
    }
    return firstIntervalGaps == 0
        ? "treated as missing values; if they stand for zeros, add them to the table."
        : "treated as missing values, except in "
            + Words.count(firstIntervalGaps, "gap")
            + " between the first two rows of a series, where the step was not yet known.";
  }

  private String gapAt(long absent, String where) {
    return TimeFaults.stampAt(settings, where) + " follows a gap of " + Words.count(absent, "row");
  }
}
