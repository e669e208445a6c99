package org.plr.knime.core.filter.internal.srdf;

import static org.plr.knime.core.filter.internal.algebra.Underflow.isFlat;

import java.util.Arrays;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;

/**
 * The srdf kernel for one channel, with complex poles or a complex series. It follows {@link
 * OneChannelSrdf}, in loops small enough for C2 to vectorize:
 *
 * <pre>
 * t = w/G_{j−1},   q = √(1/G_{j−1} − |f|²t²G_j),   N = u G_{j−1} − k̄ F_{j−1},
 * u′ = f t N + qD H_{j−1},   H_j = qD̄ N − f̄ t G_j H_{j−1}.
 * </pre>
 *
 * <p>With one channel the frame L of the general kernel stays real and positive, so each direction
 * turns by itself: D′ is the phase of qD a′_{j−1} + u′ H̄_{j−1}/G_{j−1}.
 */
final class OneChannelComplexSrdf extends Srdf {
  /** Beyond this, turning the directions may overflow. */
  private static final double SAFE_LEVERAGE = 1e110;

  private final double rootForgetting;

  /** f/√δ. */
  private final ComplexVector poles;

  private final double[] squaredPoles;
  private final ComplexVector whitened;
  private final ComplexVector driveCoefficients;
  private final ComplexVector directions;

  // Between rows, element j holds: a_{j−1}; Σ c u and Σ k u over the earlier states; and G_j.
  private final double[] leverageSums;
  private final ComplexVector[] targetSums;
  private final ComplexVector driveSums;
  private final double[] energies;

  private double leverage;
  private final ComplexVector[] predictions;
  private final ComplexVector drivePrediction = new ComplexVector(1);

  // Within a row: √δ·w/a_{j−1} and later √δ·t; 1/G_{j−1}; N and what becomes of it; f t G_j.
  private final double[] steps;
  private final double[] inverseEnergies;
  private final ComplexVector conditioned;
  private final ComplexVector reflections;

  OneChannelComplexSrdf(SrdfState state, Layout layout) {
    super(state, layout);
    int order = state.basis.order();
    rootForgetting = Math.sqrt(state.forgetting);
    poles = new ComplexVector(order);
    poles.set(state.basis.poles.times(1 / state.forgetting));
    squaredPoles = new double[order];
    Arrays.setAll(squaredPoles, poles::squaredMagnitude);
    whitened = state.whitenedState;
    driveCoefficients = state.driveCoefficients[0];
    directions = state.directions[0];
    leverageSums = new double[order];
    targetSums = ComplexVector.array(state.coefficients.length, order, true);
    predictions = ComplexVector.array(state.coefficients.length, 1, true);
    driveSums = new ComplexVector(order);
    energies = new double[order];
    steps = new double[order];
    inverseEnergies = new double[order];
    conditioned = new ComplexVector(order);
    // The sums are spent before the reflections are formed.
    reflections = targetSums[0];
  }

  @Override
  public void predict(double[] values) {
    for (int target = 0; target < predictions.length; target++) {
      layout.write(values, target, predictions[target].real[0], predictions[target].imaginary[0]);
    }
  }

  @Override
  public double leverage() {
    return leverage;
  }

  @Override
  public void update(double[] targets, double[] drive) {
    double driveRe = layout.real(drive, 0);
    double driveIm = layout.imaginary(drive, 0);
    double errorRe = driveRe - drivePrediction.real[0];
    double errorIm = driveIm - drivePrediction.imaginary[0];
    boolean flat = isFlat(driveRe) || isFlat(errorRe);
    for (int target = 0; target < predictions.length; target++) {
      flat |= isFlat(layout.real(targets, target) - predictions[target].real[0]);
    }
    if (flat) {
      state.dropNegligible();
    }
    state.addDriveEnergy(0, (errorRe * errorRe + errorIm * errorIm) / (1 + leverage));

    formSteps();
    condition(driveRe, driveIm);
    for (int target = 0; target < predictions.length; target++) {
      learn(
          state.coefficients[target],
          targetSums[target],
          layout.real(targets, target),
          layout.imaginary(targets, target));
    }
    learn(driveCoefficients, driveSums, driveRe, driveIm);
    formGains();
    formStates();
    formOutputs();
    runSignal(driveRe, driveIm);
    hearSignal();
    prepare();
    turnDirections();
    if (leverage > SAFE_LEVERAGE) {
      DirectionWatch.replaceLostDirections(state);
    }
  }

