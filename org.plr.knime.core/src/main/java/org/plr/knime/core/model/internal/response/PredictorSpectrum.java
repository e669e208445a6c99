package org.plr.knime.core.model.internal.response;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.FrozenBank;

/**
 * The open-loop predictor's answer to one signal, as a function of frequency. With the loop open
 * the answer always dies away, even where the model itself is unstable.
 */
public final class PredictorSpectrum {
  private final int phases;

  /** The pulse response summed over whole periods, by column and phase. */
  private final double[][] predictions;

  /** The same for the sensitivity, by column, phase and element. */
  private final double[][][] sensitivities;

  /**
   * @param period the frequencies are the multiples of 1/period
   * @param innovation whether the pulse is in the signal's innovation rather than its value
   * @param size the length of the sensitivity vectors, or 0 to leave them out
   */
  PredictorSpectrum(
      FrozenBank model, int signal, boolean innovation, int period, int length, int size) {
    int columns = model.columns();
    phases = Math.min(period, length);
    predictions = new double[columns][phases];
    sensitivities = new double[columns][size > 0 ? phases : 0][size];
    FrozenBank system = size > 0 ? model.atRest() : model.predictorAtRest();
    double[] signals = new double[model.signals()];
    double[] innovations = new double[columns];
    double[] predicted = new double[columns];
    double[] sensitivity = new double[size];
    for (int lag = 0; lag < length; lag++) {
      (innovation ? innovations : signals)[signal] = ClosedLoop.PULSE.applyAsDouble(lag);
      system.announce(signals);
      system.predict(predicted);
      for (int column = 0; column < columns; column++) {
        predictions[column][lag % period] += predicted[column];
        if (size > 0) {
          system.sensitivity(column, sensitivity);
          double[] sum = sensitivities[column][lag % period];
          for (int j = 0; j < size; j++) {
            sum[j] += sensitivity[j];
          }
        }
      }
      system.observe(signals, innovations);
    }
  }

  /** The transfer function to a column's prediction; {@code wave} is from {@link #wave}. */
  Complex prediction(int column, Complex[] wave) {
    double real = 0;
    double imaginary = 0;
    for (int phase = 0; phase < phases; phase++) {
      real += predictions[column][phase] * wave[phase].getReal();
      imaginary += predictions[column][phase] * wave[phase].getImaginary();
    }
    return new Complex(real, imaginary);
  }

  /** Adds the real part of {@code factor} times the transfer function to a column's sensitivity. */
  void addSensitivity(int column, Complex[] wave, Complex factor, double[] gradient) {
    for (int phase = 0; phase < phases; phase++) {
      double weight = factor.multiply(wave[phase]).getReal();
      double[] sensitivity = sensitivities[column][phase];
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] += weight * sensitivity[j];
      }
    }
  }

  /** exp(−2πi · harmonic · phase / period), by phase. */
  static Complex[] wave(int harmonic, int period) {
    Complex[] wave = new Complex[period];
    Arrays.setAll(wave, phase -> delay((double) harmonic / period, phase));
    return wave;
  }

  /** The transfer function of a delay at a frequency in cycles a row. */
  public static Complex delay(double frequency, int lags) {
    double angle = -2 * Math.PI * (frequency * lags % 1);
    return new Complex(Math.cos(angle), Math.sin(angle));
  }
}
