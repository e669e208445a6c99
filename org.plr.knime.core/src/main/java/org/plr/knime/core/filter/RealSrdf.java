package org.plr.knime.core.filter;

import static org.plr.knime.core.filter.Underflow.isFlat;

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
    cascade = new TurningCascade(state.directions);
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
    double[] conditioned = cascade.conditioned;
    System.arraycopy(whitened, 0, conditioned, 0, whitened.length);
    double[] excited = driveError.real;
    System.arraycopy(drive, 0, excited, 0, channels);
    state.watch.excite(excited, state.driveEnergy, driveTotals);
    boolean flat = false;
    for (int i = 0; i < channels; i++) {
      double own = excited[i];
      for (int earlier = 0; earlier < i; earlier++) {
        own -= coupling[i][earlier] * decoupled[earlier];
      }
      decoupled[i] = own;
      signal[i] = own * driveScale[i];
      conditionOnChannel(conditioned, own, ownCoefficients[i], cosine[i], slope[i]);
      driveError.real[i] = learn(state.driveCoefficients[i].real, excited[i]);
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

  /** One channel's part of the first chain of rotations, in place. */
  static void conditionOnChannel(
      double[] vector, double drive, double[] own, double[] cosine, double[] slope) {
    double left = drive;
    for (int j = 0; j < vector.length; j++) {
      double value = vector[j];
      left -= own[j] * value;
      vector[j] = cosine[j] * value - slope[j] * left;
    }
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
    double squares = 1;
    for (int j = 0; j < whitened.length; j++) {
      double value = whitened[j];
      leverageSums[j] = squares;
      squares += value * value;
    }
    leverage = squares - 1;
    formSteps(cascade.poles);
    for (int i = 1; i < channels; i++) {
      System.arraycopy(state.driveCoefficients[i].real, 0, ownCoefficients[i], 0, steps.length);
      driveTotals[i] = 0;
    }
    driveTotals[0] = 0;
    for (int i = 0; i < channels; i++) {
      double total = sumEnergies(ownCoefficients[i], state.driveEnergy[i], cosine[i]);
      formRotations(ownCoefficients[i], cosine[i], slope[i], cascade.poles);
      driveScale[i] = 1 / Math.sqrt(total);
      driveTotals[i] += total;
      for (int later = i + 1; later < channels; later++) {
        double cross = state.driveCoupling[later].real[i] * state.driveEnergy[i];
        cross =
            removeChannel(ownCoefficients[later], cross, ownCoefficients[i], cosine[i], slope[i]);
        coupling[later][i] = cross / total;
        driveTotals[later] += cross * coupling[later][i];
      }
    }
    cascade.formGains();
  }

  private void formSteps(double[] poles) {
    for (int j = 0; j < steps.length; j++) {
      double before = leverageSums[j];
      double step = rootForgetting / Math.sqrt(before * (before + whitened[j] * whitened[j]));
      poles[j] = scaledPoles[j] * before * step;
      steps[j] = step;
    }
  }

  /** Writes G_j and returns G₀. */
  private static double sumEnergies(double[] own, double unexplained, double[] energies) {
    double energy = unexplained;
    for (int j = own.length - 1; j >= 0; j--) {
      double value = own[j];
      energies[j] = energy;
      energy += value * value;
    }
    return energy;
  }

  /** Finds G_j in the array of cosines. */
  private static void formRotations(double[] own, double[] cosine, double[] slope, double[] poles) {
    for (int j = 0; j < own.length; j++) {
      double energy = cosine[j];
      double value = own[j];
      double scale = 1 / Math.sqrt(energy * (energy + value * value));
      cosine[j] = energy * scale;
      slope[j] = value * scale;
      poles[j] *= energy * scale;
    }
  }

  /** Takes from a later channel what this one explains. Returns the two channels' covariance. */
  private static double removeChannel(
      double[] later, double unexplained, double[] own, double[] cosine, double[] slope) {
    double cross = unexplained;
    for (int j = own.length - 1; j >= 0; j--) {
      double old = later[j];
      later[j] = cosine[j] * old - cross * slope[j];
      cross += old * own[j];
    }
    return cross;
  }
}
