package org.plr.knime.core.model.internal.bank;

import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.filters.Dither;

/**
 * One filter with its baselines, offering a prediction for each of its candidate orders. A row is
 * learnt when the next one is announced, because that row's inputs are part of the same update.
 */
final class Member implements Team {
  /** With nothing trailed, a drive is as large as the series' level, and its dither must not be. */
  private static final double DITHERED_SHARE_OF_LEVEL = 0.01;

  private final Recipe recipe;
  private final boolean raw;
  private final boolean residualFeedback;
  private final boolean levelsRemain;
  private final int[] orders;
  private final Drive drive;
  private final double[] dithered;
  private final double[] whole;

  /** What the filter adds to the baseline, by target and candidate. */
  private final double[][] offers;

  private Filter filter;
  private double leverage;
  private double peak;
  private long rows;

  Member(Settings settings, Recipe recipe, Filter filter) {
    this.recipe = recipe;
    this.filter = filter;
    raw = settings.raw();
    residualFeedback = settings.feedback() == Feedback.RESIDUAL;
    levelsRemain = !raw && recipe.trailed() == null;
    orders = recipe.candidates().stream().mapToInt(Recipe.Candidate::order).toArray();
    drive = new Drive(recipe, raw);
    dithered = new double[recipe.feeds().size()];
    whole = new double[recipe.targets()];
    offers = new double[recipe.targets()][orders.length];
  }

  /** Learns the last row and predicts the coming one. */
  @Override
  public boolean announce(double[] signals) {
    drive.announce(signals);
    if (rows > 0) {
      filter.update(drive.targets(), raw ? drive.channels() : dither(drive.channels()));
    }
    if (predict()) {
      return false;
    }
    filter = recipe.newFilter();
    predict();
    return true;
  }

  private double[] dither(double[] channels) {
    double share = levelsRemain ? DITHERED_SHARE_OF_LEVEL : 1;
    for (int channel = 0; channel < channels.length; channel++) {
      double noise = Dither.at(rows * channels.length + channel);
      dithered[channel] = channels[channel] + (1 + share * Math.abs(channels[channel])) * noise;
    }
    return dithered;
  }

  private boolean predict() {
    leverage = filter.leverage();
    boolean trusted = raw || leverage <= MOST_LEVERAGE;
    if (orders.length > 1 && filter instanceof NestedFilter nested) {
      double[] state = nested.whitenedState();
      int trustedOrder = trusted ? state.length : trustedOrder(state);
      for (int target = 0; target < offers.length; target++) {
        offerNested(state, nested.whitenedCoefficients(target), trustedOrder, offers[target]);
      }
    } else {
      filter.predict(whole);
      for (int target = 0; target < offers.length; target++) {
        offers[target][0] = trusted ? whole[target] : levelsRemain ? drive.targets()[target] : 0;
      }
    }
    boolean sound = Double.isFinite(leverage);
    if (!trusted) {
      // The states that are left out may have overflowed too.
      filter.predict(whole);
      sound &= Double.isFinite(Mixer.sum(whole));
    }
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

  private void offerNested(
      double[] state, double[] coefficients, int trustedOrder, double[] offer) {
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

  @Override
  public int offer(int column, double[] predictions, int offset) {
    if (!recipe.predicts(column)) {
      return offset;
    }
    int target = column - recipe.firstTarget();
    double baseline = drive.baseline(target);
    for (int candidate = 0; candidate < orders.length; candidate++) {
      predictions[offset + candidate] = baseline + offers[target][candidate];
    }
    return offset + orders.length;
  }

  @Override
  public void observe(double[] signals, double[] errors) {
    drive.observe(signals, errors, residualFeedback ? 1 / (1 + leverage) : 1);
    for (double target : drive.targets()) {
      peak = Math.max(peak, Math.abs(target));
    }
    peak = raw ? peak : Math.max(peak, 1);
    rows++;
  }

  @Override
  public void skip() {
    drive.skip();
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Snapshot snapshot(int member) {
    return new Snapshot(recipe, drive, filter, rows);
  }

  @Override
  public void exchange(StateExchange bank) {
    StateExchange state = bank.part(recipe.key());
    rows = state.count("rows", rows);
    peak = state.number("peak", peak);
    drive.exchange(state);
    filter.exchange(state.part("filter"));
  }
}