  private void formSteps() {
    double[] re = whitened.real;
    double[] im = whitened.imaginary;
    for (int j = 0; j < steps.length; j++) {
      double before = leverageSums[j];
      steps[j] = rootForgetting / Math.sqrt(before * (before + re[j] * re[j] + im[j] * im[j]));
    }
  }

  /** Forms N, and leaves G_{j−1} where its inverse belongs. */
  private void condition(double driveRe, double driveIm) {
    double[] re = driveCoefficients.real;
    double[] im = driveCoefficients.imaginary;
    for (int j = 0; j < re.length; j++) {
      inverseEnergies[j] = energies[j] + re[j] * re[j] + im[j] * im[j];
    }
    double[] sumRe = driveSums.real;
    double[] sumIm = driveSums.imaginary;
    conditionPart(conditioned.real, whitened.real, driveRe, sumRe, 1, driveIm, sumIm);
    conditionPart(conditioned.imaginary, whitened.imaginary, driveIm, sumIm, -1, driveRe, sumRe);
  }

  private void conditionPart(
      double[] result,
      double[] part,
      double value,
      double[] sums,
      double sign,
      double other,
      double[] otherSums) {
    double[] re = driveCoefficients.real;
    double[] im = driveCoefficients.imaginary;
    double[] wider = inverseEnergies;
    for (int j = 0; j < part.length; j++) {
      double explained = re[j] * (value - sums[j]) + sign * im[j] * (other - otherSums[j]);
      result[j] = part[j] * wider[j] - explained;
    }
  }

  private void learn(ComplexVector learned, ComplexVector sums, double valueRe, double valueIm) {
    learnPart(learned.real, valueRe, sums.real, 1, valueIm, sums.imaginary);
    learnPart(learned.imaginary, valueIm, sums.imaginary, -1, valueRe, sums.real);
  }

  private void learnPart(
      double[] part, double value, double[] sums, double sign, double other, double[] otherSums) {
    double[] re = whitened.real;
    double[] im = whitened.imaginary;
    for (int j = 0; j < part.length; j++) {
      double pull = re[j] * (value - sums[j]) + sign * im[j] * (other - otherSums[j]);
      part[j] = steps[j] * (leverageSums[j] * part[j] + pull);
    }
  }

  /** Leaves √δ·t in place of the steps, and qD in place of D. */
  private void formGains() {
    double[] re = directions.real;
    double[] im = directions.imaginary;
    for (int j = 0; j < re.length; j++) {
      double inverse = 1 / inverseEnergies[j];
      steps[j] *= leverageSums[j] * inverse;
      inverseEnergies[j] = inverse;
    }
    for (int j = 0; j < re.length; j++) {
      double kept = steps[j];
      double gain = Math.sqrt(inverseEnergies[j] - squaredPoles[j] * kept * (kept * energies[j]));
      double realPart = gain * re[j];
      im[j] *= gain;
      re[j] = realPart;
    }
  }

  /** Leaves f t N in place of u, and forms the reflections. */
  private void formStates() {
    double[] poleRe = poles.real;
    double[] poleIm = poles.imaginary;
    double[] re = conditioned.real;
    double[] im = conditioned.imaginary;
    double[] stateRe = whitened.real;
    double[] stateIm = whitened.imaginary;
    for (int j = 0; j < re.length; j++) {
      double realPart = steps[j] * (poleRe[j] * re[j] - poleIm[j] * im[j]);
      stateIm[j] = steps[j] * (poleRe[j] * im[j] + poleIm[j] * re[j]);
      stateRe[j] = realPart;
    }
    double[] reflectionRe = reflections.real;
    double[] reflectionIm = reflections.imaginary;
    for (int j = 0; j < re.length; j++) {
      double size = steps[j] * energies[j];
      double realPart = size * poleRe[j];
      reflectionIm[j] = size * poleIm[j];
      reflectionRe[j] = realPart;
    }
  }

