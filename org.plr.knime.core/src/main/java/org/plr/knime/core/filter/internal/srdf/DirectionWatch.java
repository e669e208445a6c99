package org.plr.knime.core.filter.internal.srdf;

import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.internal.StateExchange;

/**
 * Keeps the directions of an srdf with several channels sound on ill-conditioned data: a stuck
 * input, nearly equal channels or a huge value. It does nothing on ordinary data, whatever the
 * channels' units. Each {@link DirectionRepair} lies a multiple of n rows after the last, so that
 * on average it adds O(np²) to a row.
 */
final class DirectionWatch {
  /** What a kernel must do after a row. */
  enum Need {
    NOTHING,
    /** Set right, in O(np), what rounding has done to the poles and to the directions' lengths. */
    TIDYING,
    /** That, and then {@link DirectionWatch#repair}. */
    REPAIR
  }

  private static final double TOLERATED_ERROR = 1e-10;

  /** Rows that add less error than this are tidied up after only now and then. */
  private static final double ORDINARY_ERROR = 1e-12;

  private static final int ROWS_BETWEEN_TIDYING = 256;

  /** While a single row adds an error this large, a repair would be no better. */
  private static final double HOPELESS_ERROR = 1e-3;

  /** A repair must promise to shrink the error by this factor. */
  private static final double LEAST_BENEFIT = 300;

  private static final int ROWS_A_STATE_BETWEEN_REPAIRS = 100;

  /** The least share of a channel's energy that may be left unexplained. */
  private static final double LEAST_SHARE = 1e-17;

  /** A channel of zeros is taken to have this share of ρ² as its energy. */
  private static final double LEAST_SHARE_OF_PRIOR = 1e-6;

  private final double leastTotal;

  /** An estimate of the rounding error that the directions have gathered, at most 1. */
  private double error;

  private long rowsSinceRepair;

  DirectionWatch(double prior) {
    leastTotal = LEAST_SHARE_OF_PRIOR * prior * prior;
  }

  /**
   * Adds noise to each channel that holds nothing new above rounding level, as a constant or a
   * duplicate soon does. Its direction would be arbitrary and would spoil the other channels. The
   * noise is at most 3e-9 of the channel's norm over the filter's memory.
   *
   * @param totals the energy of each channel, the diagonal of Σ₀
   */
  void excite(double[] drive, double[] unexplained, double[] totals) {
    if (totals.length == 1) {
      return;
    }
    for (int i = 0; i < totals.length; i++) {
      double least = LEAST_SHARE * Math.max(totals[i], leastTotal);
      if (unexplained[i] < least) {
        drive[i] += Math.sqrt(least) * noise(unexplained[i], i);
      }
    }
  }

  /** Between −1 and 1, and a function of the state alone, so that resuming is exact. */
  private double noise(double energy, int channel) {
    long bits = Double.doubleToRawLongBits(energy) + rowsSinceRepair * 64 + channel;
    for (int round = 0; round < 3; round++) {
      bits = (bits ^ (bits >>> 29)) * 0x9E3779B97F4A7C15L;
    }
    return (double) bits * 0x1p-63;
  }

  /**
   * A row's error grows with how predictable a channel is, and with how far the row lies from the
   * earlier ones. The errors add up like a random walk.
   *
   * @param novelty the squared size of the whitened drive and state
   */
  Need afterRow(SrdfState state, double[] totals, double novelty) {
    if (totals.length == 1) {
      return Need.NOTHING;
    }
    double condition = novelty;
    for (int i = 0; i < totals.length; i++) {
      condition += totals[i] / state.driveEnergy[i];
    }
    double added = Math.min(Math.ulp(0.5) * condition, 1);
    error = Math.min(Math.sqrt(error * error + added * added), 1);
    rowsSinceRepair++;
    if (added <= HOPELESS_ERROR
        && error > Math.max(TOLERATED_ERROR, LEAST_BENEFIT * added)
        && rowsSinceRepair >= (long) ROWS_A_STATE_BETWEEN_REPAIRS * state.basis.order()) {
      return Need.REPAIR;
    }
    return added <= ORDINARY_ERROR && rowsSinceRepair % ROWS_BETWEEN_TIDYING != 0
        ? Need.NOTHING
        : Need.TIDYING;
  }

  /** The first repair meets a state that is still poorly conditioned; later ones finish the job. */
  void repair(SrdfState state) {
    double change = Math.min(DirectionRepair.apply(state), 1);
    error = Math.max(change, error / LEAST_BENEFIT);
    rowsSinceRepair = 0;
  }

  /** Any unit direction keeps the filter finite until a repair is possible. */
  static void replaceLostDirections(SrdfState state) {
    for (int j = 0; j < state.basis.order(); j++) {
      if (!state.hasUnitDirection(j)) {
        for (int i = 0; i < state.directions.length; i++) {
          ComplexVector original = state.basis.directions[i];
          state.directions[i].set(j, original.real[j], original.imaginaryAt(j));
        }
      }
    }
  }

  void exchange(StateExchange state) {
    error = state.number("directionError", error);
    rowsSinceRepair = state.count("rowsSinceRepair", rowsSinceRepair);
  }
}
