package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * What the inputs alone have long made of a column: a small, slow least-squares fit. The one-step
 * model leans on the column's own past and soon adapts, so it hides a change of gain that this
 * keeps in view.
 */
final class Yardstick {
  private static final double PRIOR = 1e3;
  private static final double FADING = 1.0005;

  private final double[] lags;
  private final double[] coefficients;

  /** The coefficients' covariance in units of the noise variance; row-major. */
  private final double[] covariance;

  private final double[] gain;
  private double origin;
  private boolean placed;
  private double expected;
  private double leverage;

  Yardstick(InputLags inputs) {
    lags = inputs.values;
    coefficients = new double[lags.length];
    covariance = new double[lags.length * lags.length];
    gain = new double[lags.length];
    doubt();
  }

  /** Lets the next rows overrule the fit. */
  void doubt() {
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] = i % (lags.length + 1) == 0 ? PRIOR : 0;
    }
  }

  /** What the inputs leave unexplained, shrunk where they are unlike any that were learnt from. */
  double residual(double value) {
    origin = placed ? origin : value;
    placed = true;
    expected = 0;
    leverage = 0;
    for (int i = 0; i < lags.length; i++) {
      double sum = 0;
      for (int j = 0; j < lags.length; j++) {
        sum += covariance[i * lags.length + j] * lags[j];
      }
      gain[i] = sum;
      leverage += sum * lags[i];
      expected += coefficients[i] * lags[i];
    }
    if (!(leverage >= 0 && Math.abs(expected) < ColumnAlarm.LARGEST)) {
      // Rounding or a wild value has ruined the fit.
      Arrays.fill(coefficients, 0);
      doubt();
      return residual(value);
    }
    return (value - origin - expected) / Math.sqrt(1 + leverage);
  }

  /** After {@link #residual}: the inputs' share in the value. */
  double expected() {
    return expected;
  }

  /** After {@link #residual}: learns from as much of it as is given. */
  void learn(double residual) {
    double step = residual / Math.sqrt(1 + leverage);
    double shrink = 1 / (1 + leverage);
    double largest = 0;
    for (int i = 0; i < lags.length; i++) {
      coefficients[i] = Scales.clamp(coefficients[i] + gain[i] * step, ColumnAlarm.LARGEST);
      largest = Math.max(largest, covariance[i * (lags.length + 1)]);
    }
    // Forgetting stops while a direction goes unexcited, or its variance would grow without end.
    double growth = largest < 2 * PRIOR ? FADING : 1;
    for (int i = 0; i < lags.length; i++) {
      for (int j = 0; j < lags.length; j++) {
        int at = i * lags.length + j;
        covariance[at] = growth * (covariance[at] - gain[i] * gain[j] * shrink);
      }
    }
  }

  void exchange(StateExchange state) {
    placed = state.flag("placed", placed);
    origin = state.number("origin", origin);
    state.array("coefficients", coefficients);
    state.array("covariance", covariance);
  }
}
