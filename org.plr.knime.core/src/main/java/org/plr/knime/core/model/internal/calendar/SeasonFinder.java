package org.plr.knime.core.model.internal.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.plr.knime.core.internal.numerics.Sequences;

/** Decides which seasons a column has. The less a length was expected, the more it must show. */
final class SeasonFinder {
  // The evidence that a season needs, in standard deviations.

  /** For a given season, and the first short one of the calendar: about one chance in ten. */
  private static final double EXPECTED = 1.3;

  /** Added for each cycle, since over many cycles a season that matters shows clearly. */
  private static final double PER_CYCLE = 0.07;

  /** For the calendar's other seasons: about one chance in 400. */
  private static final double POSSIBLE = 2.8;

  /** For a length that a search proposes, beyond what the best of many shows by chance. */
  private static final double UNEXPECTED = 0.4;

  /** From this length on, a few cycles of a wandering level can look like a season. */
  private static final double LONG = 60;

  /** In fewer rows, a search finds more seasons by chance than real ones. */
  private static final int LEAST_ROWS_TO_SEARCH = 24;

  /** Where the times suggest seasons, others are rare and need more rows. */
  private static final int LEAST_ROWS_BEYOND_CALENDAR = 150;

  private static final int MOST_SEARCHES = 3;
  private static final double SIDEBANDS = 4;

  /** The row count beats the clock only if it leaves less than this share of the roughness. */
  private static final double SMOOTHER = 0.97;

  private final List<Profile> found = new ArrayList<>();
  private final Timeline timeline;
  private double[] rest;

  private SeasonFinder(double[] values, Timeline timeline) {
    this.timeline = timeline;
    rest = values;
  }

  /**
   * The profiles of the seasons that show, shortest first.
   *
   * @param lumpy whether a few large values make up the column, and so could fake a season
   */
  static List<Profile> of(double[] values, SeasonHints hints, boolean lumpy) {
    Timeline timeline = hints.timeline();
    SeasonFinder seasons = new SeasonFinder(values, timeline);
    boolean byClock = seasons.keepsToClock();
    for (Cycle suggested : hints.all()) {
      double period = suggested.rows();
      Cycle cycle = byClock || !suggested.movesByRows() ? suggested : Cycle.ofRows(period);
      boolean usual = period < LONG && cycle.kind() != Cycle.Kind.MONTH && seasons.found.isEmpty();
      boolean expected = usual || hints.isGiven(cycle);
      double least = EXPECTED + PER_CYCLE * values.length / period;
      seasons.test(cycle, expected && !lumpy ? Math.min(POSSIBLE, least) : POSSIBLE);
    }
    boolean undated = timeline.cycles().isEmpty();
    int least = undated ? LEAST_ROWS_TO_SEARCH : LEAST_ROWS_BEYOND_CALENDAR;
    if (!hints.searches() || Sequences.present(values, values.length).length < least) {
      return seasons.found;
    }
    int hinted = seasons.found.size();
    // The best of n lengths stands out by √(2 ln n) by chance. Lumpy and dated columns need more.
    double chance = Math.sqrt(2 * Math.log(values.length));
    double unexpected = (chance + UNEXPECTED) * (lumpy ? 2 : undated ? 1 : 1.4);
    int searches = 0;
    while (searches < MOST_SEARCHES && seasons.search(unexpected)) {
      searches++;
    }
    return seasons.found.size() == hinted
        ? seasons.found
        : fit(values, cycles(seasons.found), timeline);
  }

  /** False if the day has gone on by the row count through a clock change, as sunshine does. */
  private boolean keepsToClock() {
    for (Cycle day : timeline.cycles()) {
      if (day.kind() == Cycle.Kind.DAY
          && day.movesByRows()
          && timeline.canTest(day, rest.length)
          && timeline.slips(day, rest.length)) {
        return roughness(Cycle.ofRows(day.rows())) > SMOOTHER * roughness(day);
      }
    }
    return true;
  }

  /** The sum of the squared changes that a season leaves. */
  private double roughness(Cycle cycle) {
    double[] left = new Profile(rest, cycle, timeline).removedFrom(rest);
    double sum = 0;
    for (int row = 2; row < left.length; row++) {
      double change = left[row] - left[row - 2];
      sum += Double.isNaN(change) ? 0 : change * change;
    }
    return sum;
  }

  /** The profiles of these seasons, which are listed shortest first. */
  static List<Profile> fit(double[] values, List<Cycle> cycles, Timeline timeline) {
    SeasonFinder seasons = new SeasonFinder(values, timeline);
    cycles.forEach(cycle -> seasons.test(cycle, Double.NEGATIVE_INFINITY));
    return seasons.found;
  }

  /** Shortest first. */
  static List<Cycle> cycles(List<Profile> profiles) {
    return profiles.stream()
        .map(Profile::cycle)
        .sorted(Comparator.comparingDouble(Cycle::rows))
        .toList();
  }

  /**
   * Tests the spectrum's sharpest line and the best fold. A line that is only a harmonic of the
   * fold, as half a year is of a year, gives way to it.
   */
  private boolean search(double unexpected) {
    double line = SeasonSearch.byLine(rest).orElse(0);
    double fold = SeasonSearch.byFolding(rest).stream().filter(this::isNew).findAny().orElse(0);
    double[] before = rest;
    if (!isNew(line) || !test(line, unexpected)) {
      return fold > 0 && test(fold, unexpected);
    }
    boolean ownSeason = line == Math.rint(line) && line >= 7 && fold >= 5 * line;
    if (fold > 1.5 * line && holdsLines(fold, line) && test(fold, unexpected) && !ownSeason) {
      found.subList(found.size() - 2, found.size()).clear();
      rest = before;
      test(fold, Double.NEGATIVE_INFINITY);
    }
    return true;
  }

  /** Whether the line just taken out, and the next one if there is any, are harmonics of a fold. */
  private boolean holdsLines(double fold, double line) {
    return isHarmonic(line, fold, 0.25)
        && isHarmonic(SeasonSearch.byLine(rest).orElse(fold), fold, 0.25);
  }

  /**
   * A season that changes leaves spectral lines next to its harmonics, which are no new seasons.
   */
  private boolean isNew(double period) {
    double[] known = found.stream().mapToDouble(profile -> profile.cycle().rows()).toArray();
    double longest = Arrays.stream(known).max().orElse(0);
    for (double season : known) {
      // A week whose size follows the year has them a few cycles a year away.
      double cycles = 2 + (longest > 12.5 * season ? SIDEBANDS * rest.length / longest : 0);
      if (season < 12.5 * period && isHarmonic(period, season, cycles)) {
        return false;
      }
    }
    return period >= 2;
  }

  private boolean test(double rows, double leastEvidence) {
    return test(Cycle.ofRows(rows), leastEvidence);
  }

  private boolean test(Cycle cycle, double leastEvidence) {
    if (!timeline.canTest(cycle, rest.length)) {
      return false;
    }
    Profile profile = new Profile(rest, cycle, timeline);
    boolean shows = profile.evidence() >= leastEvidence;
    if (shows) {
      found.add(profile);
      rest = profile.removedFrom(rest);
    }
    return shows;
  }

  /** Whether a wave keeps in step with a harmonic of a season, to so many cycles over all rows. */
  private boolean isHarmonic(double wave, double season, double cycles) {
    double multiple = Math.max(1, Math.rint(season / wave));
    return Math.abs(1 / wave - multiple / season) * rest.length < cycles;
  }
}
