package org.plr.knime.core.filter.internal.srdf;

import static org.plr.knime.core.filter.internal.algebra.Underflow.flush;

import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.Layout;

/** The srdf kernel for several channels with complex poles or complex series. */
final class ComplexSrdf extends Srdf {
  private final int order;
  private final int channels;
  private final double rootForgetting;

  private Rotations rotations;

  // The row just taken, kept until the directions are turned: its rotations, ν, and h by section.
  private Rotations last;
  private final ComplexVector conditioned;
  private final ComplexVector signals;

  private final ComplexVector driveError;
  private final ComplexVector decoupled;
  private final ComplexVector[] frame;
  private final ComplexVector direction;
  private final ComplexVector turned;
  private final ComplexVector passed;

  ComplexSrdf(SrdfState state, Layout layout) {
    super(state, layout);
    order = state.basis.order();
    channels = state.basis.channels();
    rootForgetting = Math.sqrt(state.forgetting);
    rotations = new Rotations(state.scaledPoles(), channels);
    last = new Rotations(state.scaledPoles(), channels);
    conditioned = new ComplexVector(order);
    signals = new ComplexVector((order + 1) * channels);
    driveError = new ComplexVector(channels);
    decoupled = new ComplexVector(channels);
    frame = ComplexVector.array(channels, channels, true);
    direction = new ComplexVector(channels);
    turned = new ComplexVector(channels);
    passed = new ComplexVector(channels);
  }

  @Override
  void prepare() {
    rotations.derive(state);
  }

  /** Not finite either if a drive's energy has overflowed. */
  @Override
  public double leverage() {
    for (double total : rotations.driveTotals) {
      if (!Double.isFinite(total)) {
        return Double.NaN;
      }
    }
    return super.leverage();
  }

  @Override
  public void update(double[] targets, double[] drive) {
    for (int target = 0; target < state.coefficients.length; target++) {
      driveError.set(0, layout.real(targets, target), layout.imaginary(targets, target));
      learn(state.coefficients[target], 0);
    }
    layout.read(drive, driveError);
    state.watch.excite(driveError.real, state.driveEnergy, rotations.driveTotals);
    decoupled.set(driveError);
    for (int i = 0; i < channels; i++) {
      learn(state.driveCoefficients[i], i);
    }
    state.addDriveError(driveError, 1 / rotations.leverageSum[order]);

    rotations.decouple(decoupled);
    for (int i = 0; i < channels; i++) {
      double scale = rotations.driveScale[i];
      signals.set(i, scale * decoupled.real[i], scale * decoupled.imaginary[i]);
    }
    conditioned.set(state.whitenedState);
    for (int j = 0; j < order; j++) {
      rotations.conditionOnDrive(j, conditioned, decoupled);
      advance(j);
    }

    Rotations spare = last;
    last = rotations;
    rotations = spare;
    prepare();
    double driveSize = startFrame();
    for (int j = 0; j < order; j++) {
      turnDirection(j);
    }
    double novelty = rotations.leverageSum[order] + driveSize;
    switch (state.watch.afterRow(state, rotations.driveTotals, novelty)) {
      case NOTHING -> {}
      case TIDYING -> DirectionWatch.replaceLostDirections(state);
      case REPAIR -> state.watch.repair(state);
    }
  }

  /** Learns the value in a slot of driveError, and leaves its prediction error there. */
  private void learn(ComplexVector coefficients, int slot) {
    ComplexVector whitened = state.whitenedState;
    double errorRe = driveError.real[slot];
    double errorIm = driveError.imaginary[slot];
    for (int j = 0; j < order; j++) {
      double re = whitened.real[j];
      double im = whitened.imaginary[j];
      double oldRe = coefficients.real[j];
      double oldIm = coefficients.imaginary[j];
      double kept = rootForgetting * rotations.shrink[j];
      double step = kept / rotations.leverageSum[j];
      coefficients.real[j] = flush(kept * oldRe + step * (re * errorRe + im * errorIm));
      coefficients.imaginary[j] = flush(kept * oldIm + step * (re * errorIm - im * errorRe));
      errorRe -= oldRe * re - oldIm * im;
      errorIm -= oldRe * im + oldIm * re;
    }
    driveError.set(slot, errorRe, errorIm);
  }

  private void advance(int j) {
    int row = j * channels;
    for (int i = 0; i < channels; i++) {
      passed.set(i, signals.real[row + i], signals.imaginary[row + i]);
    }
    ComplexVector whitened = state.whitenedState;
    whitened.set(j, conditioned.real[j], conditioned.imaginary[j]);
    Cascade.advanceSection(rotations.pole, rotations.gain, state.directions, j, whitened, passed);
    whitened.set(j, flush(whitened.real[j]), flush(whitened.imaginary[j]));
    for (int i = 0; i < channels; i++) {
      signals.set(row + channels + i, passed.real[i], passed.imaginary[i]);
    }
  }

