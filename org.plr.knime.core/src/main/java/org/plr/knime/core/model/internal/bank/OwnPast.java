package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.filter.internal.srdf.Autoregressions;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.bank.filters.Dither;

/** The members that predict a column from its own past alone, run side by side. */
final class OwnPast implements Team {
  private final List<Recipe> recipes;
  private final int column;
  private final BaselineTracker[] baselines;

  // By candidate: its member and its order.
  private final int[] owners;
  private final int[] orders;

  // By member: its order, the part of that whose leverage is tolerable, and its baseline.
  private final int[] wholeOrders;
  private final int[] trustedOrders;
  private final double[] levels;

  private final Autoregressions filters;
  private final double[] deviations;
  private final double[] peaks;
  private long rows;
  private boolean restarted;

  OwnPast(List<Recipe> recipes) {
    this.recipes = recipes;
    column = recipes.get(0).firstTarget();
    baselines = new BaselineTracker[recipes.size()];
    Arrays.setAll(baselines, member -> BaselineTracker.of(recipes.get(member)));
    orders = new int[recipes.stream().mapToInt(recipe -> recipe.candidates().size()).sum()];
    owners = new int[orders.length];
    wholeOrders = new int[recipes.size()];
    int next = 0;
    for (int member = 0; member < wholeOrders.length; member++) {
      wholeOrders[member] = recipes.get(member).order();
      for (Recipe.Candidate candidate : recipes.get(member).candidates()) {
        owners[next] = member;
        orders[next++] = candidate.order();
      }
    }
    levels = new double[recipes.size()];
    trustedOrders = new int[recipes.size()];
    filters = new Autoregressions(recipes.stream().map(Recipe::spec).toList());
    deviations = new double[recipes.size()];
    peaks = new double[recipes.size()];
    Arrays.fill(peaks, 1);
  }

  @Override
  public boolean announce(double[] signals) {
    return restarted;
  }

  /** Prepares the coming row. A filter that has diverged starts afresh, before it can be saved. */
  private void prepare() {
    for (int member = 0; member < baselines.length; member++) {
      levels[member] = baselines[member].predict();
      int order = wholeOrders[member];
      while (filters.leverage(member, order) > MOST_LEVERAGE) {
        order--;
      }
      trustedOrders[member] = order;
      double size = Math.abs(filters.prediction(member, order));
      if (!(filters.isFinite(member) && size <= DIVERGED * peaks[member])) {
        filters.restart(member);
        restarted = true;
      }
    }
  }

  @Override
  public int offer(int wanted, double[] predictions, int offset) {
    if (wanted != column) {
      return offset;
    }
    for (int candidate = 0; candidate < orders.length; candidate++) {
      int member = owners[candidate];
      int order = Math.min(orders[candidate], trustedOrders[member]);
      predictions[offset + candidate] = levels[member] + filters.prediction(member, order);
    }
    return offset + orders.length;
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
    restarted = false;
    prepare();
  }

  @Override
  public void skip() {
    for (int member = 0; member < baselines.length; member++) {
      baselines[member].skip();
      levels[member] = baselines[member].predict();
    }
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public int size() {
    return baselines.length;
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
    restarted = state.flag("restarted", restarted);
    if (state.isRestoring()) {
      prepare();
    }
  }
}
