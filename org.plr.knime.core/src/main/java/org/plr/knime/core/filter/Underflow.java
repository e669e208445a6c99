package org.plr.knime.core.filter;

/**
 * Keeps a forgetting filter finite and fast when its input goes flat. Left alone, the state would
 * decay into subnormal numbers, which many processors handle a hundred times more slowly, and then
 * to zero, where the filter divides by it.
 */
final class Underflow {
  /** The least energy that a drive channel or a whitened state is taken to have. */
  static final double LEAST_ENERGY = 1e-100;

  private static final double SHIFT = 0x1p-270;

  private Underflow() {}

  /** Rounds to a multiple of about 1e-97, without a branch. Values above 1e-64 are unchanged. */
  static double flush(double value) {
    return (value + SHIFT) - SHIFT;
  }
}
