package org.plr.knime.nodes.dialog;

import org.knime.node.parameters.widget.choices.Label;

/** What a dialog offers for the faults of a time column. The constants are named as core's. */
final class TimeChoices {
  private static final String SKIPPED =
      "The row stays in the table with missing results; the model does not see it.";
  private static final String FAILS = "The node stops with an error.";

  private TimeChoices() {}

  enum Disorder {
    @Label(
        value = "Sort",
        description =
            "The rows are modelled in order of time, and keep their places in the table. A"
                + " streamed table must be sorted already.")
    SORT,
    @Label(value = "Keep", description = "The row is modelled where it stands.")
    KEEP,
    @Label(value = "Skip", description = SKIPPED)
    SKIP,
    @Label(value = "Fail", description = FAILS)
    FAIL
  }

  enum Repeat {
    @Label(value = "Keep", description = "The row is modelled as a further one.")
    KEEP,
    @Label(value = "Skip", description = SKIPPED)
    SKIP,
    @Label(value = "Fail", description = FAILS)
    FAIL
  }

  enum Gap {
    @Label(value = "Automatic", description = "Gaps are filled where the stamps are regular.")
    AUTO,
    @Label(value = "Ignore", description = "The rows on both sides are modelled as neighbours.")
    IGNORE,
    @Label(
        value = "Fill",
        description = "The absent rows count as missing values. No row is added to the table.")
    FILL,
    @Label(value = "Fail", description = FAILS)
    FAIL
  }

  enum DateOrder {
    @Label(
        value = "Automatic",
        description = "As the dates show. The node fails if they can be read both ways.")
    AUTO,
    @Label(value = "Day first", description = "03/04/2020 is 3 April.")
    DAY_FIRST,
    @Label(value = "Month first", description = "03/04/2020 is March 4.")
    MONTH_FIRST
  }
}
