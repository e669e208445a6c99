package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * The normalised lattice of Gray and Markel (1975): an input balanced realisation of 1/A(q), which
 * spans the same functions as the TIB cascade with A's poles. Its reflection coefficients are k =
 * tanh θ, so every choice of the angles θ is stable, and two real poles can turn into a complex
 * pair as they move. The first m states span the numerators of m coefficients. O(n) a row.
 */
public final class Lattice {
  static final double GREATEST_ANGLE = 13;

  private final double[] sines;
  private final double[] cosines;
  private double lifetime = Double.NaN;

  /** Sections beyond the angles have their poles at zero. */
  public Lattice(double[] angles, int sections) {
    sines = new double[Math.max(sections, angles.length)];
    cosines = new double[sines.length];
    Arrays.fill(cosines, 1);
    for (int j = 0; j < angles.length; j++) {
      double growth = Math.exp(angles[j]);
      cosines[j] = 2 / (growth + 1 / growth);
      sines[j] = (growth - 1 / growth) * cosines[j] / 2;
    }
  }

  /** The state after the drive has stood at a level for ever. */
  public double[] rest(double level) {
    double[] state = new double[sines.length];
    double value = level;
    for (int j = state.length - 1; j >= 0; j--) {
      value *= (1 - sines[j]) / cosines[j];
      state[j] = value;
    }
    return state;
  }

  public void advance(double[] state, double drive) {
    int last = state.length - 1;
    double forward = cosines[last] * (drive + Vectors.TINY) - sines[last] * state[last];
    for (int j = last - 1; j >= 0; j--) {
      state[j + 1] = sines[j] * forward + cosines[j] * state[j];
      forward = cosines[j] * forward - sines[j] * state[j];
    }
    state[0] = forward;
  }

  /** Writes the first states for some rows, from rest at a level. */
  public void run(double[] drive, int from, int to, double level, double[][] states) {
    double[] state = rest(level);
    if (state.length == 1) {
      runOne(drive, from, to, state[0], states[0]);
      return;
    }
    if (state.length == 2) {
      runTwo(drive, from, to, state, states);
      return;
    }
    for (int row = from; row < to; row++) {
      advance(state, drive[row]);
      for (int j = 0; j < states.length; j++) {
        states[j][row] = state[j];
      }
    }
  }

  private void runOne(double[] drive, int from, int to, double start, double[] states) {
    double sine = sines[0];
    double cosine = cosines[0];
    double state = start;
    for (int row = from; row < to; row++) {
      state = cosine * (drive[row] + Vectors.TINY) - sine * state;
      states[row] = state;
    }
  }

  /** Most plants have one or two sections, whose states then stay in registers. */
  private void runTwo(double[] drive, int from, int to, double[] start, double[][] states) {
    double first = start[0];
    double second = start[1];
    double[] firsts = states[0];
    double[] seconds = states.length > 1 ? states[1] : firsts;
    for (int row = from; row < to; row++) {
      double forward = cosines[1] * (drive[row] + Vectors.TINY) - sines[1] * second;
      second = sines[0] * forward + cosines[0] * first;
      first = cosines[0] * forward - sines[0] * first;
      seconds[row] = second;
      firsts[row] = first;
    }
  }

  /** About the sum of the time constants, in rows: half the all-pass delay at frequency 0. */
  public double memory() {
    double delay = 0;
    for (int j = 0; j < sines.length; j++) {
      double ratio = (1 - sines[j]) / cosines[j];
      delay = (delay + 1) * ratio * ratio;
    }
    return delay / 2;
  }

  /** About the time constant of the slowest pole, ringing or not, in rows. */
  public double lifetime() {
    if (Double.isNaN(lifetime)) {
      lifetime = sines.length == 1 ? -1 / Math.log(Math.abs(sines[0])) : lifetimeBySquaring();
    }
    return lifetime;
  }

  private double lifetimeBySquaring() {
    int size = sines.length;
    DMatrixRMaj power = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      double[] state = new double[size];
      state[j] = 1;
      advance(state, 0);
      System.arraycopy(state, 0, power.data, j * size, size);
    }
    DMatrixRMaj square = new DMatrixRMaj(size, size);
    double rows = 1;
    for (; CommonOps_DDRM.elementMaxAbs(power) > 1e-2 && rows < 1e9; rows *= 2) {
      CommonOps_DDRM.mult(power, power, square);
      power.setTo(square);
    }
    return rows / -Math.log(Math.min(0.5, NormOps_DDRM.normF(power)));
  }

  /** The transfer function of a weighted sum of the states, where a row's delay is {@code lag}. */
  Complex transfer(double[] taps, Complex lag) {
    Complex forward = Complex.ONE;
    Complex backward = Complex.ONE;
    Complex sum = Complex.ZERO;
    for (int j = 0; j < sines.length; j++) {
      sum = (j < taps.length ? sum.add(backward.multiply(taps[j])) : sum).multiply(cosines[j]);
      Complex delayed = backward.multiply(lag);
      backward = delayed.add(forward.multiply(sines[j]));
      forward = forward.add(delayed.multiply(sines[j]));
    }
    return sum.divide(forward);
  }

  /** The coefficients of A(q) − q⁻¹ Σ taps[j] Bⱼ(q), where state j is Bⱼ/A times the drive. */
  public double[] denominator(double... taps) {
    int order = sines.length;
    double[] forward = new double[order + 1];
    double[] fedBack = new double[order + 1];
    forward[0] = 1;
    for (int j = 0; j < order; j++) {
      double[] before = forward.clone();
      for (int i = 1; i <= j + 1; i++) {
        double backward = before[j + 1 - i];
        fedBack[i] = cosines[j] * (fedBack[i] + (j < taps.length ? taps[j] * backward : 0));
        forward[i] += sines[j] * backward;
      }
    }
    Vectors.add(forward, -1, fedBack);
    return forward;
  }

  /** The angles of a denominator. Poles outside the unit circle pull all of them inward. */
  public static double[] angles(double[] denominator) {
    for (double shrink = 1e-9; shrink < 1; shrink = Math.max(1e-4, 3 * shrink)) {
      double[] angles = stepDown(denominator, 1 - shrink);
      if (Double.isFinite(Vectors.sum(angles))) {
        return angles;
      }
    }
    return new double[denominator.length - 1];
  }

  private static double[] stepDown(double[] denominator, double radius) {
    double[] current = denominator.clone();
    double power = 1;
    for (int i = 1; i < current.length; i++) {
      power *= radius;
      current[i] *= power;
    }
    double[] angles = new double[current.length - 1];
    for (int order = angles.length; order > 0; order--) {
      double sine = current[order];
      angles[order - 1] = bounded(Math.log((1 + sine) / (1 - sine)) / 2);
      double[] before = current.clone();
      for (int i = 1; i < order; i++) {
        current[i] = (before[i] - sine * before[order - i]) / (1 - sine * sine);
      }
    }
    return angles;
  }

  /** Angles whose slowest pole lasts about so many times as long. Takes one or more. */
  public static double[] slower(double[] angles, double factor) {
    double[] moved = angles.clone();
    moved[0] = bounded(moved[0] - Math.log(factor) / 2);
    return moved;
  }

  static double bounded(double angle) {
    return Math.max(-GREATEST_ANGLE, Math.min(GREATEST_ANGLE, angle));
  }
}
