package org.plr.knime.core.model.internal.plant.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the inputs leave unexplained, as the process v = Σ φᵢ v₋ᵢ + e − θ e₋₁. The one moving
 * average term lets it be a slow drift under a noisy sensor.
 */
public final class Disturbance {
  public static final Disturbance WHITE = new Disturbance(new double[0], 0);

  private static final int MOST_DOUBLINGS = 16;

  private final double[] autoregression;
  private final double smoothing;

  /** Takes φ, which must be stationary, and θ. */
  public Disturbance(double[] autoregression, double smoothing) {
    this.autoregression = autoregression;
    this.smoothing = smoothing;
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
    double[] angles = Lattice.angles(denominator);
    angles[0] = Lattice.bounded(angles[0] - Math.log(factor) / 2);
    return new Disturbance(withPoles(angles).autoregression, smoothing);
  }

  public int order() {
    return autoregression.length;
  }

  /** θ. */
  public double smoothing() {
    return smoothing;
  }

  /** The sum of an innovation's effects on all later rows. */
  double lastingEffect() {
    return (1 - smoothing) / (1 - Vectors.sum(autoregression));
  }

  public int parameters() {
    return order() + (smoothing == 0 ? 0 : 1);
  }

  /** The innovations of a signal that has no gaps and was 0 before its first row. */
  public double[] innovations(double[] signal) {
    double[] result = signal.clone();
    for (int lag = 1; lag <= order(); lag++) {
      for (int row = lag; row < result.length; row++) {
        result[row] -= autoregression[lag - 1] * signal[row - lag];
      }
    }
    for (int row = 1; row < result.length && smoothing != 0; row++) {
      result[row] += smoothing * result[row - 1] + Vectors.TINY;
    }
    return result;
  }

  /** The first column of the transition matrix, which otherwise moves each state up by one. */
  double[] transition() {
    return Arrays.copyOf(autoregression, Math.max(order(), smoothing == 0 ? 1 : 2));
  }

  /** What an innovation adds to the state, whose first element is v. */
  double[] loading() {
    double[] loading = new double[transition().length];
    loading[0] = 1;
    if (smoothing != 0) {
      loading[1] = -smoothing;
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
