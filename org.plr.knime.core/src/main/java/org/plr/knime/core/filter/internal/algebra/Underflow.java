package org.plr.knime.core.filter.internal.algebra;

/**
 * Keeps a forgetting filter finite and fast when its input goes flat. Left alone, the state would
 * decay into subnormal numbers, which many processors handle a hundred times more slowly, and then
 * to zero, where the filter divides by it.
 */
public final class Underflow {
  /** The least energy that a drive channel, or a direction of the state, is taken to have. */
  public static final double LEAST_ENERGY = 1e-70;

  private static final double SHIFT = 0x1p-270;
  private static final double NEGLIGIBLE = 0x1p-290;
  private static final double FLAT = 1e-50;

  private Underflow() {}

  /** Rounds to a multiple of about 1e-97, without a branch. Values above 1e-64 are unchanged. */
  public static double flush(double value) {
    return (value + SHIFT) - SHIFT;
  }

  /** Whether a drive or a prediction error is too small to keep the state from decaying. */
  public static boolean isFlat(double value) {
    return Math.abs(value) < FLAT;
  }

  /** Sets values below about 1e-87 to zero, in a loop that C2 vectorizes. */
  public static void dropNegligible(double[] values) {
    for (int j = 0; j < values.length; j++) {
      double value = values[j];
      double clamped = 0.5 * (Math.abs(value + NEGLIGIBLE) - Math.abs(value - NEGLIGIBLE));
      values[j] = flush(value - clamped);
    }
  }
}
