package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;

/**
 * One filter with its baselines, offering a prediction for each of its candidate orders. A row is
 * learnt when the next one is announced, because that row's inputs are part of the same update.
 */
final class Member {
  /** Noise this small keeps every direction excited, so that forgetting cannot wind up. */
  private static final double DITHER = 1e-7;

  /** Past this leverage a prediction rests on a direction that the data have never shown. */
  private static final double MOST_LEVERAGE = 1e4;

  /** A prediction this many times larger than any value so far means divergence. */
  private static final double DIVERGED = 1e8;

  private final Recipe recipe;
  private final boolean raw;
  private final int[] orders;
  private final Drive drive;
  private final double[] dithered;
  private final double[] whole;

  /** What the filter adds to the baseline, by target and candidate. */
  private final double[][] offers;

  private Filter filter;
  private double leverage;
  private int trustedOrder;
  private double peak;
  private long rows;

  Member(Recipe recipe, boolean raw, Filter filter) {
    this.recipe = recipe;
    this.raw = raw;
    this.filter = filter;
    orders = recipe.candidates().stream().mapToInt(Candidate::order).toArray();
    drive = new Drive(recipe, raw);
    dithered = new double[recipe.feeds().size()];
    whole = new double[recipe.targets()];
    offers = new double[recipe.targets()][orders.length];
  }

  Recipe recipe() {
    return recipe;
  }

  /** Learns the last row and predicts the coming one. Returns whether it had to start afresh. */
  boolean announce(double[] signals) {
    drive.announce(signals);
    if (rows > 0) {
      filter.update(drive.targets(), raw ? drive.channels() : dither(drive.channels()));
    }
    if (predict()) {
      return false;
    }
    filter = recipe.spec().create();
    predict();
    return true;
  }

  private double[] dither(double[] channels) {
    for (int channel = 0; channel < channels.length; channel++) {
      double noise = noise(rows * channels.length + channel);
      dithered[channel] = channels[channel] + DITHER * (1 + Math.abs(channels[channel])) * noise;
    }
    return dithered;
  }

  /** Uniform on (−1, 1) and a function of the index alone, so a resumed model repeats it. */
  private static double noise(long index) {
    long bits = index * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    return bits * 0x1p-63;
  }

  private boolean predict() {
    leverage = filter.leverage();
    boolean trusted = raw || leverage <= MOST_LEVERAGE;
    if (orders.length > 1 && filter instanceof NestedFilter nested) {
      trustedOrder = trusted ? recipe.order() : trustedOrder(nested.whitenedState());
      for (int target = 0; target < offers.length; target++) {
        offerNested(nested.whitenedState(), nested.whitenedCoefficients(target), offers[target]);
      }
    } else {
      trustedOrder = trusted ? recipe.order() : 0;
      filter.predict(whole);
      for (int target = 0; target < offers.length; target++) {
        offers[target][0] = trusted ? whole[target] : 0;
      }
    }
    boolean sound = Double.isFinite(leverage);
    for (double[] offer : offers) {
      double size = Math.abs(offer[orders.length - 1]);
      sound &= peak > 0 ? size <= DIVERGED * peak : Double.isFinite(size);
    }
    return sound;
  }

  private static int trustedOrder(double[] state) {
    double leverage = 0;
    for (int order = 0; order < state.length; order++) {
      leverage += state[order] * state[order];
      if (leverage > MOST_LEVERAGE) {
        return order;
      }
    }
    return state.length;
  }

  private void offerNested(double[] state, double[] coefficients, double[] offer) {
    double sum = 0;
    int j = 0;
    for (int candidate = 0; candidate < orders.length; candidate++) {
      int end = Math.min(orders[candidate], trustedOrder);
      // Two sums halve the chain of dependent additions.
      double odd = 0;
      for (; j + 1 < end; j += 2) {
        sum += coefficients[j] * state[j];
        odd += coefficients[j + 1] * state[j + 1];
      }
      for (; j < end; j++) {
        sum += coefficients[j] * state[j];
      }
      sum += odd;
      offer[candidate] = sum;
    }
  }

  /** Writes a column's candidate predictions from {@code offset} on; returns the next offset. */
  int offer(int column, double[] predictions, int offset) {
    int target = column - recipe.firstTarget();
    double baseline = drive.baseline(target);
    for (int candidate = 0; candidate < orders.length; candidate++) {
      predictions[offset + candidate] = baseline + offers[target][candidate];
    }
    return offset + orders.length;
  }

  double leverage() {
    return leverage;
  }

  void observe(double[] signals, double[] innovations) {
    drive.observe(signals, innovations);
    for (double target : drive.targets()) {
      peak = Math.max(peak, Math.abs(target));
    }
    peak = raw ? peak : Math.max(peak, 1);
    rows++;
  }

  void skip() {
    drive.skip();
  }

  /** For each state, the summed weight of the candidates that include it. */
  double[] taper(double[] candidateWeights) {
    double[] taper = new double[recipe.order()];
    double sum = 0;
    for (int candidate = orders.length - 1; candidate >= 0; candidate--) {
      sum += candidateWeights[candidate];
      Arrays.fill(taper, 0, orders[candidate], sum);
    }
    return taper;
  }

  /** ĉ for a target, as real and imaginary parts in turn, given the candidates' shares. */
  double[] coefficients(int target, double[] shares) {
    return filter instanceof NestedFilter nested
        ? nested.coefficients(target, taper(shares))
        : filter.coefficients(target);
  }

  /**
   * This member's weighted part of the prediction, between announcing and observing a row.
   *
   * @param deviations the standard deviation of each column's noise
   */
  FrozenMember freeze(double[][] candidateWeights, double[] deviations) {
    double[] weights =
        Arrays.stream(candidateWeights).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double[][] tapers = Arrays.stream(candidateWeights).map(this::taper).toArray(double[][]::new);
    double[][] doubts = new double[weights.length][];
    Arrays.setAll(
        doubts, t -> doubts(t, tapers[t], weights[t], deviations[recipe.firstTarget() + t]));
    return new FrozenMember(
        recipe.firstTarget(),
        drive.frozen(),
        filter instanceof NestedFilter nested ? nested.freeze(tapers) : filter.freeze(),
        weights,
        doubts);
  }

  /**
   * Each whitened coefficient's standard error, in noise deviations: from its estimation, and from
   * the candidates' disagreement over whether to include it.
   */
  private double[] doubts(int target, double[] taper, double weight, double deviation) {
    // With forgetting, P⁻¹ overstates the coefficients' variance by up to a factor of two.
    double forgetting = recipe.spec().forgetting();
    double share = (1 + Math.pow(forgetting, (double) rows)) / (1 + forgetting);
    double[] doubts = new double[taper.length];
    for (int j = 0; j < taper.length; j++) {
      double variance = share * taper[j];
      if (taper[j] < weight && filter instanceof NestedFilter nested) {
        double size = nested.whitenedCoefficients(target)[j] / deviation;
        variance += taper[j] * (1 - taper[j] / weight) * size * size / forgetting;
      }
      doubts[j] = Math.sqrt(variance);
    }
    return doubts;
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    peak = state.number("peak", peak);
    drive.exchange(state);
    filter.exchange(state.part("filter"));
  }
}
