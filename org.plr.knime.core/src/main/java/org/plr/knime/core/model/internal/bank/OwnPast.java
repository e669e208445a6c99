package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.filter.Autoregressions;
import org.plr.knime.core.internal.StateExchange;

/** The members that predict a column from its own past alone, run side by side. */
final class OwnPast implements Team {
  private final List<Recipe> recipes;
  private final int column;
  private final BaselineTracker[] baselines;
  private final int[][] orders;
  private final Autoregressions filters;
  private final double[] deviations;
  private final double[] peaks;
  private long rows;

  OwnPast(List<Recipe> recipes) {
    this.recipes = recipes;
    column = recipes.get(0).firstTarget();
    baselines = new BaselineTracker[recipes.size()];
    orders = new int[recipes.size()][];
    Arrays.setAll(baselines, member -> BaselineTracker.of(recipes.get(member)));
    Arrays.setAll(orders, member -> recipes.get(member).candidateOrders());
    filters = Autoregressions.of(recipes.stream().map(Recipe::spec).toList());
    deviations = new double[recipes.size()];
    peaks = new double[recipes.size()];
    Arrays.fill(peaks, 1);
  }

  @Override
  public boolean announce(double[] signals) {
    boolean restarted = false;
    for (int member = 0; member < orders.length; member++) {
      int order = orders[member][orders[member].length - 1];
      double size = Math.abs(filters.prediction(member, trusted(member, order)));
      if (!(size <= DIVERGED * peaks[member] && Double.isFinite(filters.leverage(member, order)))) {
        filters.restart(member);
        restarted = true;
      }
    }
    return restarted;
  }

  /** The most states, up to {@code order}, whose leverage is tolerable. */
  private int trusted(int member, int order) {
    int trusted = order;
    while (filters.leverage(member, trusted) > MOST_LEVERAGE) {
      trusted--;
    }
    return trusted;
  }

  @Override
  public int offer(int wanted, double[] predictions, int offset) {
    int next = offset;
    for (int member = 0; wanted == column && member < orders.length; member++) {
      int[] own = orders[member];
      int trusted = trusted(member, own[own.length - 1]);
      double baseline = baselines[member].predict();
      for (int order : own) {
        predictions[next++] = baseline + filters.prediction(member, Math.min(order, trusted));
      }
    }
    return next;
  }

  @Override
  public void observe(double[] signals, double[] errors) {
    double noise = Dither.at(++rows);
    for (int member = 0; member < baselines.length; member++) {
      double deviation = baselines[member].observe(signals[column]);
      double size = Math.abs(deviation);
      deviations[member] = deviation + (1 + size) * noise;
      if (size > peaks[member]) {
        peaks[member] = size;
      }
    }
    filters.update(deviations);
  }

  @Override
  public void skip() {
    for (BaselineTracker baseline : baselines) {
      baseline.skip();
    }
  }

  @Override
  public int size() {
    return orders.length;
  }

  @Override
  public Snapshot snapshot(int member) {
    Recipe recipe = recipes.get(member);
    return new Snapshot(recipe, new Drive(recipe, baselines[member]), filters.copyOf(member), rows);
  }

  @Override
  public void exchange(StateExchange bank) {
    StateExchange state = bank.part("column" + column);
    rows = state.count("rows", rows);
    state.array("peaks", peaks);
    for (int member = 0; member < baselines.length; member++) {
      baselines[member].exchange(bank.part(recipes.get(member).key()));
    }
    filters.exchange(state.part("filters"));
  }
}
