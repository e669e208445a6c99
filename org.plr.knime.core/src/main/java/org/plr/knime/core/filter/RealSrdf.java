package org.plr.knime.core.filter;

import static org.plr.knime.core.filter.Underflow.flush;

import java.util.Arrays;

/**
 * The srdf kernel for any number of real channels. The names are those of {@link Rotations}, whose
 * work it does in real arithmetic.
 */
final class RealSrdf extends Srdf.Nested {
  private final int order;
  private final int channels;
  private final double rootForgetting;
  private final double[] scaledPoles;

  private final double[] leverageSum;
  private final double[] shrink;
  private final double[][] ownCoefficients;
  private final double[][] cosine;
  private final double[][] slope;
  private final double[][] coupling;
  private final double[] driveScale;
  private double[] pole;
  private double[] gain;

  // The row just taken, kept until the directions are turned: S, C, ν, and h by section.
  private double[] lastPole;
  private double[] lastGain;
  private final double[] conditioned;
  private final double[] signals;

  private final ComplexVector driveError;
  private final double[] decoupled;
  private final double[] frame;
  private final double[] direction;
  private final double[] turned;
  private final double[] passed;

  RealSrdf(SrdfState state) {
    super(state);
    order = state.basis.order();
    channels = state.basis.channels();
    rootForgetting = Math.sqrt(state.forgetting);
    scaledPoles = state.scaledPoles().real;
    leverageSum = new double[order + 1];
    shrink = new double[order];
    ownCoefficients = new double[channels][order];
    cosine = new double[channels][order];
    slope = new double[channels][order];
    coupling = new double[channels][channels];
    driveScale = new double[channels];
    pole = new double[order];
    gain = new double[order];
    lastPole = new double[order];
    lastGain = new double[order];
    conditioned = new double[order];
    signals = new double[(order + 1) * channels];
    driveError = new ComplexVector(channels, false);
    decoupled = new double[channels];
    frame = new double[channels * channels];
    direction = new double[channels];
    turned = new double[channels];
    passed = new double[channels];
  }

  @Override
  public void update(double[] targets, double[] drive) {
    double[] whitened = state.whitenedState.real;
    System.arraycopy(whitened, 0, conditioned, 0, order);
    for (int i = 0; i < channels; i++) {
      double own = drive[i];
      for (int m = 0; m < i; m++) {
        own -= coupling[i][m] * decoupled[m];
      }
      decoupled[i] = own;
      signals[i] = own * driveScale[i];
      conditionOnChannel(conditioned, own, ownCoefficients[i], cosine[i], slope[i]);
      driveError.real[i] = learn(state.driveCoefficients[i].real, drive[i]);
    }
    for (int target = 0; target < state.coefficients.length; target++) {
      learn(state.coefficients[target].real, targets[target]);
    }
    state.addDriveError(driveError, 1 / leverageSum[order]);
    advance();

    double[] spare = lastPole;
    lastPole = pole;
    pole = spare;
    spare = lastGain;
    lastGain = gain;
    gain = spare;
    prepare();
    if (channels > 1) {
      turnDirections();
    }
  }

  /** One channel's part of the first chain, in place. */
  static void conditionOnChannel(
      double[] vector, double drive, double[] own, double[] cosine, double[] slope) {
    double left = drive;
    for (int j = 0; j < vector.length; j++) {
      left -= own[j] * vector[j];
      vector[j] = cosine[j] * vector[j] - slope[j] * left;
    }
  }

  /** Returns the prediction error. */
  private double learn(double[] coefficients, double value) {
    double[] whitened = state.whitenedState.real;
    double error = value;
    for (int j = 0; j < order; j++) {
      double old = coefficients[j];
      coefficients[j] =
          flush(rootForgetting * shrink[j] * (old + whitened[j] * error / leverageSum[j]));
      error -= old * whitened[j];
    }
    return error;
  }

  private void advance() {
    double[] whitened = state.whitenedState.real;
    for (int j = 0; j < order; j++) {
      int row = j * channels;
      double heard = 0;
      for (int i = 0; i < channels; i++) {
        heard += state.directions[i].real[j] * signals[row + i];
      }
      whitened[j] = flush(pole[j] * conditioned[j] + gain[j] * heard);
      double sent = gain[j] * conditioned[j] - pole[j] * heard;
      for (int i = 0; i < channels; i++) {
        double share = state.directions[i].real[j];
        signals[row + channels + i] = signals[row + i] - share * heard + share * sent;
      }
    }
  }

