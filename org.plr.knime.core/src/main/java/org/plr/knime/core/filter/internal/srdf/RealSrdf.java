package org.plr.knime.core.filter.internal.srdf;

import static org.plr.knime.core.filter.internal.algebra.Underflow.flush;
import static org.plr.knime.core.filter.internal.algebra.Underflow.isFlat;

import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.internal.StateExchange;

/**
 * The srdf kernel for several real channels, O(np) a row. It runs on a {@link RotationGrid}; the
 * state's own k, U and directions are brought up to date only when something reads them.
 *
 * <p>The serial sweeps, two for each channel, only multiply and add. They leave each rotation
 * unscaled, and the roots are taken for all channels at once in loops that C2 vectorizes.
 */
final class RealSrdf extends Srdf.Nested {
  private final int order;
  private final int channels;
  private final double rootForgetting;
  private final RotationGrid grid;
  private final double[] whitened;

  /** ν, on its way through the two chains. */
  private final double[] conditioned;

  // For each rotation of either chain, the product of the leverage sums before and after it.
  private final double[] spans;
  private final double[] cascadeSpans;

  // By channel: the drive less what the earlier channels explain, and 1 + their share of |h₀|².
  private final double[] ownDrives;
  private final double[] startSums;

  /** The diagonal of Σ₀. */
  private final double[] driveTotals;

  private final double[] direction;
  private double leverage;

  RealSrdf(SrdfState state) {
    super(state);
    order = state.basis.order();
    channels = state.basis.channels();
    rootForgetting = Math.sqrt(state.forgetting);
    grid = GridConversion.gridOf(state);
    whitened = state.whitenedState.real;
    conditioned = new double[order];
    spans = new double[channels * order];
    cascadeSpans = new double[channels * order];
    ownDrives = new double[channels];
    startSums = new double[channels + 1];
    driveTotals = new double[channels];
    direction = new double[channels];
  }

  @Override
  public double leverage() {
    return leverage;
  }

  @Override
  public void update(double[] targets, double[] drive) {
    boolean flat = false;
    for (int i = 0; i < channels; i++) {
      ownDrives[i] = drive[i];
      flat |= isFlat(drive[i]);
    }
    state.watch.excite(ownDrives, state.driveEnergy, driveTotals);
    separateDrives();
    for (int i = 0; i < channels - 1; i++) {
      flat |= isFlat(condition(i, i == 0 ? whitened : conditioned));
    }
    flat |= isFlat(turnAround(channels - 1));
    scaleCoefficients();
    for (int target = 0; target < state.coefficients.length; target++) {
      flat |= isFlat(learn(state.coefficients[target].real, targets[target]));
    }
    for (int i = channels - 2; i >= 0; i--) {
      cascade(i, i == 0 ? whitened : conditioned);
    }
    scaleRotations();
    if (flat) {
      state.dropNegligible();
      grid.dropNegligible();
    }
    prepare();
    watch();
  }

  /** Takes from each drive what the earlier ones explain, and learns that coupling. */
  private void separateDrives() {
    startSums[0] = 1;
    for (int i = 0; i < channels; i++) {
      double[] coupling = grid.coupling[i];
      double own = ownDrives[i];
      for (int earlier = 0; earlier < i; earlier++) {
        double old = coupling[earlier];
        double regressor = ownDrives[earlier];
        double pull = regressor * own / grid.ownTotals[earlier];
        coupling[earlier] = flush((startSums[earlier] * old + pull) / startSums[earlier + 1]);
        own -= old * regressor;
      }
      ownDrives[i] = own;
      startSums[i + 1] = startSums[i] + own * own / grid.ownTotals[i];
    }
  }

  /** A channel's first chain, which also learns its drive. Returns the prediction error. */
  private double condition(int channel, double[] source) {
    double[] own = grid.ownCoefficients;
    double[] energies = grid.energies;
    double[] scales = grid.scales;
    int first = channel * order;
    double error = ownDrives[channel];
    double sum = startSums[channel];
    for (int j = 0; j < source.length; j++) {
      int at = first + j;
      double value = source[j];
      double old = own[at];
      double wider = sum + value * value;
      own[at] = sum * old + value * error;
      spans[at] = sum * wider;
      error -= old * value;
      conditioned[j] = scales[at] * (energies[at] * value - old * error);
      sum = wider;
    }
    state.addDriveEnergy(channel, error * error / sum);
    return error;
  }

