package org.plr.knime.core.model.internal.calendar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * What is known of a column's seasons before its values are looked at.
 *
 * @param given the user's lengths, in rows
 * @param timeline whose row 0 is the column's first
 * @param searches whether other lengths are looked for in the values
 */
public record SeasonHints(List<Double> given, Timeline timeline, boolean searches) {
  private static final double DAYS_A_YEAR = 7 * Cycle.WEEKS_A_YEAR;

  /** Lengths that are within this share of each other are the same season. */
  private static final double SAME = 0.005;

  /** The other seasons that go with a given day or week, where the rows have no times. */
  private static final Map<Double, List<Double>> RELATED =
      Map.of(
          5.0, List.of(DAYS_A_YEAR * 5 / 7),
          7.0, List.of(DAYS_A_YEAR),
          24.0, List.of(168.0, 24 * DAYS_A_YEAR),
          48.0, List.of(336.0),
          96.0, List.of(672.0),
          144.0, List.of(1008.0),
          168.0, List.of(24.0, 24 * DAYS_A_YEAR),
          288.0, List.of(2016.0),
          365.0, List.of(7.0),
          1440.0, List.of(10_080.0));

  /** All that are worth a test, shortest first. A given length that is the clock's follows it. */
  public List<Cycle> all() {
    List<Cycle> all = new ArrayList<>(timeline.cycles());
    for (double rows : given) {
      all.removeIf(cycle -> cycle.kind() == Cycle.Kind.ROWS && areSame(cycle.rows(), rows));
      addIfNew(rows, all);
    }
    for (double rows : given) {
      RELATED.getOrDefault(Math.rint(rows), List.of()).forEach(other -> addIfNew(other, all));
    }
    all.sort(Comparator.comparingDouble(Cycle::rows));
    return all;
  }

  boolean isGiven(Cycle cycle) {
    return given.stream().anyMatch(rows -> areSame(rows, cycle.rows()));
  }

  private static void addIfNew(double rows, List<Cycle> cycles) {
    if (cycles.stream().noneMatch(known -> areSame(known.rows(), rows))) {
      cycles.add(Cycle.ofRows(rows));
    }
  }

  /** Whether two lengths in rows name the same season, as 365 and 365.24 do. */
  public static boolean areSame(double one, double other) {
    return Math.abs(one - other) <= SAME * one;
  }
}
