package org.plr.knime.core.filter;

import java.util.Arrays;

/**
 * The pair (M, β) = (R⁻¹AR, R⁻¹b) at one row, applied in O(np) without forming either. M is lower
 * triangular with the basis's poles on its diagonal. Holds workspace, so it is not thread-safe.
 */
final class WhitenedSystem {
  private final Rotations rotations;
  private final Cascade sections;
  private final ComplexVector whitenedState;

  /** ū_j/√(a_j a_{j+1}): with u and w, the Cholesky factor L of I + uu*. */
  private final ComplexVector feedback;

  private final double stateGain;
  private final double driveGain;

  private final ComplexVector unexplained;
  private final ComplexVector signal;
  private final ComplexVector rotated;
  private double carryRe;
  private double carryIm;

  /** The system of a filter at its present row; later rows do not change it. */
  static WhitenedSystem of(SrdfState state) {
    Rotations rotations = new Rotations(state.scaledPoles(), state.directions.length);
    rotations.derive(state);
    ComplexVector[] directions = state.directions.clone();
    Arrays.setAll(directions, i -> directions[i].copy());
    double root = Math.sqrt(state.forgetting);
    return new WhitenedSystem(rotations, directions, state.whitenedState.copy(), root, root);
  }

  /** The system (A/√δ, ρb), whose Gramian is the prior covariance. */
  static WhitenedSystem ofPrior(Cascade basis, double forgetting, double prior) {
    double root = Math.sqrt(forgetting);
    return new WhitenedSystem(
        new Rotations(basis.poles, basis.channels()),
        basis.directions,
        new ComplexVector(basis.order(), false),
        1 / root,
        prior * root);
  }

  private WhitenedSystem(
      Rotations rotations,
      ComplexVector[] directions,
      ComplexVector whitenedState,
      double stateGain,
      double driveGain) {
    this(
        rotations,
        new Cascade(rotations.pole, directions),
        whitenedState,
        feedbackOf(whitenedState, rotations),
        stateGain,
        driveGain);
  }

  private WhitenedSystem(
      Rotations rotations,
      Cascade sections,
      ComplexVector whitenedState,
      ComplexVector feedback,
      double stateGain,
      double driveGain) {
    this.rotations = rotations;
    this.sections = sections;
    this.whitenedState = whitenedState;
    this.feedback = feedback;
    this.stateGain = stateGain;
    this.driveGain = driveGain;
    unexplained = new ComplexVector(sections.channels());
    signal = new ComplexVector(sections.channels());
    rotated = new ComplexVector(sections.order());
  }

  private static ComplexVector feedbackOf(ComplexVector state, Rotations rotations) {
    double[] scale = new double[state.size()];
    Arrays.setAll(scale, j -> rotations.shrink[j] / rotations.leverageSum[j]);
    return state.conjugate().times(scale);
  }

  /** The same system with workspace of its own. */
  WhitenedSystem copy() {
    return new WhitenedSystem(rotations, sections, whitenedState, feedback, stateGain, driveGain);
  }

  int channels() {
    return sections.channels();
  }

  /** v ← Mv + βx. A real v takes a quicker path. */
  void advance(ComplexVector vector, ComplexVector drive) {
    begin(drive);
    if (!vector.isComplex()) {
      advanceReal(vector.real);
      return;
    }
    for (int j = 0; j < vector.size(); j++) {
      advanceSection(j, vector.real[j], vector.imaginary[j], vector);
    }
  }

