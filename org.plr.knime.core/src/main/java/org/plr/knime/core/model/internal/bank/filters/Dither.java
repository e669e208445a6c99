package org.plr.knime.core.model.internal.bank.filters;

/** Noise on a drive, too small to see. It keeps every direction excited, against wind-up. */
public final class Dither {
  private static final double SIZE = 1e-7;

  private Dither() {}

  /** Uniform within ±10⁻⁷ and a function of the index alone, so a resumed model repeats it. */
  public static double at(long index) {
    long bits = index * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    return SIZE * (bits * 0x1p-63);
  }
}
