package org.plr.knime.core.table.internal.run.sort;

/** What becomes of the order of a series' rows. */
public enum Order {
  /** They stay as they are for as long as none steps back in time. */
  TRUSTED,
  /** They stay as they are. */
  KEPT,
  /** They stay as they are, and where time starts over, so does a run. */
  STACKED,
  SORTED
}