  private void formOutputs() {
    double[] gainRe = directions.real;
    double[] gainIm = directions.imaginary;
    double[] re = conditioned.real;
    double[] im = conditioned.imaginary;
    for (int j = 0; j < re.length; j++) {
      double realPart = gainRe[j] * re[j] + gainIm[j] * im[j];
      im[j] = gainRe[j] * im[j] - gainIm[j] * re[j];
      re[j] = realPart;
    }
  }

  /** Leaves H_{j−1} in place of each section's output. */
  private void runSignal(double driveRe, double driveIm) {
    double[] re = conditioned.real;
    double[] im = conditioned.imaginary;
    double[] reflectionRe = reflections.real;
    double[] reflectionIm = reflections.imaginary;
    double signalRe = driveRe;
    double signalIm = driveIm;
    for (int j = 0; j < re.length; j++) {
      double nextRe = re[j] - reflectionRe[j] * signalRe - reflectionIm[j] * signalIm;
      double nextIm = im[j] - reflectionRe[j] * signalIm + reflectionIm[j] * signalRe;
      re[j] = signalRe;
      im[j] = signalIm;
      signalRe = nextRe;
      signalIm = nextIm;
    }
  }

  /** Completes u′, and leaves u′ H̄_{j−1} in place of the signal. */
  private void hearSignal() {
    double[] re = conditioned.real;
    double[] im = conditioned.imaginary;
    double[] gainRe = directions.real;
    double[] gainIm = directions.imaginary;
    double[] stateRe = whitened.real;
    double[] stateIm = whitened.imaginary;
    for (int j = 0; j < re.length; j++) {
      double signalRe = re[j];
      double signalIm = im[j];
      double nextRe = stateRe[j] + (gainRe[j] * signalRe - gainIm[j] * signalIm);
      double nextIm = stateIm[j] + (gainRe[j] * signalIm + gainIm[j] * signalRe);
      stateRe[j] = nextRe;
      stateIm[j] = nextIm;
      re[j] = nextRe * signalRe + nextIm * signalIm;
      im[j] = nextIm * signalRe - nextRe * signalIm;
    }
  }

  @Override
  void prepare() {
    for (int target = 0; target < predictions.length; target++) {
      takeSums(state.coefficients[target], targetSums[target], predictions[target]);
    }
    takeSums(driveCoefficients, driveSums, drivePrediction);
    double[] re = whitened.real;
    double[] im = whitened.imaginary;
    double[] ownRe = driveCoefficients.real;
    double[] ownIm = driveCoefficients.imaginary;
    double squares = 1;
    double energy = state.driveEnergy[0];
    for (int j = 0; j < re.length; j++) {
      leverageSums[j] = squares;
      squares += re[j] * re[j] + im[j] * im[j];
      int far = re.length - 1 - j;
      energies[far] = energy;
      energy += ownRe[far] * ownRe[far] + ownIm[far] * ownIm[far];
    }
    leverage = Double.isFinite(energy) ? squares - 1 : Double.NaN;
  }

  private void takeSums(ComplexVector weights, ComplexVector sums, ComplexVector total) {
    double sumRe = 0;
    double sumIm = 0;
    for (int j = 0; j < steps.length; j++) {
      double re = whitened.real[j];
      double im = whitened.imaginary[j];
      double weightRe = weights.real[j];
      double weightIm = weights.imaginary[j];
      sums.real[j] = sumRe;
      sums.imaginary[j] = sumIm;
      sumRe += weightRe * re - weightIm * im;
      sumIm += weightRe * im + weightIm * re;
    }
    total.set(0, sumRe, sumIm);
  }

  private void turnDirections() {
    double[] re = directions.real;
    double[] im = directions.imaginary;
    double[] pullRe = conditioned.real;
    double[] pullIm = conditioned.imaginary;
    for (int j = 0; j < re.length; j++) {
      double turnedRe = re[j] * leverageSums[j] + pullRe[j] * inverseEnergies[j];
      double turnedIm = im[j] * leverageSums[j] + pullIm[j] * inverseEnergies[j];
      double scale = 1 / Math.sqrt(turnedRe * turnedRe + turnedIm * turnedIm);
      re[j] = scale * turnedRe;
      im[j] = scale * turnedIm;
    }
  }
}
