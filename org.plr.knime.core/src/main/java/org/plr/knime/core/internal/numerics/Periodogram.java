package org.plr.knime.core.internal.numerics;

/** The power of some values at each frequency. */
public final class Periodogram {
  private Periodogram() {}

  /**
   * At 0, 1 … size/2 cycles in {@code size} rows, by the fast Fourier transform.
   *
   * @param size a power of two, up to which the values are padded with zeros
   */
  public static double[] of(double[] values, int size) {
    double[] real = new double[size];
    double[] imaginary = new double[size];
    for (int row = 0; row < values.length; row++) {
      real[Integer.reverse(row) >>> (1 + Integer.numberOfLeadingZeros(size))] = values[row];
    }
    double[] cosines = new double[size / 2 + 1];
    double[] sines = new double[cosines.length];
    cosines[0] = 1;
    for (int half = 1; half < size; half *= 2) {
      double turnCosine = Math.cos(Math.PI / half);
      double turnSine = Math.sin(Math.PI / half);
      for (int offset = 1; offset < half; offset++) {
        cosines[offset] = cosines[offset - 1] * turnCosine - sines[offset - 1] * turnSine;
        sines[offset] = sines[offset - 1] * turnCosine + cosines[offset - 1] * turnSine;
      }
      // Block by block, so that memory is read in order.
      for (int block = 0; block < size; block += 2 * half) {
        for (int offset = 0; offset < half; offset++) {
          int low = block + offset;
          int high = low + half;
          double turnedReal = cosines[offset] * real[high] - sines[offset] * imaginary[high];
          double turnedImaginary = sines[offset] * real[high] + cosines[offset] * imaginary[high];
          real[high] = real[low] - turnedReal;
          imaginary[high] = imaginary[low] - turnedImaginary;
          real[low] += turnedReal;
          imaginary[low] += turnedImaginary;
        }
      }
    }
    double[] power = new double[size / 2 + 1];
    for (int bin = 0; bin < power.length; bin++) {
      power[bin] = real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
    }
    return power;
  }

  /** At one frequency, in cycles a row, by the recurrence of Goertzel (1958). */
  public static double at(double[] values, double frequency) {
    double twice = 2 * Math.cos(2 * Math.PI * frequency);
    double last = 0;
    double before = 0;
    for (double value : values) {
      double next = value - before + twice * last;
      before = last;
      last = next;
    }
    return last * last + before * before - twice * last * before;
  }
}
