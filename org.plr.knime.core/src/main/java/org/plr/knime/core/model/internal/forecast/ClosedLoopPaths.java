package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.row.Stepper;
import org.plr.knime.core.model.internal.signal.Estimates;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/** Forecasts by giving a model that no longer learns rows whose columns are all missing. */
final class ClosedLoopPaths {
  /** A longer gap at the end of the rows widens the intervals no further. */
  private static final int MOST_MISSING_ROWS = 100_000;

  private ClosedLoopPaths() {}

  /** Uses up the stepper, which must stand at the same row as the fit. */
  static List<Forecast> forecast(
      Fit fit, Stepper stepper, int horizon, List<double[]> futureInputs, double confidence) {
    Quantile quantile = fit.quantile().withConfidence(confidence);
    int columns = fit.columns();
    int[] gaps = new int[columns];
    Arrays.setAll(
        gaps,
        column ->
            fit.scales().hasOrigin(column)
                ? (int) Math.min(stepper.missingRows(column), MOST_MISSING_ROWS)
                : 0);
    int steps = horizon + Arrays.stream(gaps).max().orElse(0);
    double[][] variances = ClosedLoop.forecastVariances(fit.model(), fit.noise(), steps);
    List<List<Estimate>> estimates = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      estimates.add(new ArrayList<>());
    }
    Outcome outcome = new Outcome(columns);
    stepper.stopLearning();
    for (int step = 0; step < horizon; step++) {
      stepper.next(row(fit.settings(), futureInputs, step), Double.NaN, outcome);
      for (int column = 0; column < columns; column++) {
        if (estimates.get(column).size() == step && !stepper.overflowed(column)) {
          double deviation =
              fit.scales().unit(column) * Math.sqrt(variances[column][step + gaps[column]]);
          double halfWidth = deviation * quantile.forRows(fit.noise().rows(column));
          estimates.get(column).add(Estimates.within(outcome.predicted(column), halfWidth));
        }
      }
    }
    List<Forecast> forecasts = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      if (fit.scales().hasOrigin(column)) {
        forecasts.add(
            new Forecast(Signals.name(fit.settings(), column), List.copyOf(estimates.get(column))));
      }
    }
    return List.copyOf(forecasts);
  }

  private static double[] row(Settings settings, List<double[]> futureInputs, int step) {
    double[] row = new double[Signals.count(settings)];
    Arrays.fill(row, Double.NaN);
    if (step < futureInputs.size()) {
      double[] inputs = futureInputs.get(step);
      System.arraycopy(inputs, 0, row, settings.columns().size(), inputs.length);
    }
    return row;
  }
}
