package org.plr.knime.nodes.guess;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.table.ColumnRole;

/** A table with a column for each period, as statistics offices publish them. */
public final class SidewaysTable {
  private static final int LEAST_PERIODS = 6;
  private static final Pattern YEAR = Pattern.compile("(1[89]|2[01])\\d\\d");

  private SidewaysTable() {}

  /** What to tell the user, if the table's series run along its rows. */
  public static Optional<String> advice(DataTableSpec table) {
    List<String> names =
        table.stream().filter(ColumnRole.NUMBER::suits).map(DataColumnSpec::getName).toList();
    List<String> periods = names.stream().filter(SidewaysTable::isPeriod).toList();
    if (periods.size() < LEAST_PERIODS || 2 * periods.size() < names.size()) {
      return Optional.empty();
    }
    return Optional.of(
        ("The series seem to run along the rows, with a column for each period (\"%s\" to \"%s\")."
                + " Put an Unpivot node first; then choose its column of names as the time column,"
                + " and the column that names the series as the group column.")
            .formatted(periods.get(0), periods.get(periods.size() - 1)));
  }

  private static boolean isPeriod(String name) {
    return YEAR.matcher(name).matches() || TimeSettings.readsAsTime(List.of(name));
  }
}
