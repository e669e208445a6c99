package org.plr.knime.core.table.internal.output;

import java.util.List;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.time.SamplingRate;

/** The seasons that a forecast follows, in words. */
public final class SeasonNames {
  /** So that 365 rows are a year too. */
  private static final double TOLERANCE = 0.005;

  private SeasonNames() {}

  /** Such as "a week (7 rows) and a year (365.24 rows)", or "30 rows"; empty if there are none. */
  public static String of(Series series, String column) {
    List<Season> seasons = series.read(model -> model.seasons());
    List<String> names =
        seasons.stream()
            .filter(season -> season.column().equals(column))
            .map(season -> name(season, series.rhythm()))
            .toList();
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private static String name(Season season, SamplingRate rhythm) {
    List<String> names = List.of("a day", "a week", "a month", "a year");
    double[] lengths = {
      rhythm.rowsPerDay(), rhythm.rowsPerWeek(), rhythm.rowsPerYear() / 12, rhythm.rowsPerYear()
    };
    for (int i = 0; i < lengths.length; i++) {
      if (Math.abs(season.rows() - lengths[i]) <= TOLERANCE * lengths[i]) {
        return names.get(i) + " (" + season.length() + ")";
      }
    }
    return season.length();
  }
}
