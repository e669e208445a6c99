package org.plr.knime.core.filter.internal.srdf;

import org.plr.knime.core.filter.internal.algebra.Underflow;
import org.plr.knime.core.internal.StateExchange;

/**
 * The two chains of a real srdf as plane rotations, one for each channel and state in each chain.
 * Every rotation exchanges two neighbours in an ordered orthonormal basis, so it can learn by
 * itself, and a row costs O(np). Element i·n + j of an array belongs to channel i and state j.
 */
final class RotationGrid {
  final int order;
  final int channels;

  /** k for each channel less what the earlier ones explain, on the state whitened given those. */
  final double[] ownCoefficients;

  /** The whole drive has the covariance U₀ diag(G₀) U₀*. Row i holds U₀ left of its diagonal. */
  final double[][] coupling;

  // The second chain. Over the channels, a state's poles multiply to S = f w κ.
  final double[] poles;
  final double[] gains;

  // Derived: G_j, 1/√(G_{j−1}G_j), and for each channel G₀ and 1/√G₀.
  final double[] energies;
  final double[] scales;
  final double[] ownTotals;
  final double[] driveScales;

  RotationGrid(int order, int channels) {
    this.order = order;
    this.channels = channels;
    ownCoefficients = new double[channels * order];
    coupling = new double[channels][];
    for (int i = 0; i < channels; i++) {
      coupling[i] = new double[i];
    }
    poles = new double[channels * order];
    gains = new double[channels * order];
    energies = new double[channels * order];
    scales = new double[channels * order];
    ownTotals = new double[channels];
    driveScales = new double[channels];
  }

  /** Derives the first chain from the own coefficients and each channel's unexplained energy s. */
  void derive(double[] unexplained) {
    double[] own = ownCoefficients;
    for (int i = 0; i < channels; i++) {
      double energy = unexplained[i];
      int at = (i + 1) * order - 1;
      // Two states at a time halve the chain of dependent additions.
      for (; at > i * order; at -= 2) {
        double square = own[at] * own[at];
        energies[at] = energy;
        energies[at - 1] = energy + square;
        energy += square + own[at - 1] * own[at - 1];
      }
      if (at == i * order) {
        energies[at] = energy;
        energy += own[at] * own[at];
      }
      ownTotals[i] = energy;
      driveScales[i] = 1 / Math.sqrt(energy);
    }
    for (int at = 0; at < own.length; at++) {
      double energy = energies[at];
      scales[at] = 1 / Math.sqrt(energy * (energy + own[at] * own[at]));
    }
  }

  /** κ_j. */
  double cosine(int j) {
    double product = 1;
    for (int at = j; at < energies.length; at += order) {
      product *= energies[at] * scales[at];
    }
    return product;
  }

  /** Writes the unit direction in which a section listens, or the first axis if it is lost. */
  void direction(int j, double[] direction) {
    double passed = 1;
    double squares = 0;
    for (int i = 0; i < channels; i++) {
      direction[i] = passed * gains[i * order + j];
      squares += direction[i] * direction[i];
      passed *= poles[i * order + j];
    }
    double scale = 1 / Math.sqrt(squares);
    boolean lost = !(scale > 0 && scale < Double.POSITIVE_INFINITY);
    for (int i = 0; i < channels; i++) {
      direction[i] = lost ? (i == 0 ? 1 : 0) : scale * direction[i];
    }
  }

  /** Splits a section, given by its pole S and its unit direction, into its rotations. */
  void setSection(int j, double pole, double[] direction) {
    double gain = Math.sqrt(1 - pole * pole);
    double tail = pole;
    for (int i = channels - 1; i >= 0; i--) {
      double heard = gain * direction[i];
      double length = Math.sqrt(heard * heard + tail * tail);
      poles[i * order + j] = length > 0 ? tail / length : 1;
      gains[i * order + j] = length > 0 ? heard / length : 0;
      tail = length;
    }
  }

  boolean hasUnitRotations(int j) {
    for (int at = j; at < poles.length; at += order) {
      if (!(Math.abs(poles[at] * poles[at] + gains[at] * gains[at] - 1) < 1e-9)) {
        return false;
      }
    }
    return true;
  }

  void dropNegligible() {
    Underflow.dropNegligible(ownCoefficients);
    Underflow.dropNegligible(poles);
    Underflow.dropNegligible(gains);
  }

  void exchange(StateExchange state) {
    state.array("ownCoefficients", ownCoefficients);
    for (int i = 1; i < channels; i++) {
      state.array("channelCoupling." + i, coupling[i]);
    }
    state.array("rotationPoles", poles);
    state.array("rotationGains", gains);
    for (int j = 0; state.isRestoring() && j < order; j++) {
      if (!hasUnitRotations(j)) {
        throw state.refuse("rotationGains", "does not belong to rotations");
      }
    }
  }
}
