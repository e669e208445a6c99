package org.plr.knime.core.filter.internal.srdf;

import static org.plr.knime.core.filter.internal.algebra.Underflow.isFlat;

import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/**
 * The srdf kernel for any number of real channels and targets. It derives what {@link Rotations}
 * does, in real arithmetic and with the roots in loops that C2 vectorizes, and leaves the cascade
 * itself to {@link TurningCascade}.
 */
final class RealSrdf extends Srdf.Nested {
  private final int channels;
  private final double rootForgetting;

  /** f/√δ. */
  private final double[] scaledPoles;

  private final double[] whitened;
  private final TurningCascade cascade;

  /** Element j is a_{j−1}. */
  private final double[] leverageSums;

  private double leverage;

  /** √δ·w_j/a_{j−1}. */
  private final double[] steps;

  private final double[][] ownCoefficients;
  private final double[][] cosine;
  private final double[][] slope;
  private final double[][] coupling;
  private final double[] driveScale;
  private final double[] driveTotals;

  /** G₀ for each channel. */
  private final double[] ownTotals;

  private final ComplexVector driveError;
  private final double[] decoupled;
  private final double[] signal;

  RealSrdf(SrdfState state) {
    super(state);
    int order = state.basis.order();
    channels = state.basis.channels();
    rootForgetting = Math.sqrt(state.forgetting);
    scaledPoles = state.basis.poles.times(1 / state.forgetting).real;
    whitened = state.whitenedState.real;
    cascade =
        channels == 2
            ? new TwoChannelCascade(state.directions)
            : new ManyChannelCascade(state.directions);
    leverageSums = new double[order];
    steps = new double[order];
    ownCoefficients = new double[channels][order];
    // No channel comes before the first, so its coefficients are all its own.
    ownCoefficients[0] = state.driveCoefficients[0].real;
    cosine = new double[channels][order];
    slope = new double[channels][order];
    coupling = new double[channels][channels];
    driveScale = new double[channels];
    driveTotals = new double[channels];
    ownTotals = new double[channels];
    driveError = new ComplexVector(channels, false);
    decoupled = new double[channels];
    signal = new double[channels];
  }

  @Override
  public double leverage() {
    return leverage;
  }

  @Override
  public void update(double[] targets, double[] drive) {
    double[] excited = driveError.real;
    for (int i = 0; i < channels; i++) {
      excited[i] = drive[i];
    }
    state.watch.excite(excited, state.driveEnergy, driveTotals);
    boolean flat = false;
    for (int i = 0; i < channels; i++) {
      double own = excited[i];
      for (int earlier = 0; earlier < i; earlier++) {
        own -= coupling[i][earlier] * decoupled[earlier];
      }
      decoupled[i] = own;
      signal[i] = own * driveScale[i];
      driveError.real[i] = takeChannel(i, excited[i], own);
      flat |= isFlat(drive[i]) || isFlat(driveError.real[i]);
    }
    for (int target = 0; target < state.coefficients.length; target++) {
      flat |= isFlat(learn(state.coefficients[target].real, targets[target]));
    }
    state.addDriveError(driveError, 1 / (1 + leverage));
    cascade.advance(signal, whitened);
    if (flat) {
      state.dropNegligible();
    }
    prepare();
    cascade.turn(signal, leverageSums);
    state.watch.afterRow(state, driveTotals, leverage + ComplexVector.dot(signal, signal));
  }

  /** Applies a channel's rotations to ν and learns its drive. Returns the prediction error. */
  private double takeChannel(int channel, double drive, double ownDrive) {
    double[] coefficients = state.driveCoefficients[channel].real;
    double[] own = ownCoefficients[channel];
    double[] cosines = cosine[channel];
    double[] slopes = slope[channel];
    double[] result = cascade.conditioned;
    double[] source = channel == 0 ? whitened : result;
    double error = drive;
    double left = ownDrive;
    for (int j = 0; j < coefficients.length; j++) {
      double value = source[j];
      double old = coefficients[j];
      double regressor = whitened[j];
      left -= own[j] * value;
      result[j] = cosines[j] * value - slopes[j] * left;
      coefficients[j] = steps[j] * (leverageSums[j] * old + regressor * error);
      error -= old * regressor;
    }
    return error;
  }

  /** Returns the prediction error. */
  private double learn(double[] coefficients, double value) {
    double error = value;
    for (int j = 0; j < coefficients.length; j++) {
      double old = coefficients[j];
      double regressor = whitened[j];
      coefficients[j] = steps[j] * (leverageSums[j] * old + regressor * error);
      error -= old * regressor;
    }
    return error;
  }

  @Override
  void prepare() {
    takeSums();
    formSteps(cascade.poles);
    for (int i = 0; i < channels; i++) {
      driveTotals[i] = 0;
    }
    for (int i = 0; i < channels; i++) {
      formRotations(ownCoefficients[i], cosine[i], slope[i], cascade.poles);
      driveScale[i] = 1 / Math.sqrt(ownTotals[i]);
      driveTotals[i] += ownTotals[i];
      for (int later = i + 1; later < channels; later++) {
        removeChannel(i, later);
      }
    }
    cascade.formGains();
  }

  /** Sums a from the near end, and the first channel's G from the far end into its cosines. */
  private void takeSums() {
    double[] own = ownCoefficients[0];
    double[] energies = cosine[0];
    double squares = 1;
    double energy = state.driveEnergy[0];
    for (int j = 0; j < own.length; j++) {
      int far = own.length - 1 - j;
      double value = whitened[j];
      double weight = own[far];
      leverageSums[j] = squares;
      energies[far] = energy;
      squares += value * value;
      energy += weight * weight;
    }
    leverage = squares - 1;
    ownTotals[0] = energy;
  }

  private void formSteps(double[] poles) {
    for (int j = 0; j < steps.length; j++) {
      double before = leverageSums[j];
      double step = rootForgetting / Math.sqrt(before * (before + whitened[j] * whitened[j]));
      poles[j] = scaledPoles[j] * before * step;
      steps[j] = step;
    }
  }

  /** Finds G_j in the array of cosines. */
  private static void formRotations(double[] own, double[] cosine, double[] slope, double[] poles) {
    for (int j = 0; j < own.length; j++) {
      double energy = cosine[j];
      double value = own[j];
      double scale = 1 / Math.sqrt(energy * (energy + value * value));
      poles[j] *= energy * scale;
      cosine[j] = energy * scale;
      slope[j] = value * scale;
    }
  }

  /** Takes from a later channel what this one explains, and sums G of the rest into its cosines. */
  private void removeChannel(int channel, int later) {
    double[] own = ownCoefficients[channel];
    double[] cosines = cosine[channel];
    double[] slopes = slope[channel];
    double[] result = ownCoefficients[later];
    double[] source = channel == 0 ? state.driveCoefficients[later].real : result;
    double[] energies = cosine[later];
    double cross = state.driveCoupling[later].real[channel] * state.driveEnergy[channel];
    double energy = state.driveEnergy[later];
    for (int j = own.length - 1; j >= 0; j--) {
      double old = source[j];
      double rest = cosines[j] * old - cross * slopes[j];
      cross += old * own[j];
      result[j] = rest;
      energies[j] = energy;
      energy += rest * rest;
    }
    ownTotals[later] = energy;
    coupling[later][channel] = cross / ownTotals[channel];
    driveTotals[later] += cross * coupling[later][channel];
  }
}