  /**
   * Overwrites r with the solution v of v = μMv + r, and the image with Mv. Both are zero above
   * {@code first}, as r must be.
   */
  void solve(double shiftRe, double shiftIm, int first, ComplexVector vector, ComplexVector image) {
    unexplained.clear();
    begin(unexplained);
    image.clear();
    ComplexVector savedUnexplained = new ComplexVector(channels());
    ComplexVector savedSignal = new ComplexVector(channels());
    for (int j = first; j < vector.size(); j++) {
      // A trial with v_j = 0 gives the part of (Mv)_j that earlier elements cause.
      double savedRe = carryRe;
      double savedIm = carryIm;
      copy(unexplained, savedUnexplained);
      copy(signal, savedSignal);
      advanceSection(j, 0, 0, image);
      copy(savedUnexplained, unexplained);
      copy(savedSignal, signal);
      carryRe = savedRe;
      carryIm = savedIm;

      double sumRe = vector.real[j] + shiftRe * image.real[j] - shiftIm * image.imaginary[j];
      double sumIm = vector.imaginary[j] + shiftRe * image.imaginary[j] + shiftIm * image.real[j];
      double diagonal = stateGain / rotations.shrink[j];
      for (double[] cosine : rotations.cosine) {
        diagonal /= cosine[j];
      }
      double poleRe = diagonal * rotations.pole.real[j];
      double poleIm = diagonal * rotations.pole.imaginary[j];
      double pivotRe = 1 - (shiftRe * poleRe - shiftIm * poleIm);
      double pivotIm = -(shiftRe * poleIm + shiftIm * poleRe);
      double inverse = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
      vector.real[j] = Underflow.flush((sumRe * pivotRe + sumIm * pivotIm) * inverse);
      vector.imaginary[j] = Underflow.flush((sumIm * pivotRe - sumRe * pivotIm) * inverse);
      advanceSection(j, vector.real[j], vector.imaginary[j], image);
    }
  }

  /** A loop, because System.arraycopy is slow on a few numbers. */
  private static void copy(ComplexVector from, ComplexVector to) {
    for (int i = 0; i < from.size(); i++) {
      to.real[i] = from.real[i];
      to.imaginary[i] = from.imaginary[i];
    }
  }

  private void begin(ComplexVector drive) {
    for (int i = 0; i < channels(); i++) {
      unexplained.set(i, driveGain * drive.real[i], driveGain * drive.imaginaryAt(i));
    }
    rotations.decouple(unexplained);
    for (int i = 0; i < channels(); i++) {
      double scale = rotations.driveScale[i];
      signal.set(i, scale * unexplained.real[i], scale * unexplained.imaginary[i]);
    }
    carryRe = 0;
    carryIm = 0;
  }

  private void advanceSection(int j, double valueRe, double valueIm, ComplexVector into) {
    rotated.real[j] = valueRe;
    rotated.imaginary[j] = valueIm;
    rotations.conditionOnDrive(j, rotated, unexplained);
    sections.advanceSection(j, rotated, signal);
    double re = rotated.real[j];
    double im = rotated.imaginary[j];
    double stateRe = whitenedState.real[j];
    double stateIm = whitenedState.imaginaryAt(j);
    double grow = 1 / rotations.shrink[j];
    into.real[j] = Underflow.flush(stateGain * (grow * re + stateRe * carryRe - stateIm * carryIm));
    into.imaginary[j] =
        Underflow.flush(stateGain * (grow * im + stateRe * carryIm + stateIm * carryRe));
    carryRe += feedback.real[j] * re - feedback.imaginaryAt(j) * im;
    carryIm += feedback.real[j] * im + feedback.imaginaryAt(j) * re;
  }

  private void advanceReal(double[] vector) {
    for (int i = 0; i < channels(); i++) {
      RealSrdf.conditionOnChannel(
          vector,
          unexplained.real[i],
          rotations.ownCoefficients[i].real,
          rotations.cosine[i],
          rotations.slope[i].real);
    }
    sections.advanceReal(vector, signal.real);
    double carry = 0;
    for (int j = 0; j < vector.length; j++) {
      double value = vector[j];
      vector[j] = stateGain * (value / rotations.shrink[j] + whitenedState.real[j] * carry);
      carry += feedback.real[j] * value;
    }
  }
}