  @Override
  void prepare() {
    double[] whitened = state.whitenedState.real;
    double sum = 1;
    for (int j = 0; j < order; j++) {
      leverageSum[j] = sum;
      double wider = sum + whitened[j] * whitened[j];
      shrink[j] = Math.sqrt(sum / wider);
      pole[j] = scaledPoles[j] * shrink[j];
      sum = wider;
    }
    leverageSum[order] = sum;
    for (int i = 0; i < channels; i++) {
      System.arraycopy(state.driveCoefficients[i].real, 0, ownCoefficients[i], 0, order);
    }
    for (int i = 0; i < channels; i++) {
      double total = prepareChannel(i);
      driveScale[i] = 1 / Math.sqrt(total);
      for (int later = i + 1; later < channels; later++) {
        coupling[later][i] = removeChannel(i, later) / total;
      }
    }
    for (int j = 0; j < order; j++) {
      gain[j] = Math.sqrt(1 - pole[j] * pole[j]);
    }
  }

  private double prepareChannel(int channel) {
    double[] own = ownCoefficients[channel];
    double energy = state.driveEnergy[channel];
    for (int j = order - 1; j >= 0; j--) {
      double wider = energy + own[j] * own[j];
      double scale = 1 / Math.sqrt(energy * wider);
      cosine[channel][j] = energy * scale;
      slope[channel][j] = own[j] * scale;
      pole[j] *= energy * scale;
      energy = wider;
    }
    return energy;
  }

  private double removeChannel(int channel, int later) {
    double[] own = ownCoefficients[channel];
    double[] other = ownCoefficients[later];
    double cross = state.driveCoupling[later].real[channel] * state.driveEnergy[channel];
    for (int j = order - 1; j >= 0; j--) {
      double old = other[j];
      other[j] = cosine[channel][j] * old - cross * slope[channel][j];
      cross += old * own[j];
    }
    return cross;
  }

  /** Carries the change of the drive's whitening, the frame L, down the cascade. */
  private void turnDirections() {
    Arrays.fill(frame, 0);
    double sum = 1;
    for (int i = 0; i < channels; i++) {
      double wider = sum + signals[i] * signals[i];
      double scale = 1 / Math.sqrt(sum * wider);
      frame[i * channels + i] = wider * scale;
      for (int m = i + 1; m < channels; m++) {
        frame[m * channels + i] = signals[m] * signals[i] * scale;
      }
      sum = wider;
    }
    for (int j = 0; j < order; j++) {
      turnDirection(j);
    }
  }

  private void turnDirection(int j) {
    int row = j * channels;
    double energy = leverageSum[j];
    for (int i = 0; i < channels; i++) {
      direction[i] = state.directions[i].real[j];
      energy += signals[row + i] * signals[row + i];
    }
    double weight = conditioned[j] / energy;
    double norm = 0;
    for (int column = 0; column < channels; column++) {
      double along = 0;
      double heard = 0;
      for (int i = 0; i < channels; i++) {
        along += direction[i] * frame[i * channels + column];
        heard += signals[row + i] * frame[i * channels + column];
      }
      turned[column] = lastGain[j] * along + lastPole[j] * weight * heard;
      passed[column] = lastGain[j] * weight * heard - (1 + lastPole[j]) * along;
      norm += turned[column] * turned[column];
    }
    double scale = 1 / Math.sqrt(norm);
    for (int i = 0; i < channels; i++) {
      turned[i] *= scale;
      state.directions[i].real[j] = flush(turned[i]);
    }
    double through = lastGain[j] * gain[j] * Math.sqrt(1 + weight * conditioned[j]);
    for (int i = 0; i < channels; i++) {
      double along = 0;
      for (int column = 0; column < channels; column++) {
        frame[i * channels + column] += direction[i] * passed[column];
        along += frame[i * channels + column] * turned[column];
      }
      double change = through * direction[i] - (1 + pole[j]) * along;
      for (int column = 0; column < channels; column++) {
        frame[i * channels + column] += change * turned[column];
      }
    }
  }
}
