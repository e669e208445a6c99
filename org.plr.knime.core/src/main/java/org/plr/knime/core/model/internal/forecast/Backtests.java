package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.core.model.Backtest;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Tries a forecaster from origins in the last third of the last run, or half for a long horizon.
 */
final class Backtests {
  private static final int LEAST_ROWS = 6;
  private static final int MOST_STEPS = 1000;
  private static final int FEWEST_ORIGINS = 16;
  private static final int MOST_ORIGINS = 200;

  /** Origins times steps. */
  private static final int MOST_FORECASTS = 10_000;

  /**
   * Coverage is poor if it falls this far short, and chance would do that at any step this rarely.
   */
  private static final double COVERAGE_SLACK = 0.1;

  private static final double COVERAGE_CHANCE = 1e-3;

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private Backtests() {}

  static List<Backtest> of(Evidence evidence, Forecasts forecaster, int horizon) {
    int kept = evidence.history().size();
    int rows = kept == 0 ? 0 : kept - runStart(evidence, kept - 1);
    if (rows < LEAST_ROWS || horizon == 0) {
      return List.of();
    }
    int span = Math.min(rows / 2, Math.max(rows / 3, 3 * horizon / 2));
    int steps = Math.min(span, Math.min(horizon, MOST_STEPS));
    List<String> columns = evidence.settings().columns();
    Scorecard[] cards = new Scorecard[columns.size()];
    Arrays.setAll(
        cards,
        column ->
            new Scorecard(
                evidence.cleanSignal(column),
                season(evidence, forecaster, columns.get(column)),
                steps));
    forecaster.replay(origins(kept - span, span, steps), steps, cards);
    return IntStream.range(0, cards.length)
        .mapToObj(
            column -> {
              List<Backtest.Step> tried = cards[column].steps();
              double confidence = evidence.settings().confidence();
              boolean poor =
                  tried.stream().anyMatch(step -> coversTooLittle(step, steps, span, confidence));
              return new Backtest(columns.get(column), tried, poor);
            })
        .filter(backtest -> !backtest.steps().isEmpty())
        .toList();
  }

  /** By Chernoff's bound on the binomial tail, over the forecasts that do not overlap. */
  private static boolean coversTooLittle(
      Backtest.Step step, int steps, int span, double confidence) {
    double covered = Math.max(1e-9, step.coverage().orElse(1));
    double independent = Math.min(step.origins(), (double) span / step.step());
    double divergence =
        covered * Math.log(covered / confidence)
            + (1 - covered) * Math.log((1 - covered) / (1 - confidence));
    return covered < confidence - COVERAGE_SLACK
        && Math.exp(-independent * divergence) < COVERAGE_CHANCE / steps;
  }

  /** The first kept row of the run that a row belongs to. */
  static int runStart(Evidence evidence, int row) {
    int start = row;
    while (start > 0 && !evidence.history().startsRun(start)) {
      start--;
    }
    return start;
  }

  /** The inputs of some kept rows, as a forecast takes those of future rows. */
  static List<double[]> inputs(Evidence evidence, int from, int to) {
    Settings settings = evidence.settings();
    double[] row = new double[Signals.count(settings)];
    List<double[]> inputs = new ArrayList<>();
    for (int kept = from; kept < to && !settings.inputs().isEmpty(); kept++) {
      inputs.add(
          Arrays.copyOfRange(
              evidence.history().row(kept, row), settings.columns().size(), row.length));
    }
    return inputs;
  }

  /** One in each equal stretch, moved irregularly so that they do not all share a phase. */
  private static int[] origins(int first, int span, int steps) {
    int count =
        Math.min(span, Math.max(FEWEST_ORIGINS, Math.min(MOST_ORIGINS, MOST_FORECASTS / steps)));
    return IntStream.range(0, count)
        .map(i -> first + (int) ((i + i * GOLDEN_RATIO % 1) * span / count))
        .distinct()
        .toArray();
  }

  /**
   * The season of the seasonal naive forecast. The first given one is preferred, then a found one
   * of the calendar, then any found one.
   */
  private static double season(Evidence evidence, Forecasts forecaster, String column) {
    List<Double> calendar = evidence.timeline().cycles().stream().map(Cycle::rows).toList();
    List<Double> found =
        forecaster.seasons().stream()
            .filter(each -> each.column().equals(column))
            .map(Season::rows)
            .toList();
    return Stream.of(
            evidence.settings().seasons().stream(),
            found.stream().filter(calendar::contains),
            found.stream(),
            calendar.stream().sorted())
        .flatMap(lengths -> lengths)
        .findFirst()
        .orElse(0.0);
  }
}
