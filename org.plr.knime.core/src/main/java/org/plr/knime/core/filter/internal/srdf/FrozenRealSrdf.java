package org.plr.knime.core.filter.internal.srdf;

import static org.plr.knime.core.filter.internal.algebra.Underflow.flush;

import java.util.Arrays;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/** A frozen srdf on real poles and series. It runs on R⁻¹z, in O(np) a step. */
final class FrozenRealSrdf implements FrozenFilter {
  private final Chains chains;

  /** The row that predicts each target from the state. It may be the longer of the two. */
  private final double[][] weights;

  private final double[] state;
  private final double[] ownDrives;

  /** It keeps as many leading states as there are coefficients. */
  FrozenRealSrdf(SrdfState source, RotationGrid grid, ComplexVector[] coefficients) {
    int kept = coefficients[0].size();
    double root = Math.sqrt(source.forgetting);
    chains = new Chains(source, grid, kept);
    weights = new double[coefficients.length][];
    Arrays.setAll(weights, target -> coefficients[target].times(1 / root).real);
    state = source.whitenedState.leading(kept).times(root).real;
    ownDrives = new double[grid.channels];
  }

  private FrozenRealSrdf(FrozenRealSrdf other, double[] state) {
    chains = other.chains;
    weights = other.weights;
    this.state = state;
    ownDrives = new double[other.ownDrives.length];
  }

  @Override
  public void predict(double[] predictions) {
    for (int target = 0; target < weights.length; target++) {
      predictions[target] = ComplexVector.dot(state, weights[target]);
    }
  }

  @Override
  public void advance(double[] drive) {
    for (int i = 0; i < ownDrives.length; i++) {
      double own = chains.rootForgetting * drive[i];
      for (int earlier = 0; earlier < i; earlier++) {
        own -= chains.coupling[i][earlier] * ownDrives[earlier];
      }
      ownDrives[i] = own;
    }
    if (ownDrives.length == 1) {
      chains.advanceOneChannel(state, ownDrives[0]);
    } else {
      chains.advance(state, ownDrives);
    }
  }

  @Override
  public FrozenFilter copy() {
    return new FrozenRealSrdf(this, state.clone());
  }

  @Override
  public FrozenFilter atRest() {
    return new FrozenRealSrdf(this, new double[state.length]);
  }

  @Override
  public FrozenFilter predictorAtRest() {
    int reached = Arrays.stream(weights).mapToInt(Cascade::statesWithWeight).max().orElseThrow();
    return new FrozenRealSrdf(this, new double[Math.min(reached, state.length)]);
  }

  @Override
  public double[] whitenedState() {
    return state;
  }

  /** The grid's rotations at one row, and then √δ times the Cholesky factor L of I + uu*. */
  private static final class Chains {
    final double rootForgetting;
    final double[][] coupling;
    private final double[] driveScales;

    // By channel and state.
    private final double[][] own;
    private final double[][] cosines;
    private final double[][] slopes;
    private final double[][] poles;
    private final double[][] gains;

    // The diagonal of √δ L, and the two factors of what lies below it.
    private final double[] diagonal;
    private final double[] spread;
    private final double[] feedback;

    Chains(SrdfState source, RotationGrid grid, int kept) {
      rootForgetting = Math.sqrt(source.forgetting);
      coupling = new double[grid.channels][];
      Arrays.setAll(coupling, i -> grid.coupling[i].clone());
      driveScales = grid.driveScales.clone();
      own = leading(grid, grid.ownCoefficients, kept);
      cosines = leading(grid, grid.energies, kept);
      slopes = leading(grid, grid.scales, kept);
      poles = leading(grid, grid.poles, kept);
      gains = leading(grid, grid.gains, kept);
      for (int i = 0; i < grid.channels; i++) {
        for (int j = 0; j < kept; j++) {
          cosines[i][j] *= slopes[i][j];
          slopes[i][j] *= own[i][j];
        }
      }
      diagonal = new double[kept];
      spread = new double[kept];
      feedback = new double[kept];
      double sum = 1;
      for (int j = 0; j < kept; j++) {
        double value = source.whitenedState.real[j];
        double wider = sum + value * value;
        double growth = Math.sqrt(wider / sum);
        diagonal[j] = rootForgetting * growth;
        spread[j] = rootForgetting * value;
        feedback[j] = value * growth / wider;
        sum = wider;
      }
    }

    private static double[][] leading(RotationGrid grid, double[] values, int kept) {
      double[][] parts = new double[grid.channels][];
      Arrays.setAll(parts, i -> Arrays.copyOfRange(values, i * grid.order, i * grid.order + kept));
      return parts;
    }

    /** As {@link #advance} in a single loop, which is what counts for the many small filters. */
    void advanceOneChannel(double[] state, double drive) {
      double[] coefficients = own[0];
      double[] cosine = cosines[0];
      double[] slope = slopes[0];
      double[] pole = poles[0];
      double[] gain = gains[0];
      double left = drive;
      double signal = drive * driveScales[0];
      double fedBack = 0;
      for (int j = 0; j < state.length; j++) {
        left -= coefficients[j] * state[j];
        double conditioned = cosine[j] * state[j] - slope[j] * left;
        double next = pole[j] * conditioned + gain[j] * signal;
        signal = gain[j] * conditioned - pole[j] * signal;
        state[j] = flush(diagonal[j] * next + spread[j] * fedBack);
        fedBack += feedback[j] * next;
      }
    }

    void advance(double[] state, double[] ownDrives) {
      for (int i = 0; i < ownDrives.length; i++) {
        condition(state, ownDrives[i], own[i], cosines[i], slopes[i]);
      }
      for (int i = ownDrives.length - 1; i >= 0; i--) {
        cascade(state, ownDrives[i] * driveScales[i], poles[i], gains[i]);
      }
      double fedBack = 0;
      for (int j = 0; j < state.length; j++) {
        double next = state[j];
        state[j] = flush(diagonal[j] * next + spread[j] * fedBack);
        fedBack += feedback[j] * next;
      }
    }

    private static void condition(
        double[] state, double drive, double[] coefficients, double[] cosine, double[] slope) {
      double left = drive;
      for (int j = 0; j < state.length; j++) {
        left -= coefficients[j] * state[j];
        state[j] = cosine[j] * state[j] - slope[j] * left;
      }
    }

    private static void cascade(double[] state, double drive, double[] pole, double[] gain) {
      double signal = drive;
      for (int j = 0; j < state.length; j++) {
        double value = state[j];
        state[j] = pole[j] * value + gain[j] * signal;
        signal = gain[j] * value - pole[j] * signal;
      }
    }
  }
}
