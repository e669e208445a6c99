package org.plr.knime.core.table.internal.time;

import java.util.List;
import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;

/** Counts the faults of a time column over all groups, and does what the user chose for each. */
public final class TimeFaults {
  private final TimeSettings settings;
  private final Supplier<String> place;
  private final Tally outOfOrder = new Tally();
  private final Tally repeated = new Tally();
  private final Tally gaps = new Tally();
  private final Tally missing = new Tally();
  private long forward;
  private double absentRows;
  private long firstIntervalGaps;

  /** Takes what tells the place of the row that is being checked. */
  public TimeFaults(TimeSettings settings, Supplier<String> place) {
    this.settings = settings;
    this.place = place;
  }

  String place() {
    return place.get();
  }

  void forward() {
    forward++;
  }

  public void missing() {
    missing.add(place);
  }

  /** Returns whether to skip the row. */
  boolean outOfOrder() {
    if (settings.outOfOrder() == OnFault.FAIL) {
      throw new InvalidInputException(
          stampAt(place.get())
              + " is earlier than the one before; sort the table oldest first if it is newest"
              + " first, or set \"out of order\" to keep or skip.");
    }
    outOfOrder.add(place);
    return settings.outOfOrder() == OnFault.SKIP;
  }

  /** Returns whether to skip the row. */
  boolean repeated() {
    if (settings.repeated() == OnFault.FAIL) {
      throw new InvalidInputException(
          stampAt(place.get())
              + " repeats an earlier one; remove the row, choose a group column if the table"
              + " holds several series, or set \"repeated\" to keep or skip.");
    }
    repeated.add(place);
    return settings.repeated() == OnFault.SKIP;
  }

  /** Returns the number of rows to fill in. */
  int gap(long absent) {
    countGap(absent, place);
    if (settings.gaps() != OnGap.FILL) {
      return 0;
    }
    if (absent > Limit.GAP.maximum()) {
      throw new InvalidInputException(
          gapAt(absent, place.get())
              + ", and at most "
              + Limit.GAP.maximum()
              + " can be filled; correct the stamp or set \"gaps\" to ignore.");
    }
    return (int) absent;
  }

  /** A gap that shows only afterwards, when it is too late to fill it. */
  void firstIntervalGap(long absent, String itsPlace) {
    countGap(absent, () -> itsPlace);
    firstIntervalGaps++;
  }

  public void report(List<String> warnings) {
    if (outOfOrder.count() > 2 * forward && outOfOrder.count() > 1) {
      outOfOrder.report(
          warnings,
          "The table seems to be sorted newest first. Rows earlier than the one before",
          "Sort it oldest first: as it is, the results are not valid.");
    } else {
      outOfOrder.report(
          warnings, "Rows out of order in time", done(settings.outOfOrder(), "out of order"));
    }
    repeated.report(warnings, "Repeated time stamps", done(settings.repeated(), "repeated"));
    gaps.report(
        warnings,
        "Gaps in time",
        Words.count((long) absentRows, "absent row") + " in all, " + doneWithGaps());
    missing.report(
        warnings,
        "Missing time stamps",
        "Each such row is taken to follow the one before by one step.");
  }

  private void countGap(long absent, Supplier<String> where) {
    if (settings.gaps() == OnGap.FAIL) {
      throw new InvalidInputException(
          gapAt(absent, where.get()) + "; add the rows, or set \"gaps\" to ignore or fill.");
    }
    gaps.add(where);
    absentRows += (double) absent;
  }

  private String doneWithGaps() {
    if (settings.gaps() == OnGap.IGNORE) {
      return "ignored; set \"gaps\" to fill to treat them as missing values.";
    }
    return firstIntervalGaps == 0
        ? "treated as missing values."
        : "treated as missing values, except in "
            + Words.count(firstIntervalGaps, "gap")
            + " between the first two rows of a series, where the step was not yet known.";
  }

  private static String done(OnFault choice, String option) {
    return choice == OnFault.SKIP
        ? "Such rows are skipped and have no results."
        : "Such rows are modelled where they stand; set \""
            + option
            + "\" to skip to leave them out.";
  }

  private String gapAt(long absent, String where) {
    return stampAt(where) + " follows a gap of " + Words.count(absent, "row");
  }

  private String stampAt(String where) {
    return "The time stamp in column " + Words.quote(settings.column().name()) + " at " + where;
  }
}