  /**
   * The last channel's {@link #condition} and {@link #cascade} in one sweep, since the signal's
   * chain of dependent steps leaves time for both.
   */
  private double turnAround(int channel) {
    double[] own = grid.ownCoefficients;
    double[] gains = grid.gains;
    double error = ownDrives[channel];
    double signal = error * grid.driveScales[channel];
    double sum = startSums[channel];
    double nextSum = sum;
    double total = startSums[channel + 1];
    for (int j = 0; j < order; j++) {
      int at = channel * order + j;
      double given = conditioned[j];
      double old = own[at];
      own[at] = sum * old + given * error;
      spans[at] = sum * (sum + given * given);
      sum += given * given;
      error -= old * given;
      double value = grid.scales[at] * (grid.energies[at] * given - old * error);
      double pole = grid.poles[at];
      double gain = gains[at];
      double next = pole * value + gain * signal;
      total += value * value;
      conditioned[j] = next;
      gains[at] = nextSum * gain + next * signal;
      cascadeSpans[at] = nextSum * total;
      nextSum += next * next;
      signal = gain * value - pole * signal;
    }
    state.addDriveEnergy(channel, error * error / sum);
    return error;
  }

  /** Leaves the step √δ·w_j/a_{j−1} in place of each span. */
  private void scaleCoefficients() {
    double[] own = grid.ownCoefficients;
    for (int at = 0; at < own.length; at++) {
      double step = rootForgetting / Math.sqrt(spans[at]);
      own[at] *= step;
      spans[at] = step;
    }
  }

  /** Returns the prediction error. */
  private double learn(double[] coefficients, double target) {
    double[] steps = spans;
    double error = target;
    double sum = 1;
    for (int j = 0; j < coefficients.length; j++) {
      double old = coefficients[j];
      double value = whitened[j];
      coefficients[j] = steps[j] * (sum * old + value * error);
      error -= old * value;
      sum += value * value;
    }
    return error;
  }

  /** A channel's second chain. A gain is the regression of the signal on what the section gives. */
  private void cascade(int channel, double[] result) {
    double[] poles = grid.poles;
    double[] gains = grid.gains;
    int first = channel * order;
    double signal = ownDrives[channel] * grid.driveScales[channel];
    double sum = startSums[channel];
    double total = startSums[channel + 1];
    for (int j = 0; j < result.length; j++) {
      int at = first + j;
      double value = conditioned[j];
      double pole = poles[at];
      double gain = gains[at];
      double next = pole * value + gain * signal;
      total += value * value;
      result[j] = next;
      gains[at] = sum * gain + next * signal;
      cascadeSpans[at] = sum * total;
      sum += next * next;
      signal = gain * value - pole * signal;
    }
  }

  private void scaleRotations() {
    double[] poles = grid.poles;
    double[] gains = grid.gains;
    for (int at = 0; at < poles.length; at++) {
      double pole = poles[at] * Math.sqrt(cascadeSpans[at]);
      double gain = gains[at];
      double scale = 1 / Math.sqrt(pole * pole + gain * gain);
      poles[at] = scale * pole;
      gains[at] = scale * gain;
    }
  }

  @Override
  void prepare() {
    grid.derive(state.driveEnergy);
    leverage = ComplexVector.dot(whitened, whitened);
    for (int i = 0; i < channels; i++) {
      double total = grid.ownTotals[i];
      for (int earlier = 0; earlier < i; earlier++) {
        total += grid.coupling[i][earlier] * grid.coupling[i][earlier] * grid.ownTotals[earlier];
      }
      driveTotals[i] = total;
      // An overflow anywhere in the state must show.
      leverage = Double.isFinite(total) ? leverage : Double.NaN;
    }
  }

  private void watch() {
    DirectionWatch.Need need =
        state.watch.afterRow(state, driveTotals, leverage + startSums[channels] - 1);
    if (need != DirectionWatch.Need.NOTHING) {
      restorePoles();
    }
    if (need == DirectionWatch.Need.REPAIR) {
      state.watch.repair(wholeState());
      GridConversion.readDirections(state, grid);
    }
  }

  /** Rounding must not move the poles for good. One at zero stays there by itself. */
  private void restorePoles() {
    double sum = 1;
    for (int j = 0; j < order; j++) {
      if (state.basis.poles.real[j] != 0 || !grid.hasUnitRotations(j)) {
        grid.direction(j, direction);
        grid.setSection(j, state.pole(j, sum, grid.cosine(j)), direction);
      }
      sum += whitened[j] * whitened[j];
    }
  }

  @Override
  public SrdfState wholeState() {
    GridConversion.write(grid, state);
    return state;
  }

  @Override
  RotationGrid grid() {
    return grid;
  }

  @Override
  void exchangeState(StateExchange exchange) {
    // Format 1 stored k, U and the directions.
    if (exchange.isRestoring() && exchange.has("directions.0")) {
      state.exchange(exchange);
      GridConversion.read(state, grid);
    } else {
      state.exchangeFit(exchange);
      grid.exchange(exchange);
      state.watch.exchange(exchange);
    }
  }
}
