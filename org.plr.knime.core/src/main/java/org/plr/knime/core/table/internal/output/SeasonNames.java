package org.plr.knime.core.table.internal.output;

import java.util.List;
import java.util.stream.Collectors;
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
    return seasons.stream()
        .filter(season -> season.column().equals(column))
        .map(season -> name(season, series.rhythm()))
        .collect(Collectors.joining(" and "));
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
