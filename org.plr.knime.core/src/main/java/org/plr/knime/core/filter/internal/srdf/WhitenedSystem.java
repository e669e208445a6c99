package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Underflow;

/**
 * The pair (M, β) = (R⁻¹AR, R⁻¹b) at one row, applied in O(np) without forming either. M is lower
 * triangular with the basis's poles on its diagonal. Holds workspace, so it is not thread-safe.
 */
final class WhitenedSystem {
  /** What the sections so far hand to the next, in one product Mv + βx. */
  static final class Carry {
    /** h. */
    final ComplexVector signal;

    private final ComplexVector unexplained;
    private double feedbackRe;
    private double feedbackIm;

    /** Before the first section, with no drive. */
    Carry(int channels) {
      signal = new ComplexVector(channels);
      unexplained = new ComplexVector(channels);
    }

    private void set(Carry other) {
      // A loop, because System.arraycopy is slow on a few numbers.
      for (int i = 0; i < signal.size(); i++) {
        signal.set(i, other.signal.real[i], other.signal.imaginary[i]);
        unexplained.set(i, other.unexplained.real[i], other.unexplained.imaginary[i]);
      }
      feedbackRe = other.feedbackRe;
      feedbackIm = other.feedbackIm;
    }
  }

  private final Rotations rotations;
  private final Cascade sections;
  private final ComplexVector whitenedState;

  /** ū_j/√(a_{j−1} a_j): with u and w, the Cholesky factor of I + uu*. */
  private final ComplexVector feedback;

  private final double stateGain;
  private final double driveGain;

  private final Carry scratch;
  private final ComplexVector rotated;

  /** The system of a filter at its present row; later rows do not change it. */
  static WhitenedSystem of(SrdfState state) {
    return of(state, ComplexVector.copies(state.directions));
  }

  /** The same with other directions, which it reads afresh at each use. */
  static WhitenedSystem of(SrdfState state, ComplexVector[] directions) {
    Rotations rotations = new Rotations(state.scaledPoles(), directions.length);
    rotations.derive(state);
    double[] scale = new double[state.basis.order()];
    Arrays.setAll(scale, j -> rotations.shrink[j] / rotations.leverageSum[j]);
    double root = Math.sqrt(state.forgetting);
    return new WhitenedSystem(
        rotations,
        new Cascade(rotations.pole, directions),
        state.whitenedState.copy(),
        state.whitenedState.conjugate().times(scale),
        root,
        root);
  }

  /** The system (A/√δ, ρb), whose Gramian is the prior covariance. */
  static WhitenedSystem ofPrior(Cascade basis, double forgetting, double prior) {
    double root = Math.sqrt(forgetting);
    ComplexVector zeros = new ComplexVector(basis.order(), false);
    return new WhitenedSystem(
        new Rotations(basis.poles, basis.channels()), basis, zeros, zeros, 1 / root, prior * root);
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
    scratch = new Carry(sections.channels());
    rotated = new ComplexVector(sections.order());
  }

  /** The same system with workspace of its own. */
  WhitenedSystem copy() {
    return new WhitenedSystem(rotations, sections, whitenedState, feedback, stateGain, driveGain);
  }

  int channels() {
    return sections.channels();
  }

  /** v ← Mv + βx. */
  void advance(ComplexVector vector, ComplexVector drive) {
    begin(drive, scratch);
    for (int j = 0; j < vector.size(); j++) {
      advanceSection(j, vector.real[j], vector.imaginary[j], scratch, vector);
    }
  }

  /**
   * Overwrites r with the solution v of v = μMv + r, and the image with Mv. Both are zero above
   * {@code first}, as r must be.
   */
  void solve(double shiftRe, double shiftIm, int first, ComplexVector vector, ComplexVector image) {
    Carry carry = new Carry(channels());
    image.clear();
    for (int j = first; j < vector.size(); j++) {
      forcing(j, carry, image);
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
      advanceSection(j, vector.real[j], vector.imaginary[j], carry, image);
    }
  }

  /** Sets the carry that enters the first section for a drive x. */
  void begin(ComplexVector drive, Carry carry) {
    ComplexVector unexplained = carry.unexplained;
    for (int i = 0; i < channels(); i++) {
      unexplained.set(i, driveGain * drive.real[i], driveGain * drive.imaginaryAt(i));
    }
    rotations.decouple(unexplained);
    for (int i = 0; i < channels(); i++) {
      double scale = rotations.driveScale[i];
      carry.signal.set(i, scale * unexplained.real[i], scale * unexplained.imaginary[i]);
    }
    carry.feedbackRe = 0;
    carry.feedbackIm = 0;
  }

  /** Writes element j of Mv + βx as if v_j were zero, and leaves the carry as it is. */
  void forcing(int j, Carry carry, ComplexVector into) {
    scratch.set(carry);
    advanceSection(j, 0, 0, scratch, into);
  }

  /** The factor of D_j h_{j−1} in element j of Mv + βx. */
  double signalWeight(int j) {
    return stateGain * sections.gains[j] / rotations.shrink[j];
  }

  /** Writes element j of Mv + βx, given v_j, and moves the carry past the section. */
  void advanceSection(int j, double valueRe, double valueIm, Carry carry, ComplexVector into) {
    rotated.real[j] = valueRe;
    rotated.imaginary[j] = valueIm;
    rotations.conditionOnDrive(j, rotated, carry.unexplained);
    sections.advanceSection(j, rotated, carry.signal);
    double re = rotated.real[j];
    double im = rotated.imaginary[j];
    double stateRe = whitenedState.real[j];
    double stateIm = whitenedState.imaginaryAt(j);
    double grow = 1 / rotations.shrink[j];
    double resultRe = grow * re + stateRe * carry.feedbackRe - stateIm * carry.feedbackIm;
    double resultIm = grow * im + stateRe * carry.feedbackIm + stateIm * carry.feedbackRe;
    into.real[j] = Underflow.flush(stateGain * resultRe);
    into.imaginary[j] = Underflow.flush(stateGain * resultIm);
    carry.feedbackRe += feedback.real[j] * re - feedback.imaginaryAt(j) * im;
    carry.feedbackIm += feedback.real[j] * im + feedback.imaginaryAt(j) * re;
  }
}
