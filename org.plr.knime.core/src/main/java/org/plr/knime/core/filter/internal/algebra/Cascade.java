package org.plr.knime.core.filter.internal.algebra;

import static org.plr.knime.core.filter.internal.algebra.Underflow.flush;

import java.util.Arrays;
import org.plr.knime.core.basis.TibBasis;

/** The sections of a TIB pair as plain arrays, for the kernels. Never changed once built. */
public final class Cascade {
  /** A coefficient this far below the largest changes no digit of any result. */
  private static final double NO_WEIGHT = 1e-30;

  /** λ. */
  public final ComplexVector poles;

  /** √(1 − |λ|²). */
  public final double[] gains;

  /** The unit row v of each section, by channel and then by section. */
  public final ComplexVector[] directions;

  public Cascade(TibBasis basis) {
    this(polesOf(basis), directionsOf(basis));
  }

  public Cascade(ComplexVector poles, ComplexVector[] directions) {
    this.poles = poles;
    this.directions = directions;
    gains = new double[poles.size()];
    for (int j = 0; j < gains.length; j++) {
      gains[j] = Math.sqrt(1 - poles.squaredMagnitude(j));
    }
  }

  public int order() {
    return gains.length;
  }

  public int channels() {
    return directions.length;
  }

  /** Whether each section listens to one channel only. */
  public boolean isAligned() {
    for (int j = 0; j < order(); j++) {
      int heard = 0;
      for (ComplexVector direction : directions) {
        heard += direction.squaredMagnitude(j) > 0 ? 1 : 0;
      }
      if (heard > 1) {
        return false;
      }
    }
    return true;
  }

  /**
   * How many leading states a prediction needs, since no state acts on an earlier one. The drive
   * travels down the cascade at a bounded speed, so after t rows they are O(t) at any order.
   */
  public static int statesWithWeight(double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, Math.abs(weight));
    }
    int count = weights.length;
    while (count > 1 && Math.abs(weights[count - 1]) <= NO_WEIGHT * largest) {
      count--;
    }
    return count;
  }

  public static int statesWithWeight(ComplexVector weights) {
    return Math.max(statesWithWeight(weights.real), statesWithWeight(weights.imaginary));
  }

  /** Each target's weights, cut after the last state that any target needs. */
  public static ComplexVector[] neededWeights(ComplexVector[] weights) {
    int needed = Arrays.stream(weights).mapToInt(Cascade::statesWithWeight).max().orElseThrow();
    return Arrays.stream(weights).map(each -> each.leading(needed)).toArray(ComplexVector[]::new);
  }

  private static ComplexVector polesOf(TibBasis basis) {
    ComplexVector poles = new ComplexVector(basis.order(), !basis.isReal());
    for (int j = 0; j < basis.order(); j++) {
      poles.set(j, basis.poles().get(j).real(), basis.poles().get(j).imaginary());
    }
    return poles;
  }

  private static ComplexVector[] directionsOf(TibBasis basis) {
    ComplexVector[] directions =
        ComplexVector.array(basis.channels(), basis.order(), !basis.isReal());
    for (int j = 0; j < basis.order(); j++) {
      double[] direction = basis.direction(j);
      for (int i = 0; i < directions.length; i++) {
        directions[i].set(j, direction[2 * i], direction[2 * i + 1]);
      }
    }
    return directions;
  }

  /** z ← Az + bx, on as many leading states as z has. Uses the signal x as workspace. */
  public void advance(ComplexVector state, ComplexVector signal) {
    if (state.isComplex()) {
      for (int j = 0; j < state.size(); j++) {
        advanceSection(j, state, signal);
        state.set(j, flush(state.real[j]), flush(state.imaginary[j]));
      }
    } else {
      advanceReal(state.real, signal.real);
    }
  }

  /** One section of {@link #advance}, for a complex state and signal. */
  public void advanceSection(int j, ComplexVector state, ComplexVector signal) {
    advanceSection(poles, gains, directions, j, state, signal);
  }

  /** The same for a cascade whose sections change from row to row. */
  public static void advanceSection(
      ComplexVector poles,
      double[] gains,
      ComplexVector[] directions,
      int j,
      ComplexVector state,
      ComplexVector signal) {
    double heardRe = 0;
    double heardIm = 0;
    for (int i = 0; i < directions.length; i++) {
      double re = directions[i].real[j];
      double im = directions[i].imaginaryAt(j);
      heardRe += re * signal.real[i] - im * signal.imaginary[i];
      heardIm += re * signal.imaginary[i] + im * signal.real[i];
    }
    double poleRe = poles.real[j];
    double poleIm = poles.imaginaryAt(j);
    double oldRe = state.real[j];
    double oldIm = state.imaginary[j];
    state.real[j] = poleRe * oldRe - poleIm * oldIm + gains[j] * heardRe;
    state.imaginary[j] = poleRe * oldIm + poleIm * oldRe + gains[j] * heardIm;
    double passedRe = gains[j] * oldRe - (poleRe * heardRe + poleIm * heardIm);
    double passedIm = gains[j] * oldIm - (poleRe * heardIm - poleIm * heardRe);
    for (int i = 0; i < directions.length; i++) {
      double re = directions[i].real[j];
      double im = directions[i].imaginaryAt(j);
      // Taking out what was heard first is exact where the section listens to one channel.
      signal.real[i] =
          signal.real[i] - (re * heardRe + im * heardIm) + (re * passedRe + im * passedIm);
      signal.imaginary[i] =
          signal.imaginary[i] - (re * heardIm - im * heardRe) + (re * passedIm - im * passedRe);
    }
  }

  private void advanceOneChannel(double[] state, double drive) {
    double[] pole = poles.real;
    double[] sign = directions[0].real;
    double signal = drive;
    for (int j = 0; j < state.length; j++) {
      double old = state[j];
      double gain = sign[j] * gains[j];
      state[j] = flush(pole[j] * old + gain * signal);
      signal = gain * old - pole[j] * signal;
    }
  }

  /** As {@link #advance}, on the real parts alone. */
  private void advanceReal(double[] state, double[] signal) {
    if (signal.length == 1) {
      advanceOneChannel(state, signal[0]);
      return;
    }
    double[] pole = poles.real;
    for (int j = 0; j < state.length; j++) {
      double heard = 0;
      for (int i = 0; i < signal.length; i++) {
        heard += directions[i].real[j] * signal[i];
      }
      double passed = gains[j] * state[j] - pole[j] * heard;
      state[j] = flush(pole[j] * state[j] + gains[j] * heard);
      for (int i = 0; i < signal.length; i++) {
        double share = directions[i].real[j];
        signal[i] = signal[i] - share * heard + share * passed;
      }
    }
  }
}
