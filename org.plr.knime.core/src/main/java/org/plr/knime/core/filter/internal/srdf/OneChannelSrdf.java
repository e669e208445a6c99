package org.plr.knime.core.filter.internal.srdf;

import static org.plr.knime.core.filter.internal.algebra.Underflow.isFlat;

import java.util.Arrays;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Underflow;

/**
 * The srdf kernel for one real channel.
 *
 * <p>With the signal scaled as H_j = h_j√G_j and with N_j = u_j G_{j−1} − k_j F_{j−1}, a section
 * needs only two roots:
 *
 * <pre>
 * t = f w/G_{j−1},   q = √(1/G_{j−1} − t²G_j),   u′ = tN + qH_{j−1},   H_j = qN − tG_j H_{j−1}.
 * </pre>
 *
 * <p>A row is three loops that C2 vectorizes and one serial sweep. Keep the three apart and small:
 * C2 does not vectorize a body of more than about 60 nodes. To spare registers and cache they write
 * over the running sums, which the sweep then fills again for the next row.
 */
final class OneChannelSrdf extends Srdf.Nested {
  private final int order;
  private final double rootForgetting;

  /** f/√δ. */
  private final double[] poles;

  private final double[] whitened;
  private final double[] coefficients;
  private final double[] driveCoefficients;

  /** c of the targets after the first. */
  private final double[][] further;

  // Between rows, element j holds: a_{j−1}; Σ c u and Σ k u over the earlier states; and G_j.
  private final double[] leverageSums;
  private final double[] targetSums;
  private final double[] driveSums;
  private final double[] energies;

  private double leverage;
  private double prediction;
  private double drivePrediction;

  OneChannelSrdf(SrdfState state) {
    super(state);
    order = state.basis.order();
    rootForgetting = Math.sqrt(state.forgetting);
    whitened = state.whitenedState.real;
    coefficients = state.coefficients[0].real;
    driveCoefficients = state.driveCoefficients[0].real;
    further =
        Arrays.stream(state.coefficients).skip(1).map(row -> row.real).toArray(double[][]::new);
    poles = state.basis.poles.times(1 / state.forgetting).real;
    leverageSums = new double[order];
    targetSums = new double[order];
    driveSums = new double[order];
    energies = new double[order];
  }

  @Override
  public void predict(double[] predictions) {
    predictions[0] = prediction;
    for (int i = 0; i < further.length; i++) {
      predictions[1 + i] = ComplexVector.dot(further[i], whitened);
    }
  }

  @Override
  public double leverage() {
    return leverage;
  }

  @Override
  public void update(double[] targets, double[] drive) {
    double target = targets[0];
    double value = drive[0];
    double driveError = value - drivePrediction;
    if (isFlat(value) || isFlat(driveError) || isFlat(target - prediction)) {
      state.dropNegligible();
    }
    learnTarget(target);
    for (int i = 0; i < further.length; i++) {
      learnFurther(further[i], targets[1 + i]);
    }
    learnDrive(value);
    formSections();
    state.addDriveEnergy(0, driveError * driveError / (1 + leverage));
    sweep(value);
  }

  @Override
  RotationGrid grid() {
    return GridConversion.gridOf(state);
  }

  /** With sections that pass nothing on, the sweep leaves u as it is and only sums. */
  @Override
  void prepare() {
    Arrays.fill(leverageSums, 0);
    Arrays.fill(targetSums, 0);
    Arrays.fill(driveSums, 0);
    sweep(0);
  }

  /** Leaves the step √δ·w_j/a_{j−1} in place of the target's sums. */
  private void learnTarget(double target) {
    double[] steps = targetSums;
    for (int j = 0; j < order; j++) {
      double before = leverageSums[j];
      double value = whitened[j];
      double step = rootForgetting / Math.sqrt(before * (before + value * value));
      coefficients[j] = step * (before * coefficients[j] + value * (target - targetSums[j]));
      steps[j] = step;
    }
  }

