package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * One path from an input to a column: a delay, perhaps an integrator, and a weighted sum of the
 * states of a {@link Lattice}. A delay between two rows shares the input out between them.
 * Immutable; the arrays are shared.
 */
public final class Term {
  private final int input;
  private final double delay;
  private final boolean delayHeld;
  private final boolean integrating;
  private final double[] angles;
  private final double[] taps;
  private final Lattice lattice;

  private Term(
      int input,
      double delay,
      boolean delayHeld,
      boolean integrating,
      double[] angles,
      double[] taps,
      Lattice lattice) {
    this.input = input;
    this.delay = delay;
    this.delayHeld = delayHeld;
    this.integrating = integrating;
    this.angles = angles;
    this.taps = taps;
    this.lattice = lattice;
  }

  /** An effect that is all there at one lag. */
  public static Term immediate(int input, double delay) {
    return new Term(
        input, delay, false, false, new double[0], new double[1], new Lattice(new double[0], 1));
  }

  public int input() {
    return input;
  }

  /** The first lag with an effect. */
  public double delay() {
    return delay;
  }

  public boolean isIntegrating() {
    return integrating;
  }

  /** The poles besides an integrator. */
  public int order() {
    return angles.length;
  }

  public boolean isDynamic() {
    return integrating || angles.length > 0;
  }

  /** Otherwise it has no poles to trade the delay against, or a tap to spare for a fraction. */
  public boolean hasFreeDelay() {
    return !delayHeld && isDynamic() && taps.length <= Math.max(1, angles.length);
  }

  public double[] angles() {
    return angles;
  }

  public double[] taps() {
    return taps;
  }

  public Lattice lattice() {
    return lattice;
  }

  public Term withDelay(double rows) {
    return new Term(input, rows, delayHeld, integrating, angles, taps, lattice);
  }

  /** With a delay that no fit moves. */
  public Term withDelayHeld(double rows) {
    return new Term(input, rows, true, integrating, angles, taps, lattice);
  }

  public Term withIntegrator() {
    return new Term(input, delay, delayHeld, true, angles, taps, lattice);
  }

  public Term withAngles(double[] values) {
    return new Term(
        input, delay, delayHeld, integrating, values, taps, new Lattice(values, taps.length));
  }

  public Term withTaps(double[] values) {
    Lattice sections = values.length == taps.length ? lattice : new Lattice(angles, values.length);
    return new Term(input, delay, delayHeld, integrating, angles, values, sections);
  }

  /** With so many coefficients in the numerator, yet to be fitted. */
  public Term withTaps(int count) {
    return withTaps(new double[count]);
  }

  /** With one more real pole, of this time constant in rows. */
  public Term withLag(double timeConstant) {
    double pole = Math.exp(-1 / timeConstant);
    double[] before = new Lattice(angles, 0).denominator();
    double[] product = Arrays.copyOf(before, before.length + 1);
    for (int i = 0; i < before.length; i++) {
      product[i + 1] -= pole * before[i];
    }
    return withAngles(Lattice.angles(product));
  }

  /** The tapped states. Each run begins at rest under its first value. */
  double[][] states(double[] signal, int[] runs) {
    double[][] states = new double[taps.length][signal.length];
    double[] drive = new double[signal.length];
    int whole = (int) delay;
    double part = delay - whole;
    for (int run = 0; run + 1 < runs.length; run++) {
      int from = runs[run];
      int to = runs[run + 1];
      double[] source = integrating ? accumulated(signal, from, to) : signal;
      Arrays.fill(drive, from, Math.min(to, from + whole + 1), source[from]);
      for (int row = from + whole + 1; row < to; row++) {
        drive[row] = (1 - part) * source[row - whole] + part * source[row - whole - 1];
      }
      lattice.run(drive, from, to, source[from], states);
      if (integrating) {
        addRamp(states, lattice.rest(signal[from]), from, to);
      }
    }
    return states;
  }

  /** Under its first value an integrator has been rising steadily all along. */
  private static void addRamp(double[][] states, double[] slopes, int from, int to) {
    for (int j = 0; j < states.length; j++) {
      for (int row = from; row < to; row++) {
        states[j][row] += slopes[j] * (row - from);
      }
    }
  }

  private static double[] accumulated(double[] signal, int from, int to) {
    double[] sums = new double[to];
    for (int row = from + 1; row < to; row++) {
      sums[row] = sums[row - 1] + signal[row] - signal[from];
    }
    return sums;
  }

  /** The output for an input signal. */
  public double[] run(double[] signal, int[] runs) {
    double[][] states = states(signal, runs);
    double[] output = new double[signal.length];
    for (int j = 0; j < taps.length; j++) {
      Vectors.add(output, taps[j], states[j]);
    }
    return output;
  }

  /** Columns that span the free responses, which begin anew at the first row of each run. */
  double[][] freeResponses(Experiment experiment, int length) {
    double[][] states = new double[angles.length][length];
    double[] pulses = new double[length];
    Lattice poles = new Lattice(angles, 0);
    for (int run = 0; run < experiment.runCount() && angles.length > 0; run++) {
      int from = experiment.firstRow(run);
      int to = run + 1 == experiment.runCount() ? length : experiment.runs()[run + 1];
      if (from < to) {
        pulses[from] = 1;
        poles.run(pulses, from, to, 0, states);
      }
    }
    return states;
  }

  /** The transfer function at a frequency in cycles a row. */
  public Complex transfer(double frequency) {
    double angle = -2 * Math.PI * frequency;
    Complex lag = new Complex(Math.cos(angle), Math.sin(angle));
    double whole = Math.floor(delay);
    Complex value =
        lattice
            .transfer(taps, lag)
            .multiply(lag.multiply(delay - whole).add(1 + whole - delay))
            .multiply(new Complex(Math.cos(angle * whole), Math.sin(angle * whole)));
    return integrating ? value.divide(Complex.ONE.subtract(lag)) : value;
  }

  /** Where the step response ends; for an integrator, its final rise a row. */
  public double gain() {
    return Vectors.dot(taps, lattice.rest(1));
  }
}
