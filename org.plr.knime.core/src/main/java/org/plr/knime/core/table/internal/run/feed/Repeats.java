package org.plr.knime.core.table.internal.run.feed;

import java.util.List;
import java.util.stream.Collectors;
import org.plr.knime.core.table.internal.support.Words;

/**
 * What a sample shows of the stamps that repeat within a series.
 *
 * @param share of the rows whose stamp an earlier row has
 * @param copies whether such rows have the values of that earlier row too
 * @param columns unused columns that tell such rows apart, if there are any
 * @param partOfTime whether those columns look like parts of the time, such as an hour
 */
public record Repeats(double share, boolean copies, List<String> columns, boolean partOfTime) {
  private static final double MANY = 0.25;

  /** Whether the table holds more series or runs than the settings say. */
  public boolean showSeveralSeries() {
    return !columns.isEmpty() || (share >= MANY && !copies);
  }

  /**
   * The likely cause, and what to do about it.
   *
   * @param stacked whether the series or runs follow one another in the table
   */
  public String advice(boolean stacked) {
    String named = columns.stream().map(Words::quote).collect(Collectors.joining(" and "));
    if (partOfTime) {
      return "The rows of one stamp differ in %s; add that to the option \"time\"."
          .formatted(named);
    }
    String runs =
        stacked ? ", or to the option \"experiment\" if they are runs of the same test" : "";
    if (!columns.isEmpty()) {
      return "The table seems to hold several series, told apart by %s; for a model of each, add that to the option \"group\"%s."
          .formatted(named, runs);
    }
    return "If the table holds several series, add the column that names them to the option \"group\""
        + runs
        + (stacked ? "." : "; if the rows of a stamp are parts of one total, sum them first.");
  }
}
