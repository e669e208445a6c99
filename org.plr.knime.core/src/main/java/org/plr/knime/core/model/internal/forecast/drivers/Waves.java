package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.Timeline;

/**
 * The calendar's regressors over some rows, with which an effect may vary. Each averages 0 over the
 * coming rows.
 */
final class Waves {
  /** Harmonics: enough for a morning and an evening peak, or for the four seasons. */
  private static final int HARMONICS = 3;

  /** The time of year is used once the rows cover this share of a year. */
  private static final double LEAST_YEARS = 0.9;

  /** A longer season has too few rows at each phase for a mean of its own. */
  private static final int MOST_PHASES = 700;

  /** The shares of the rows at which an effect may change. The latest rows matter most. */
  private static final double[] AGE_STEPS = {0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.88, 0.94};

  /** What an effect may vary with. */
  enum Kind {
    NONE,
    /** The phase of the shortest season: the hour of the day, or the weekday of daily rows. */
    SHORT_SEASON,
    WEEKEND,
    TIME_OF_YEAR,
    /** Steps back in time. With a ridge, they let an effect wander away from its present size. */
    AGE
  }

  private final Timeline timeline;
  private final List<Cycle> cycles;
  private final int kept;
  private final int rows;
  private final Map<Kind, List<double[]>> known = new EnumMap<>(Kind.class);

  /** Takes the seasons that the column shows, shortest first. */
  Waves(Timeline timeline, List<Cycle> cycles, int kept, int rows) {
    this.timeline = timeline;
    this.cycles = cycles;
    this.kept = kept;
    this.rows = rows;
  }

  boolean has(Kind kind) {
    return switch (kind) {
      case NONE, AGE -> true;
      case SHORT_SEASON -> !cycles.isEmpty();
      case WEEKEND -> hasDailySeason();
      case TIME_OF_YEAR ->
          hasDailySeason() && kept * timeline.step() > LEAST_YEARS * Cycle.YEAR_SECONDS;
    };
  }

  private boolean hasDailySeason() {
    return cycles.stream().anyMatch(cycle -> cycle.kind() == Cycle.Kind.DAY);
  }

  /** Each column times each wave of a kind. */
  List<double[]> times(Kind kind, List<double[]> columns) {
    if (kind == Kind.NONE) {
      return columns;
    }
    List<double[]> products = new ArrayList<>();
    for (double[] wave : known.computeIfAbsent(kind, this::waves)) {
      columns.forEach(column -> products.add(column(row -> column[row] * wave[row])));
    }
    return products;
  }

  List<double[]> seasonShape() {
    return times(Kind.SHORT_SEASON, year(HARMONICS));
  }

  /** A bent trend, and harmonics of the seasons that the {@link #phases} do not hold. */
  List<double[]> nuisance() {
    List<double[]> columns = new ArrayList<>();
    columns.add(column(row -> (double) row / kept - 0.5));
    columns.add(column(row -> Math.pow((double) row / kept - 0.5, 2)));
    Cycle phased = phased();
    for (Cycle cycle : cycles) {
      boolean ownYear = cycle.kind() == Cycle.Kind.YEAR && has(Kind.TIME_OF_YEAR);
      if (phased.rows() % cycle.rows() != 0 && !ownYear) {
        columns.addAll(harmonics(cycle, HARMONICS));
      }
    }
    columns.addAll(has(Kind.TIME_OF_YEAR) ? year(HARMONICS) : List.of());
    return columns;
  }

  /** Each row's phase in the longest season that has enough rows for a mean at each phase. */
  int[] phases() {
    Cycle phased = phased();
    int[] phases = new int[rows];
    Arrays.setAll(
        phases, row -> Math.floorMod(timeline.position(phased, row), (int) phased.period()));
    return phases;
  }

  private Cycle phased() {
    return cycles.stream()
        .filter(cycle -> cycle.rows() == Math.rint(cycle.period()))
        .filter(cycle -> cycle.rows() <= Math.min(MOST_PHASES, kept / 3.0))
        .reduce(Cycle.ofRows(1), (shorter, longer) -> longer);
  }

  private List<double[]> waves(Kind kind) {
    return switch (kind) {
      case NONE -> List.of();
      case SHORT_SEASON -> harmonics(cycles.get(0), HARMONICS);
      case WEEKEND ->
          List.of(column(row -> (Cycle.isWeekend(timeline.time(row)) ? 1 : 0) - 2.0 / 7));
      case TIME_OF_YEAR -> year(1);
      case AGE ->
          Arrays.stream(AGE_STEPS)
              .mapToObj(share -> column(row -> row < share * kept ? 1 : 0))
              .toList();
    };
  }

  private List<double[]> year(int count) {
    return harmonics(row -> timeline.time(row) / Cycle.YEAR_SECONDS, count);
  }

  private List<double[]> harmonics(Cycle cycle, int most) {
    int count = Math.min(most, (int) (cycle.period() / 2));
    return harmonics(row -> timeline.position(cycle, row) % cycle.period() / cycle.period(), count);
  }

  private List<double[]> harmonics(IntToDoubleFunction turns, int count) {
    double[] cosine = column(row -> Math.cos(2 * Math.PI * (turns.applyAsDouble(row) % 1)));
    double[] sine = column(row -> Math.sin(2 * Math.PI * (turns.applyAsDouble(row) % 1)));
    List<double[]> columns = new ArrayList<>(List.of(cosine, sine));
    while (columns.size() < 2 * count) {
      double[] lastCosine = columns.get(columns.size() - 2);
      double[] lastSine = columns.get(columns.size() - 1);
      columns.add(column(row -> lastCosine[row] * cosine[row] - lastSine[row] * sine[row]));
      columns.add(column(row -> lastSine[row] * cosine[row] + lastCosine[row] * sine[row]));
    }
    return columns;
  }

  private double[] column(IntToDoubleFunction values) {
    double[] column = new double[rows];
    Arrays.setAll(column, values);
    return column;
  }
}
