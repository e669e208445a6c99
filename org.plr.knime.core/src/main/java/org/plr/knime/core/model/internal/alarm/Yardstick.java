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

  /** At this leverage the fit errs by more than the noise; a dead time may hide that for long. */
  private static final double UNTRIED = 1;

  private static final int UNTRIED_ROWS = 48;

  private static final double MISFIT_KEPT = 0.99;

  private final double[] lags;
  private final double[] coefficients;

  /** The coefficients' covariance in units of the noise variance; row-major. */
  private final double[] covariance;

  private final double[] gain;
  private double origin;
  private boolean placed;
  private int untriedRows;
  private int startingRows;
  private double misfit;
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

  /** Takes the row's inputs, which the lags hold. */
  void predict() {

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
      predict();
      return;
    }

    startingRows = Math.max(0, startingRows - 1);
    untriedRows = leverage > UNTRIED ? UNTRIED_ROWS : Math.max(0, untriedRows - 1);
  }

  /** A new run has its own operating point, and may start in the middle of a move. */
  void startRun() {
    placed = false;
    startingRows = UNTRIED_ROWS;
  }

  /** Whether the inputs have lately been unlike any before, so that no model knows their effect. */
  boolean isUntried() {
    return untriedRows > 0;
  }

  /** What the inputs leave unexplained, shrunk as far as the fit is in doubt. */
  double residual(double value) {
    origin = placed ? origin : value - expected;
    placed = true;
    double residual = (value - origin - expected) / Math.sqrt(1 + leverage);
    misfit =
        Math.max(
            MISFIT_KEPT * misfit, isUntried() || startingRows > 0 ? Math.abs(residual) / 3 : 0);
    return residual;
  }

  /** What is left of a residual, beside the misfit that untried inputs have lately shown. */
  double discount(double residual, double deviation) {
    return misfit > deviation ? residual * (deviation / misfit) : residual;
  }

  /** The inputs' share in the value. */
  double expected() {
    return expected;
  }

  /** Learns from a row, by as much of its residual as is given. */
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
    untriedRows = (int) state.count("untriedRows", untriedRows, UNTRIED_ROWS);

    startingRows = (int) state.count("startingRows", startingRows, UNTRIED_ROWS);
    misfit = state.number("misfit", misfit);
    state.array("coefficients", coefficients);
    state.array("covariance", covariance);
  }
}
