package org.plr.knime.core.model.internal.forecast.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The season lengths, in rows, that are known beforehand.
 *
 * @param given by the user
 * @param calendar suggested by the time stamps
 * @param searches whether other lengths are looked for in the values
 */
public record SeasonHints(List<Double> given, List<Double> calendar, boolean searches) {
  private static final double DAYS_A_YEAR = 365.2425;

  /** Lengths that are within this share of each other are the same season. */
  private static final double SAME = 0.005;

  /** A week of days in rows of a day, an hour, 30, 15, 10, 5 and 1 minutes, and their years. */
  private static final Map<Double, List<Double>> MULTIPLES =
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

  /** All that are worth a test, shortest first. A given length stands for those close to it. */
  List<Double> all() {
    List<Double> others = new ArrayList<>(calendar);
    for (double period : given) {
      others.addAll(MULTIPLES.getOrDefault(Math.rint(period), List.of()));
    }
    List<Double> all = new ArrayList<>(given);
    for (double period : others) {
      if (all.stream().noneMatch(known -> areSame(known, period))) {
        all.add(period);
      }
    }
    all.sort(null);
    return all;
  }

  private static boolean areSame(double one, double other) {
    return Math.abs(one - other) <= SAME * one;
  }
}
