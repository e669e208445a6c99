package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.filter.internal.algebra.Underflow;
import org.plr.knime.core.internal.StateExchange;

/**
 * All that the srdf engine remembers between rows. RR* is the covariance P of the states seen so
 * far, with R lower triangular in cascade order; it is never formed.
 */
public final class SrdfState {
  final Cascade basis;
  final double forgetting;

  /** u = R⁻¹z/√δ. */
  final ComplexVector whitenedState;

  /** c for each target: the prediction is Σ c_j u_j. */
  final ComplexVector[] coefficients;

  /** k for each channel: as c, for predicting the drive. */
  final ComplexVector[] driveCoefficients;

  /** s: the drive that k leaves unexplained has the covariance Σ = U diag(s) U*. */
  final double[] driveEnergy;

  /** U, unit lower triangular: row i holds its i entries left of the diagonal. */
  final ComplexVector[] driveCoupling;

  /** The unit row D of each section, by channel and then by section. */
  public final ComplexVector[] directions;

  final DirectionWatch watch;

  public SrdfState(FilterSpec spec, StartPoint start, boolean complex) {
    basis = new Cascade(spec.basis());
    forgetting = spec.forgetting();
    watch = new DirectionWatch(spec.prior());
    int order = basis.order();
    int channels = basis.channels();
    whitenedState = new ComplexVector(order, complex);
    coefficients = ComplexVector.array(spec.targets(), order, complex);
    driveCoefficients = ComplexVector.array(channels, order, complex);
    driveEnergy = new double[channels];
    Arrays.fill(driveEnergy, startEnergy(spec));
    driveCoupling = new ComplexVector[channels];
    Arrays.setAll(driveCoupling, i -> new ComplexVector(i, complex));
    directions = ComplexVector.array(channels, order, complex);
    for (int i = 0; i < channels; i++) {
      directions[i].set(basis.directions[i]);
    }
    if (hasFixedDirections()) {
      Arrays.fill(directions[0].real, 1);
    }
    // This costs O(n²p), so it is left out where it has nothing to find.
    if (start.coefficients() != null || !basis.isAligned()) {
      applyPrior(spec.prior(), start.weights(spec, complex));
    }
  }

  /** s before the first row: ρ²δ². */
  static double startEnergy(FilterSpec spec) {
    double energy = spec.prior() * spec.forgetting() * spec.prior() * spec.forgetting();
    return Math.max(energy, Underflow.LEAST_ENERGY);
  }

  /** With one real channel a direction is a sign, which the sign of R's column can absorb. */
  private boolean hasFixedDirections() {
    return directions.length == 1 && !whitenedState.isComplex();
  }

  /** Whitens the starting coefficients, and finds the directions of sections that mix channels. */
  private void applyPrior(double prior, ComplexVector[] weights) {
    FactorColumns columns =
        FactorColumns.ofPrior(basis, forgetting, prior, directions, !basis.isAligned());
    double root = Math.sqrt(forgetting);
    for (int j = 0; j < basis.order(); j++) {
      ComplexVector column = columns.next();
      for (int target = 0; target < weights.length; target++) {
        ComplexVector row = weights[target];
        coefficients[target].set(
            j, root * row.realOfProduct(column), root * row.imaginaryOfProduct(column));
      }
    }
  }

  /** The poles f = λ/√δ. */
  ComplexVector scaledPoles() {
    return basis.poles.times(1 / Math.sqrt(forgetting));
  }

  /** The real S_j = f_j w_j κ_j, given a_{j−1} and κ_j. */
  double pole(int j, double leverageSum, double cosine) {
    double pole = basis.poles.real[j];
    double wider = leverageSum + whitenedState.squaredMagnitude(j);
    return pole == 0 ? 0 : pole * cosine * Math.sqrt(leverageSum / (wider * forgetting));
  }

  /**
   * Σ ← δ(Σ + weight·FF*), on the factors: Σ itself would lose a weak channel to rounding.
   * Overwrites the drive's prediction error F.
   */
  void addDriveError(ComplexVector error, double weight) {
    double remaining = weight;
    for (int i = 0; i < driveEnergy.length; i++) {
      double added = remaining * error.squaredMagnitude(i);
      double energy = driveEnergy[i] + added;
      double kept = driveEnergy[i] / energy;
      double pivotRe = error.real[i];
      double pivotIm = error.imaginaryAt(i);
      double gainRe = remaining * pivotRe / energy;
      double gainIm = -remaining * pivotIm / energy;
      for (int m = i + 1; m < driveEnergy.length; m++) {
        double oldRe = driveCoupling[m].real[i];
        double oldIm = driveCoupling[m].imaginaryAt(i);
        double re = error.real[m];
        double im = error.imaginaryAt(m);
        driveCoupling[m].set(
            i,
            Underflow.flush(kept * oldRe + gainRe * re - gainIm * im),
            Underflow.flush(kept * oldIm + gainRe * im + gainIm * re));
        error.set(
            m, re - (oldRe * pivotRe - oldIm * pivotIm), im - (oldRe * pivotIm + oldIm * pivotRe));
      }
      remaining *= kept;
      addDriveEnergy(i, added);
    }
  }

  /** s ← δ(s + added) for a channel. */
  void addDriveEnergy(int channel, double added) {
    double energy = forgetting * (driveEnergy[channel] + added);
    driveEnergy[channel] = energy < Underflow.LEAST_ENERGY ? Underflow.LEAST_ENERGY : energy;
  }

  /** For rows with a flat drive or error, the only ones at which the state can decay for long. */
  void dropNegligible() {
    whitenedState.dropNegligible();
    for (ComplexVector target : coefficients) {
      target.dropNegligible();
    }
    for (int i = 0; i < directions.length; i++) {
      driveCoefficients[i].dropNegligible();
      if (!hasFixedDirections()) {
        directions[i].dropNegligible();
      }
    }
  }

  boolean hasUnitDirection(int j) {
    double squaredLength = 0;
    for (ComplexVector channel : directions) {
      squaredLength += channel.squaredMagnitude(j);
    }
    return Math.abs(squaredLength - 1) < 1e-9;
  }

  /** Exchanges u, c and s. */
  void exchangeFit(StateExchange state) {
    whitenedState.exchange(state, "whitenedState");
    for (int target = 0; target < coefficients.length; target++) {
      coefficients[target].exchange(state, "whitenedCoefficients." + target);
    }
    state.array("driveEnergy", driveEnergy);
    for (double energy : driveEnergy) {
      if (state.isRestoring() && energy <= 0) {
        throw state.refuse("driveEnergy", "is not positive");
      }
    }
  }

  void exchange(StateExchange state) {
    exchangeFit(state);
    for (int i = 0; i < directions.length; i++) {
      driveCoefficients[i].exchange(state, "driveCoefficients." + i);
      if (i > 0) {
        driveCoupling[i].exchange(state, "driveCoupling." + i);
      }
      if (!hasFixedDirections()) {
        directions[i].exchange(state, "directions." + i);
      }
    }
    if (directions.length > 1) {
      watch.exchange(state);
    }
    if (state.isRestoring()) {
      checkRestored();
    }
  }

  private void checkRestored() {
    for (int j = 0; j < basis.order(); j++) {
      if (!hasUnitDirection(j)) {
        throw new InvalidInputException(
            "The saved model is damaged: its \"directions\" are not of unit length.");
      }
    }
  }
}