  /** A target after the first shares its steps. */
  private void learnFurther(double[] weights, double target) {
    double[] steps = targetSums;
    double error = target;
    for (int j = 0; j < weights.length; j++) {
      double old = weights[j];
      weights[j] = steps[j] * (leverageSums[j] * old + whitened[j] * error);
      error -= old * whitened[j];
    }
    if (isFlat(error)) {
      Underflow.dropNegligible(weights);
    }
  }

  /** Leaves N in place of u, and 1/G_{j−1} in place of the drive's sums. */
  private void learnDrive(double drive) {
    double[] steps = targetSums;
    double[] inverseEnergies = driveSums;
    for (int j = 0; j < order; j++) {
      double value = whitened[j];
      double old = driveCoefficients[j];
      double error = drive - driveSums[j];
      double wider = energies[j] + old * old;
      driveCoefficients[j] = steps[j] * (leverageSums[j] * old + value * error);
      whitened[j] = value * wider - old * error;
      inverseEnergies[j] = 1 / wider;
    }
  }

  /** Leaves tN in place of u, and q, qN and tG_j in place of the three sums. */
  private void formSections() {
    double[] steps = targetSums;
    double[] inverseEnergies = driveSums;
    for (int j = 0; j < order; j++) {
      double inverse = inverseEnergies[j];
      double kept = poles[j] * leverageSums[j] * steps[j] * inverse;
      double reflection = kept * energies[j];
      double gain = Math.sqrt(inverse - kept * reflection);
      double conditioned = whitened[j];
      whitened[j] = kept * conditioned;
      leverageSums[j] = gain;
      driveSums[j] = gain * conditioned;
      targetSums[j] = reflection;
    }
  }

  /**
   * Runs the signal down the cascade and takes the next row's four running sums, one of them from
   * the far end. The signal skips a section at a time, which halves its chain of dependent steps.
   */
  private void sweep(double drive) {
    double[] gains = leverageSums;
    double[] outputs = driveSums;
    double[] reflections = targetSums;
    double signal = drive;
    double squares = 1;
    double targetSum = 0;
    double driveSum = 0;
    double energy = state.driveEnergy[0];
    int last = order - 1;
    for (int j = 0; j < last; j += 2) {
      double output = outputs[j];
      double reflection = reflections[j];
      double nextReflection = reflections[j + 1];
      double first = whitened[j] + gains[j] * signal;
      double second = whitened[j + 1] + gains[j + 1] * (output - reflection * signal);
      signal = (outputs[j + 1] - nextReflection * output) + nextReflection * reflection * signal;

      whitened[j] = first;
      leverageSums[j] = squares;
      driveSums[j] = driveSum;
      targetSums[j] = targetSum;
      squares += first * first;
      driveSum += driveCoefficients[j] * first;
      targetSum += coefficients[j] * first;
      energies[last - j] = energy;
      double far = driveCoefficients[last - j];
      energy += far * far;

      whitened[j + 1] = second;
      leverageSums[j + 1] = squares;
      driveSums[j + 1] = driveSum;
      targetSums[j + 1] = targetSum;
      squares += second * second;
      driveSum += driveCoefficients[j + 1] * second;
      targetSum += coefficients[j + 1] * second;
      energies[last - j - 1] = energy;
      far = driveCoefficients[last - j - 1];
      energy += far * far;
    }
    if (last % 2 == 0) {
      double value = whitened[last] + gains[last] * signal;
      whitened[last] = value;
      leverageSums[last] = squares;
      driveSums[last] = driveSum;
      targetSums[last] = targetSum;
      squares += value * value;
      driveSum += driveCoefficients[last] * value;
      targetSum += coefficients[last] * value;
      energies[0] = energy;
    }
    // An overflow anywhere in the state must show.
    leverage = Double.isFinite(energy + driveSum) ? squares - 1 : Double.NaN;
    prediction = targetSum;
    drivePrediction = driveSum;
  }
}
