package org.plr.knime.core.model.internal.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.forecast.pool.Grid;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/** Chooses between a regression on the drivers and the plant's dynamic response. */
final class DriverChoice {
  /** Rows with so short a season are coarse enough for the regression's lags and smoothings. */
  private static final double SHORT_SEASON = 100;

  /** A plant with lags also tells how the column settles, so a regression must beat it clearly. */
  private static final double PLANT_MARGIN = 0.85;

  /** Smoothings only imitate a dynamic response, and fit the known rows better than later ones. */
  private static final double SMOOTHING_MARGIN = 0.5;

  /** A response can only pass off an effect before an event as a late one of the event before. */
  private static final double LEAD_MARGIN = 1.2;

  /** The two are compared from so many origins in the last half of the rows, at these steps. */
  private static final int COMPARED_ORIGINS = 64;

  private static final int[] COMPARED_STEPS = {1, 4, 13, 42};

  /**
   * In ranges of the column. A weak input's doubt is near 1, and an undetermined one's thousands.
   */
  private static final double MOST_DOUBT = 10;

  private DriverChoice() {}

  /** Empty if the column has no value. */
  static Optional<ColumnModel> of(Evidence evidence, Responses responses, int column) {
    ColumnModel bare = new ColumnModel(evidence, column);
    if (Remainder.end(bare.measured, bare.measured.length) == 0) {
      return Optional.empty();
    }
    if (evidence.settings().inputs().isEmpty() && !Drivers.hasHolidays(evidence)) {
      return Optional.of(bare);
    }
    if (needsPlant(evidence)) {
      return Optional.of(bare.with(new PlantModel(evidence, responses, column)));
    }
    Remainder pilot = bare.pilot();
    List<Cycle> cycles = pilot.structure.cycles();
    RegressionModel regression = bare.regression(pilot, cycles);
    ColumnModel regressed = bare.with(regression);
    boolean seasonal = hasShortSeason(cycles);
    List<Cycle> found = regressed.remainder().structure.cycles();
    if (!seasonal && hasShortSeason(found)) {
      // The drivers had hidden a season, or only a search shows it.
      regression = bare.regression(pilot, found);
      regressed = bare.with(regression);
    }
    if (Drivers.hasHolidays(evidence) || regression.suffices(seasonal)) {
      return Optional.of(regressed);
    }
    PlantModel response = new PlantModel(evidence, responses, column);
    ColumnModel plant = bare.with(response);
    if (isUndetermined(evidence, plant)) {
      return Optional.of(regressed);
    }
    int from = Math.max(regressed.remainder().start, plant.remainder().start);
    double margin = regression.lead() > 0 ? LEAD_MARGIN : 1;
    if (response.isDynamic()) {
      margin = regression.smooths() ? SMOOTHING_MARGIN : PLANT_MARGIN;
    }
    return Optional.of(
        trialError(regressed, from) < margin * trialError(plant, from) ? regressed : plant);
  }

  /** Only the plant brings several runs to one level. */
  static boolean needsPlant(Evidence evidence) {
    return !evidence.settings().inputs().isEmpty() && evidence.history().runStarts().length > 0;
  }

  /**
   * Whether the doubt in what the inputs' first values would do now dwarfs the column's range. The
   * plant has no ridge, so that happens where an input only rises with time.
   */
  private static boolean isUndetermined(Evidence evidence, ColumnModel plant) {
    int steps = evidence.settings().inputDelay() + 2;
    List<double[]> first = Collections.nCopies(steps, Backtests.inputs(evidence, 0, 1).get(0));
    double doubt = plant.effects(first, steps).standardErrors().get()[steps - 1];
    DoubleSummaryStatistics seen =
        Arrays.stream(plant.measured).filter(Double::isFinite).summaryStatistics();
    return doubt > MOST_DOUBT * (seen.getMax() - seen.getMin());
  }

  private static boolean hasShortSeason(List<Cycle> cycles) {
    return !cycles.isEmpty() && cycles.get(0).rows() <= SHORT_SEASON;
  }

  /** The geometric mean over some steps of the mean absolute error, in the column's units. */
  private static double trialError(ColumnModel model, int from) {
    Remainder left = model.remainder();
    int rows = left.end - from;
    int[] steps = Arrays.stream(COMPARED_STEPS).filter(step -> 8 * step <= rows).toArray();
    if (steps.length == 0) {
      return Double.NaN;
    }
    int longest = steps[steps.length - 1];
    int first = from + rows / 2 - left.start;
    int[] origins =
        IntStream.range(0, COMPARED_ORIGINS)
            .map(i -> first + i * (rows - rows / 2 - longest) / COMPARED_ORIGINS)
            .distinct()
            .toArray();
    double[][] forecasts = left.pool(List.of(), longest).forecast(new Grid(origins, steps));
    Effects effects = model.effects(List.of(), 0);
    double logarithms = 0;
    for (int step = 0; step < steps.length; step++) {
      double sum = 0;
      for (int i = 0; i < origins.length; i++) {
        int row = left.start + origins[i] + steps[step] - 1;
        double error = model.measured[row] - effects.addedTo(left.unit * forecasts[step][i], row);
        sum += Double.isNaN(error) || effects.isClosed(row) ? 0 : Math.abs(error);
      }
      logarithms += Math.log(sum) / steps.length;
    }
    return Math.exp(logarithms);
  }
}
