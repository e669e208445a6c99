package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/** The serial sweeps of a {@link TurningCascade} for any number of channels. */
final class ManyChannelCascade extends TurningCascade {
  /** D and r, by channel and then by section. */
  private final double[][] directions;

  private final double[][] side;

  private final double[] signal;
  private final double[] direction;

  ManyChannelCascade(ComplexVector[] directions) {
    super(directions[0].size(), directions.length);
    this.directions = Arrays.stream(directions).map(row -> row.real).toArray(double[][]::new);
    side = new double[channels][heard.length];
    signal = new double[channels];
    direction = new double[channels];
  }

  @Override
  void runSignal(double[] drive, double[] whitened) {
    for (int i = 0; i < channels; i++) {
      signal[i] = drive[i];
    }
    for (int j = 0; j < whitened.length; j++) {
      double along = 0;
      for (int i = 0; i < signal.length; i++) {
        along += directions[i][j] * signal[i];
      }
      double sent = gains[j] * conditioned[j] - poles[j] * along;
      double energy = 0;
      for (int i = 0; i < signal.length; i++) {
        double share = directions[i][j];
        double passing = signal[i] - share * along;
        side[i][j] = passing;
        energy += passing * passing;
        signal[i] = passing + share * sent;
      }
      whitened[j] = poles[j] * conditioned[j] + gains[j] * along;
      heard[j] = along;
      sideEnergy[j] = energy;
    }
  }

  @Override
  void carryFrame() {
    double[] passing = signal;
    for (int j = 0; j < kept.length; j++) {
      for (int i = 0; i < channels; i++) {
        direction[i] = directions[i][j];
        passing[i] = side[i][j];
      }
      for (int column = 0; column < channels; column++) {
        int start = column * channels;
        double along = 0;
        double across = 0;
        for (int i = 0; i < channels; i++) {
          along += direction[i] * frame[start + i];
          across += passing[i] * frame[start + i];
        }
        double turned = alongWeight[j] * along + sideWeight[j] * across;
        double added = (kept[j] - 1) * along + mixed[j] * across + alongChange[j] * turned;
        double taken = sideChange[j] * turned;
        for (int i = 0; i < channels; i++) {
          frame[start + i] += added * direction[i] - taken * passing[i];
        }
        directions[column][j] = turned;
      }
    }
    normalise();
  }

  /** D′ has unit length but for rounding, which must not build up from row to row. */
  private void normalise() {
    double[] scale = kept;
    Arrays.fill(scale, 0);
    for (double[] shares : directions) {
      for (int j = 0; j < scale.length; j++) {
        scale[j] += shares[j] * shares[j];
      }
    }
    for (int j = 0; j < scale.length; j++) {
      scale[j] = 1 / Math.sqrt(scale[j]);
    }
    for (double[] shares : directions) {
      for (int j = 0; j < scale.length; j++) {
        shares[j] *= scale[j];
      }
    }
  }
}
