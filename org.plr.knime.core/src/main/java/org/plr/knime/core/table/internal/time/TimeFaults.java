package org.plr.knime.core.table.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;

/** Counts the faults of a time column over all groups, and does what the user chose for each. */
public final class TimeFaults {
  private static final String SKIPPED = "Such rows are skipped and have no results.";

  private final TimeSettings settings;
  private final List<Double> seasons;
  private final Supplier<String> place;
  private final Tally outOfOrder = new Tally();
  private final Tally repeated = new Tally();
  private final Tally behindModel = new Tally();
  private final Tally missing = new Tally();
  private final GapCounter gaps;
  private long forward;
  private long skippedBehindModel;

  /**
   * Starts a table.
   *
   * @param seasons those that the user gave, in rows
   * @param place tells where the row is that is being checked
   */
  public TimeFaults(TimeSettings settings, List<Double> seasons, Supplier<String> place) {
    this.settings = settings;
    this.seasons = seasons;
    this.place = place;
    gaps = new GapCounter(settings, place);
  }

  /** The start of a message about a stamp. */
  public static String stampAt(TimeSettings settings, String where) {
    return "The time stamp in column " + Words.quote(settings.column().name()) + " at " + where;
  }

  String place() {
    return place.get();
  }

  List<Double> seasons() {
    return seasons;
  }

  boolean judgesGaps() {
    return settings.gaps() == OnGap.AUTO;
  }

  GapCounter gaps() {
    return gaps;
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
          stampAt(settings, place.get())
              + " is earlier than the one before. If the table is newest first or shuffled, sort it"
              + " or set the option \"out of order\" to sort; if it holds several series or runs,"
              + " name their column in the option \"group\" or the option \"experiment\".");
    }
    outOfOrder.add(place);
    return settings.outOfOrder() == OnFault.SKIP;
  }

  /** Returns whether to skip the row. */
  boolean repeated() {
    if (settings.repeated() == OnFault.FAIL) {
      throw new InvalidInputException(
          stampAt(settings, place.get())
              + " repeats an earlier one. If the table holds several series, name their column in"
              + " the option \"group\"; otherwise remove the row, or set the option \"repeated\" to keep.");
    }
    repeated.add(place);
    return settings.repeated() == OnFault.SKIP;
  }

  /** Takes a row that is not later than the stored model's last. Returns whether to skip it. */
  boolean behindModel(boolean stepsBack, boolean repeats) {
    boolean asRepeat = repeats || settings.outOfOrder() == OnFault.SORT;
    OnFault ofOrder = stepsBack ? settings.outOfOrder() : OnFault.KEEP;
    OnFault ofRepeat = asRepeat ? settings.repeated() : OnFault.KEEP;
    if (ofOrder == OnFault.FAIL || ofRepeat == OnFault.FAIL) {
      throw new InvalidInputException(
          stampAt(settings, place.get())
              + " is not later than the stored model's last; give only the rows that follow those"
              + " that it has learnt.");
    }
    behindModel.add(place);
    boolean skip = ofOrder == OnFault.SKIP || ofRepeat == OnFault.SKIP;
    skippedBehindModel += skip ? 1 : 0;
    return skip;
  }

  /** Whether rows within the table were out of order or repeated. */
  public boolean anyDisorder() {
    return outOfOrder.count() + repeated.count() > 0;
  }

  /** Whether time rises in long stretches, between which it steps back. */
  public boolean stepsBackSeldom() {
    return outOfOrder.count() > 0 && 3 * outOfOrder.count() <= forward;
  }

  /**
   * Adds a line for each kind of fault.
   *
   * @param cause why many stamps repeat and what to do about it, if they do
   * @param copies whether the rows of a repeated stamp have the same values
   */
  public void report(
      List<String> warnings, boolean learning, Optional<String> cause, boolean copies) {
    boolean newestFirst = outOfOrder.count() > 2 * forward && outOfOrder.count() > 1;
    if (cause.isPresent()) {
      String advice = " " + cause.get();
      repeated.report(warnings, "Repeated time stamps", done(settings.repeated()) + advice);
      outOfOrder.report(
          warnings,
          "Rows out of order in time",
          done(settings.outOfOrder()) + (repeated.count() > 0 ? "" : advice));
    } else {
      outOfOrder.report(
          warnings,
          newestFirst
              ? "The table seems to be sorted newest first. Rows earlier than the one before"
              : "Rows out of order in time",
          aboutOrder(newestFirst));
      repeated.report(warnings, "Repeated time stamps", aboutRepeats(copies));
    }
    behindModel.report(
        warnings,
        "Rows that are not later than the stored model's last",
        aboutRowsBehind(learning));
    // In a table that is not in order, the jumps forward are no gaps.
    if (settings.gaps() != OnGap.AUTO || 10 * outOfOrder.count() <= forward) {
      gaps.report(warnings);
    }
    missing.report(
        warnings,
        "Missing time stamps",
        "Each such row is taken to follow the one before by one step.");
  }

  private static String done(OnFault choice) {
    return choice == OnFault.SKIP ? SKIPPED : "Such rows are modelled where they stand.";
  }

  private String aboutOrder(boolean newestFirst) {
    if (settings.outOfOrder() == OnFault.SORT) {
      return done(OnFault.KEEP);
    }
    return (newestFirst ? "As it is, the results are not valid." : done(settings.outOfOrder()))
        + " To model the rows in order of time, sort the table or set the option \"out of order\" to sort.";
  }

  private String aboutRepeats(boolean copies) {
    if (settings.repeated() == OnFault.SKIP) {
      return SKIPPED;
    }
    boolean few = 10 * repeated.count() <= forward && outOfOrder.count() == 0;
    return "Such rows are modelled where they stand"
        + (few || copies ? "; if they are copies, set the option \"repeated\" to skip." : ".");
  }

  private String aboutRowsBehind(boolean learning) {
    if (skippedBehindModel == behindModel.count()) {
      return SKIPPED;
    }
    String harm =
        learning
            ? "The model has learnt them as if they came after it, perhaps for the second time."
            : "They are predicted as if they came after it, so their scores are not valid.";
    if (forward > 0) {
      return harm
          + " Give only the new rows, or leave the old ones out by setting the option \"repeated\""
          + (settings.outOfOrder() == OnFault.SORT ? "" : " and the option \"out of order\"")
          + " to skip.";
    }
    return harm
        + (learning
            ? " Give only new rows, or learn a new model; if this is another run of the same test, name"
                + " the runs' column in the option \"experiment\"."
            : " If this is the table that the model learnt from, the predictions and scores of its"
                + " rows are in the output of that learning run.");
  }
}
