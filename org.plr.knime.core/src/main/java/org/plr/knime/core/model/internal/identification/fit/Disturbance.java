package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * What the inputs leave unexplained, as the process v = Σ φᵢ v₋ᵢ + e − Σ θᵢ e₋ᵢ. One moving average
 * term lets it be a slow drift under a noisy sensor, and two a smooth one.
 */
public final class Disturbance {
  public static final Disturbance WHITE = new Disturbance(new double[0], 0);

  private static final int MOST_DOUBLINGS = 16;

  private final double[] autoregression;
  private final double[] smoothings;

  /** Takes φ, which must be stationary, and θ. */
  public Disturbance(double[] autoregression, double smoothing) {
    this(autoregression, smoothing == 0 ? new double[0] : new double[] {smoothing});
  }

  private Disturbance(double[] autoregression, double[] smoothings) {
    this.autoregression = autoregression;
    this.smoothings = smoothings;
  }

  /**
   * White noise on a drift that keeps its level for {@code memory} rows and its slope for {@code
   * course} rows. The two are equally strong at the corner, in radians a row.
   */
  static Disturbance smoothDrift(double memory, double course, double corner) {
    double level = Math.exp(-1 / memory);
    double slope = Math.exp(-1 / course);
    double turn = corner / Math.sqrt(2);
    double radius = Math.exp(-turn);
    return new Disturbance(
        new double[] {level + slope, -level * slope},
        new double[] {2 * radius * Math.cos(turn), -radius * radius});
  }

  /** The autoregression with a lattice's poles. */
  public static Disturbance withPoles(double[] angles) {
    double[] denominator = new Lattice(angles, 0).denominator();
    return new Disturbance(Arrays.stream(denominator).skip(1).map(value -> -value).toArray(), 0);
  }

  /** One like this, whose slow part lasts so many times as long. Takes an order of 1 or more. */
  public Disturbance slower(double factor) {
    double[] denominator = new double[order() + 1];
    Arrays.setAll(denominator, lag -> lag == 0 ? 1 : -autoregression[lag - 1]);
    double[] angles = Lattice.slower(Lattice.angles(denominator), factor);
    return new Disturbance(withPoles(angles).autoregression, smoothings);
  }

  public int order() {
    return autoregression.length;
  }

  /** The sum of the θ. */
  public double smoothing() {
    return Vectors.sum(smoothings);
  }

  /** The sum of an innovation's effects on all later rows. */
  double lastingEffect() {
    return (1 - smoothing()) / (1 - Vectors.sum(autoregression));
  }

  public int parameters() {
    return order() + smoothings.length;
  }

  /** The innovations of a signal that has no gaps and was 0 before its first row. */
  public double[] innovations(double[] signal) {
    double[] result = signal.clone();
    for (int lag = 1; lag <= order(); lag++) {
      for (int row = lag; row < result.length; row++) {
        result[row] -= autoregression[lag - 1] * signal[row - lag];
      }
    }
    for (int row = 1; row < result.length && smoothings.length > 0; row++) {
      for (int lag = 1; lag <= Math.min(row, smoothings.length); lag++) {
        result[row] += smoothings[lag - 1] * result[row - lag] + Vectors.TINY;
      }
    }
    return result;
  }

  /** The first column of the transition matrix, which otherwise moves each state up by one. */
  double[] transition() {
    return Arrays.copyOf(autoregression, Math.max(order(), 1 + smoothings.length));
  }

  /** What an innovation adds to the state, whose first element is v. */
  double[] loading() {
    double[] loading = new double[transition().length];
    loading[0] = 1;
    for (int lag = 1; lag <= smoothings.length; lag++) {
      loading[lag] = -smoothings[lag - 1];
    }
    return loading;
  }

  /** The state's lasting covariance for innovations of variance 1, row by row. */
  double[] covariance() {
    double[] transition = transition();
    double[] loading = loading();
    int size = transition.length;
    DMatrixRMaj power = new DMatrixRMaj(size, size);
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        power.set(i, j, j == 0 ? transition[i] : j == i + 1 ? 1 : 0);
        sum.set(i, j, loading[i] * loading[j]);
      }
    }
    DMatrixRMaj product = new DMatrixRMaj(size, size);
    for (int i = 0; i < MOST_DOUBLINGS && CommonOps_DDRM.elementMaxAbs(power) > 1e-6; i++) {
      CommonOps_DDRM.mult(power, sum, product);
      CommonOps_DDRM.multAddTransB(product, power, sum);
      CommonOps_DDRM.mult(power, power, product);
      power.setTo(product);
    }
    return sum.data;
  }
}