  /**
   * L₀, the Cholesky factor of I + h₀h₀*: how this row changes the drive's whitening. Returns 1 +
   * |h₀|².
   */
  private double startFrame() {
    double sum = 1;
    for (int i = 0; i < channels; i++) {
      double wider = sum + signals.squaredMagnitude(i);
      double scale = 1 / Math.sqrt(sum * wider);
      double re = scale * signals.real[i];
      double im = scale * signals.imaginary[i];
      for (int m = 0; m < channels; m++) {
        double below = m > i ? 1 : 0;
        frame[m].set(
            i,
            below * (signals.real[m] * re + signals.imaginary[m] * im),
            below * (signals.imaginary[m] * re - signals.real[m] * im));
      }
      frame[i].real[i] = wider * scale;
      sum = wider;
    }
    return sum;
  }

  /** Finds a section's new direction and carries the frame L past it. */
  private void turnDirection(int j) {
    int row = j * channels;
    double energy = rotations.leverageSum[j];
    for (int i = 0; i < channels; i++) {
      direction.set(i, state.directions[i].real[j], state.directions[i].imaginary[j]);
      energy += signals.squaredMagnitude(row + i);
    }
    double weightRe = conditioned.real[j] / energy;
    double weightIm = conditioned.imaginary[j] / energy;
    double poleRe = last.pole.real[j];
    double poleIm = last.pole.imaginary[j];
    double gain = last.gain[j];
    double norm = 0;
    for (int column = 0; column < channels; column++) {
      double alongRe = 0;
      double alongIm = 0;
      double heardRe = 0;
      double heardIm = 0;
      for (int i = 0; i < channels; i++) {
        double re = frame[i].real[column];
        double im = frame[i].imaginary[column];
        alongRe += direction.real[i] * re - direction.imaginary[i] * im;
        alongIm += direction.real[i] * im + direction.imaginary[i] * re;
        heardRe += signals.real[row + i] * re + signals.imaginary[row + i] * im;
        heardIm += signals.real[row + i] * im - signals.imaginary[row + i] * re;
      }
      double mixRe = weightRe * heardRe - weightIm * heardIm;
      double mixIm = weightRe * heardIm + weightIm * heardRe;
      turned.real[column] = gain * alongRe + (poleRe * mixRe - poleIm * mixIm);
      turned.imaginary[column] = gain * alongIm + (poleRe * mixIm + poleIm * mixRe);
      passed.real[column] = gain * mixRe - ((1 + poleRe) * alongRe + poleIm * alongIm);
      passed.imaginary[column] = gain * mixIm - ((1 + poleRe) * alongIm - poleIm * alongRe);
      norm += turned.squaredMagnitude(column);
    }
    double scale = 1 / Math.sqrt(norm);
    for (int i = 0; i < channels; i++) {
      turned.set(i, scale * turned.real[i], scale * turned.imaginary[i]);
      state.directions[i].set(j, flush(turned.real[i]), flush(turned.imaginary[i]));
    }
    double through =
        gain * rotations.gain[j] * Math.sqrt(1 + conditioned.squaredMagnitude(j) / energy);
    for (int i = 0; i < channels; i++) {
      carryFrameRow(frame[i], direction.real[i], -direction.imaginary[i], through, j);
    }
  }

  private void carryFrameRow(
      ComplexVector row, double shareRe, double shareIm, double through, int j) {
    double alongRe = 0;
    double alongIm = 0;
    for (int column = 0; column < channels; column++) {
      row.real[column] += shareRe * passed.real[column] - shareIm * passed.imaginary[column];
      row.imaginary[column] += shareRe * passed.imaginary[column] + shareIm * passed.real[column];
      alongRe +=
          row.real[column] * turned.real[column] + row.imaginary[column] * turned.imaginary[column];
      alongIm +=
          row.imaginary[column] * turned.real[column] - row.real[column] * turned.imaginary[column];
    }
    double reflectRe = 1 + rotations.pole.real[j];
    double reflectIm = rotations.pole.imaginary[j];
    double changeRe = through * shareRe - (reflectRe * alongRe - reflectIm * alongIm);
    double changeIm = through * shareIm - (reflectRe * alongIm + reflectIm * alongRe);
    for (int column = 0; column < channels; column++) {
      row.real[column] += changeRe * turned.real[column] - changeIm * turned.imaginary[column];
      row.imaginary[column] += changeRe * turned.imaginary[column] + changeIm * turned.real[column];
    }
  }
}
