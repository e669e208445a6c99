package org.plr.knime.core.model.internal.bank;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;

/** Members that see their signals without the seasons. They run only while there are any. */
final class SeasonalTeam implements Team {
  private final List<Recipe> recipes;
  private final Supplier<Team> maker;
  private final Adjustment adjustment;

  // The signals that the members see.
  private final int from;
  private final int to;

  private @Nullable Team members;

  SeasonalTeam(List<Recipe> recipes, Supplier<Team> maker, Adjustment adjustment) {
    this.recipes = recipes;
    this.maker = maker;
    this.adjustment = adjustment;
    from = recipes.get(0).firstTarget();
    to = recipes.get(0).endSignal();
  }

  Recipe recipe() {
    return recipes.get(0);
  }

  boolean isRunning() {
    return members != null;
  }

  /** Starts afresh on some earlier rows, whose signals are already without their seasons. */
  void start(double[][] rows) {
    Team started = maker.get();
    double[] noErrors = new double[to];
    for (double[] row : rows) {
      started.announce(row);
      started.observe(row, noErrors);
    }
    members = started;
  }

  void stop() {
    members = null;
  }

  @Override
  public boolean announce(double[] signals) {
    return members != null && members.announce(adjustment.remove(signals, from, to));
  }

  @Override
  public int offer(int column, double[] predictions, int offset) {
    int end = members == null ? offset : members.offer(column, predictions, offset);
    for (int candidate = offset; candidate < end; candidate++) {
      predictions[candidate] = adjustment.restore(column, predictions[candidate], 1);
    }
    return end;
  }

  @Override
  public void observe(double[] signals, double[] errors) {
    if (members != null) {
      members.observe(adjustment.remove(signals, from, to), errors);
    }
  }

  @Override
  public void skip() {
    if (members != null) {
      members.skip();
    }
  }

  @Override
  public long rows() {
    return members == null ? 0 : members.rows();
  }

  @Override
  public int size() {
    return recipes.size();
  }

  @Override
  public Snapshot snapshot(int member) {
    return Objects.requireNonNull(members).snapshot(member);
  }

  @Override
  public void exchange(StateExchange bank) {
    StateExchange state = bank.part("seasonal." + recipe().key());
    if (state.isRestoring() ? state.has("running") : members != null) {
      state.flag("running", true);
      members = members == null ? maker.get() : members;
      members.exchange(state);
    }
  }
}
