package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.FrozenBank;
import org.plr.knime.core.model.internal.signal.Estimates;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Impulse and step responses, with bands by the delta method.
 *
 * <p>An error in column k's coefficients adds (error · state) to its prediction, and the closed
 * loop carries that on to the target. Filters commute, so the gradient is the state that the
 * response's own signals produce once they have been through that same path.
 */
final class TimeResponses {
  private final Fit fit;
  private final IntToDoubleFunction stimulus;
  private final int length;
  private final int bandLength;

  /** By the mispredicted column, the target and the lag. */
  private final double[][][] paths;

  private TimeResponses(Fit fit, IntToDoubleFunction stimulus, int lags) {
    this.fit = fit;
    this.stimulus = stimulus;
    length = lags + 1;
    bandLength = affordableLength(fit, length);
    paths = new double[fit.columns()][][];
    Arrays.setAll(paths, k -> ClosedLoop.respondToMisprediction(fit.model(), k, bandLength));
  }

  static List<Response> of(Fit fit, IntToDoubleFunction stimulus, int lags) {
    return of(fit, stimulus, lags, fit.model().signals());
  }

  /** The responses to the first {@code sources} signals alone. */
  static List<Response> of(Fit fit, IntToDoubleFunction stimulus, int lags, int sources) {
    TimeResponses responses = new TimeResponses(fit, stimulus, lags);
    List<Response> all = new ArrayList<>();
    for (int source = 0; source < sources; source++) {
      double[][] values = ClosedLoop.respond(fit.model(), source, stimulus, responses.length);
      for (int target = 0; target < fit.columns(); target++) {
        all.add(responses.response(source, target, values));
      }
    }
    return List.copyOf(all);
  }

  private static int affordableLength(Fit fit, int length) {
    if (fit.model().sensitivitySize() == 0) {
      return 0;
    }
    double runs = (double) fit.model().signals() * fit.columns() * fit.columns();
    double perLag = 10.0 * (double) fit.model().rowWork();
    int lags = length;
    while (runs * lags * (perLag + (fit.columns() + 1) * lags / 2.0) > Fit.BAND_BUDGET) {
      lags = lags * 9 / 10;
    }
    return lags;
  }

  private Response response(int source, int target, double[][] values) {
    double ratio = fit.scales().ratio(target, source);
    double[] halfWidths =
        fit.model().knows(source) ? halfWidths(source, target, values) : new double[0];
    List<Estimate> lags = new ArrayList<>();
    for (int lag = -fit.delay(source); lags.size() < length; lag++) {
      double value = lag < 0 ? 0 : ratio * values[target][lag];
      if (!Double.isFinite(value)) {
        break;
      }
      double halfWidth = lag < 0 ? 0 : lag < halfWidths.length ? halfWidths[lag] : Double.NaN;
      lags.add(Estimates.within(value, ratio * halfWidth));
    }
    Settings settings = fit.settings();
    return new Response(
        Signals.name(settings, source), Signals.name(settings, target), List.copyOf(lags));
  }

  private double[] halfWidths(int source, int target, double[][] values) {
    int columns = fit.columns();
    FrozenBank[] systems = new FrozenBank[columns];
    Arrays.setAll(systems, k -> fit.model().atRest());
    double[][] gradients = new double[columns][fit.model().sensitivitySize()];
    double[] stimuli = new double[bandLength];
    Arrays.setAll(stimuli, stimulus);
    double[] signals = new double[fit.model().signals()];
    double[] innovations = new double[columns];
    double[] halfWidths = new double[bandLength];
    for (int lag = 0; lag < bandLength; lag++) {
      for (int k = 0; k < columns; k++) {
        double[] path = paths[k][target];
        for (int column = 0; column < columns; column++) {
          signals[column] = convolve(path, values[column], lag);
        }
        (source < columns ? innovations : signals)[source] = convolve(path, stimuli, lag);
        systems[k].announce(signals);
        systems[k].sensitivity(k, gradients[k]);
        systems[k].observe(signals, innovations);
      }
      halfWidths[lag] = fit.halfWidth(target, gradients);
    }
    return halfWidths;
  }

  private static double convolve(double[] one, double[] other, int lag) {
    double sum = 0;
    for (int i = 0; i <= lag; i++) {
      sum += one[i] * other[lag - i];
    }
    return sum;
  }
}
