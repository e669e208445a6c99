package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.FrequencyResponse;
import org.plr.knime.core.model.FrequencyResponse.Point;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.FrozenBank;
import org.plr.knime.core.model.internal.signal.Estimates;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Closes the loop frequency by frequency: y = P y + (what the source adds), where P is the
 * predictor's transfer function from the columns' past. Gains get bands by the delta method.
 */
final class FrequencyResponses {
  /** The numbers that the bands may hold in memory. */
  private static final double MOST_NUMBERS = 4e6;

  private final Fit fit;
  private final int columns;
  private final int period;
  private final int size;
  private final PredictorSpectrum[] fromPast;
  private final PredictorSpectrum[] fromSource;

  private FrequencyResponses(Fit fit, int points, int sources) {
    this.fit = fit;
    columns = fit.columns();
    period = 2 * points;
    FrozenBank model = fit.model();
    double numbers =
        (double) model.signals() * columns * (columns + 1) * period * model.sensitivitySize();
    boolean affordable = numbers <= MOST_NUMBERS && numbers * columns * points <= Fit.BAND_BUDGET;
    size = affordable ? model.sensitivitySize() : 0;
    int length =
        size > 0 ? Stability.settlingLags(fit, Integer.MAX_VALUE) : Stability.settlingLags(fit);
    boolean innovations = fit.recipes().get(0).uses(Channel.INNOVATIONS);
    fromPast = new PredictorSpectrum[columns];
    fromSource = new PredictorSpectrum[sources];
    Arrays.setAll(fromPast, k -> new PredictorSpectrum(model, k, false, period, length, size));
    Arrays.setAll(
        fromSource,
        s ->
            new PredictorSpectrum(
                model, s, s < columns, period, s < columns && !innovations ? 0 : length, size));
  }

  static List<FrequencyResponse> of(Fit fit, int points) {
    return of(fit, points, fit.model().signals());
  }

  /** The responses to the first {@code sources} signals alone. */
  static List<FrequencyResponse> of(Fit fit, int points, int sources) {
    FrequencyResponses responses = new FrequencyResponses(fit, points, sources);
    int columns = fit.columns();
    List<List<Point>> curves = new ArrayList<>();
    for (int pair = 0; pair < sources * columns; pair++) {
      curves.add(new ArrayList<>());
    }
    for (int harmonic = 1; harmonic <= points; harmonic++) {
      responses.addPoints(harmonic, curves);
    }
    List<FrequencyResponse> all = new ArrayList<>();
    for (int pair = 0; pair < curves.size(); pair++) {
      all.add(
          new FrequencyResponse(
              Signals.name(fit.settings(), pair / columns),
              Signals.name(fit.settings(), pair % columns),
              List.copyOf(curves.get(pair))));
    }
    return List.copyOf(all);
  }

  private void addPoints(int harmonic, List<List<Point>> curves) {
    Complex[] wave = PredictorSpectrum.wave(harmonic, period);
    Complex[][] loop = closeLoop(wave);
    double frequency = (double) harmonic / period;
    for (int source = 0; source < fromSource.length; source++) {
      Complex[] responses = new Complex[columns];
      Arrays.fill(responses, Complex.ZERO);
      for (int k = 0; k < columns; k++) {
        Complex added = fromSource[source].prediction(k, wave).add(k == source ? 1 : 0);
        for (int target = 0; target < columns; target++) {
          responses[target] = responses[target].add(loop[target][k].multiply(added));
        }
      }
      for (int target = 0; target < columns; target++) {
        double ratio = fit.scales().ratio(target, source);
        double gain = ratio * responses[target].norm();
        Complex delayed =
            responses[target].multiply(PredictorSpectrum.delay(frequency, fit.delay(source)));
        if (Double.isFinite(gain)) {
          double halfWidth = ratio * halfWidth(source, target, wave, loop[target], responses);
          double phase = gain > 0 ? Math.toDegrees(delayed.getArgument()) : 0;
          curves
              .get(source * columns + target)
              .add(
                  new Point(
                      frequency, Estimates.notBelowZero(Estimates.within(gain, halfWidth)), phase));
        }
      }
    }
  }

  /** (I − P)⁻¹, inverted as a real matrix of twice the size; NaN where it is singular. */
  private Complex[][] closeLoop(Complex[] wave) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(2 * columns);
    for (int target = 0; target < columns; target++) {
      for (int k = 0; k < columns; k++) {
        Complex entry = fromPast[k].prediction(target, wave);
        matrix.add(target, k, -entry.getReal());
        matrix.add(columns + target, columns + k, -entry.getReal());
        matrix.add(columns + target, k, -entry.getImaginary());
        matrix.add(target, columns + k, entry.getImaginary());
      }
    }
    if (!CommonOps_DDRM.invert(matrix)) {
      matrix.fill(Double.NaN);
    }
    Complex[][] loop = new Complex[columns][columns];
    for (int target = 0; target < columns; target++) {
      for (int k = 0; k < columns; k++) {
        loop[target][k] = new Complex(matrix.get(target, k), matrix.get(columns + target, k));
      }
    }
    return loop;
  }

  private double halfWidth(
      int source, int target, Complex[] wave, Complex[] loop, Complex[] responses) {
    double gain = responses[target].norm();
    if (size == 0 || gain == 0 || !fit.model().knows(source)) {
      return Double.NaN;
    }
    // The gain moves with the part of the error that lies along the response itself.
    Complex along = responses[target].conjugate().divide(gain);
    double[][] gradients = new double[columns][size];
    for (int k = 0; k < columns; k++) {
      Complex factor = along.multiply(loop[k]);
      fromSource[source].addSensitivity(k, wave, factor, gradients[k]);
      for (int column = 0; column < columns; column++) {
        fromPast[column].addSensitivity(k, wave, factor.multiply(responses[column]), gradients[k]);
      }
    }
    return fit.halfWidth(target, gradients);
  }
}
