package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/**
 * The two chains of rotations that an {@link SrdfState} implies, for any number of channels, real
 * or complex.
 *
 * <p>The first chain turns the whitened state u into ν, the state whitened given the drive. It
 * takes one channel at a time, each after removing what the earlier ones explain, so a weak channel
 * never meets a strong one in a sum. The second chain, (S, C), is the cascade in whitened
 * coordinates.
 */
final class Rotations {
  /** a: element j is 1 + |u_0|² + … + |u_{j−1}|². */
  final double[] leverageSum;

  /** w_j = √(a_j/a_{j+1}). */
  final double[] shrink;

  /** k for each channel, less what the earlier channels explain. */
  final ComplexVector[] ownCoefficients;

  /** For each channel, √(G_j/G_{j−1}); their product is κ. */
  final double[][] cosine;

  /** For each channel, its own k over √(G_{j−1}G_j). */
  final ComplexVector[] slope;

  /** The whole drive has the covariance Σ₀ = U₀ diag(G₀) U₀*; these are the rows of U₀. */
  final ComplexVector[] coupling;

  /** 1/√G₀ for each channel. */
  final double[] driveScale;

  /** The diagonal of Σ₀. */
  final double[] driveTotals;

  /** S. */
  final ComplexVector pole;

  /** C = √(1 − |S|²). */
  final double[] gain;

  private final ComplexVector scaledPoles;

  /** The rotations of a filter that has seen no rows, for a drive of unit energy. */
  Rotations(ComplexVector scaledPoles, int channels) {
    int order = scaledPoles.size();
    this.scaledPoles = scaledPoles;
    leverageSum = ones(order + 1);
    shrink = ones(order);
    ownCoefficients = ComplexVector.array(channels, order, true);
    cosine = new double[channels][];
    Arrays.setAll(cosine, i -> ones(order));
    slope = ComplexVector.array(channels, order, true);
    coupling = ComplexVector.array(channels, channels, true);
    driveScale = ones(channels);
    driveTotals = ones(channels);
    pole = new ComplexVector(order);
    gain = new double[order];
    deriveSections();
  }

  void derive(SrdfState state) {
    for (int j = 0; j < shrink.length; j++) {
      leverageSum[j + 1] = leverageSum[j] + state.whitenedState.squaredMagnitude(j);
      shrink[j] = Math.sqrt(leverageSum[j] / leverageSum[j + 1]);
    }
    int channels = driveScale.length;
    for (int i = 0; i < channels; i++) {
      ownCoefficients[i].set(state.driveCoefficients[i]);
      driveTotals[i] = 0;
    }
    for (int i = 0; i < channels; i++) {
      double energy = state.driveEnergy[i];
      double total = deriveChannel(i, energy);
      driveScale[i] = 1 / Math.sqrt(total);
      driveTotals[i] += total;
      for (int later = i + 1; later < channels; later++) {
        ComplexVector row = state.driveCoupling[later];
        removeChannel(i, later, row.real[i] * energy, row.imaginaryAt(i) * energy, total);
      }
    }
    deriveSections();
  }

  /** Overwrites the drive x with U₀⁻¹x: each channel less what the earlier ones explain. */
  void decouple(ComplexVector drive) {
    for (int m = 1; m < driveScale.length; m++) {
      for (int i = 0; i < m; i++) {
        double re = coupling[m].real[i];
        double im = coupling[m].imaginary[i];
        drive.real[m] -= re * drive.real[i] - im * drive.imaginary[i];
        drive.imaginary[m] -= re * drive.imaginary[i] + im * drive.real[i];
      }
    }
  }

  /** Section j of the first chain: turns u_j into ν_j and passes the decoupled drive on. */
  void conditionOnDrive(int j, ComplexVector vector, ComplexVector drive) {
    double re = vector.real[j];
    double im = vector.imaginary[j];
    for (int i = 0; i < driveScale.length; i++) {
      double ownRe = ownCoefficients[i].real[j];
      double ownIm = ownCoefficients[i].imaginary[j];
      double leftRe = drive.real[i] - (ownRe * re - ownIm * im);
      double leftIm = drive.imaginary[i] - (ownRe * im + ownIm * re);
      drive.real[i] = leftRe;
      drive.imaginary[i] = leftIm;
      double slopeRe = slope[i].real[j];
      double slopeIm = slope[i].imaginary[j];
      re = cosine[i][j] * re - (slopeRe * leftRe + slopeIm * leftIm);
      im = cosine[i][j] * im - (slopeRe * leftIm - slopeIm * leftRe);
    }
    vector.real[j] = re;
    vector.imaginary[j] = im;
  }

  private double deriveChannel(int channel, double unexplained) {
    ComplexVector own = ownCoefficients[channel];
    double energy = unexplained;
    for (int j = shrink.length - 1; j >= 0; j--) {
      double wider = energy + own.squaredMagnitude(j);
      double scale = 1 / Math.sqrt(energy * wider);
      cosine[channel][j] = energy * scale;
      slope[channel].set(j, own.real[j] * scale, own.imaginary[j] * scale);
      energy = wider;
    }
    return energy;
  }

  private void removeChannel(int channel, int later, double startRe, double startIm, double total) {
    ComplexVector own = ownCoefficients[channel];
    ComplexVector other = ownCoefficients[later];
    double crossRe = startRe;
    double crossIm = startIm;
    for (int j = shrink.length - 1; j >= 0; j--) {
      double re = other.real[j];
      double im = other.imaginary[j];
      double slopeRe = slope[channel].real[j];
      double slopeIm = slope[channel].imaginary[j];
      other.real[j] = cosine[channel][j] * re - (crossRe * slopeRe - crossIm * slopeIm);
      other.imaginary[j] = cosine[channel][j] * im - (crossRe * slopeIm + crossIm * slopeRe);
      crossRe += re * own.real[j] + im * own.imaginary[j];
      crossIm += im * own.real[j] - re * own.imaginary[j];
    }
    coupling[later].set(channel, crossRe / total, crossIm / total);
    driveTotals[later] += coupling[later].squaredMagnitude(channel) * total;
  }

  private void deriveSections() {
    for (int j = 0; j < shrink.length; j++) {
      double factor = shrink[j];
      for (double[] channel : cosine) {
        factor *= channel[j];
      }
      pole.set(j, factor * scaledPoles.real[j], factor * scaledPoles.imaginaryAt(j));
      gain[j] = Math.sqrt(1 - pole.squaredMagnitude(j));
    }
  }

  private static double[] ones(int size) {
    double[] values = new double[size];
    Arrays.fill(values, 1);
    return values;
  }
}
