package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.internal.srdf.Autoregressions;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.bank.filters.GrowingFilter;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Noise;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * The members of a model and a mixer for each column. Given poles make a bank of one. Members are
 * numbered as the blueprint's recipes are.
 */
public final class Bank implements RowPredictor {
  private final Blueprint blueprint;
  private final Team[] teams;
  private final Mixer[] mixers;

  /** By column and member, where its candidates begin in the column's mixer. */
  private final int[][] offsets;

  /** Those taken since the last row was announced. */
  private final @Nullable Snapshot[] snapshots;

  public Bank(Blueprint blueprint, Scales scales) {
    this.blueprint = blueprint;
    Settings settings = blueprint.settings();
    List<Recipe> recipes = blueprint.recipes();
    List<Team> formed = new ArrayList<>();
    for (int first = 0; first < recipes.size(); first += formed.get(formed.size() - 1).size()) {
      Recipe recipe = recipes.get(first);
      int end = first;
      while (end < recipes.size() && runsBeside(recipe, recipes.get(end))) {
        end++;
      }
      formed.add(
          end > first
              ? new OwnPast(recipes.subList(first, end))
              : new Member(settings, recipe, Coefficients.startFilter(settings, recipe, scales)));
    }
    teams = formed.toArray(Team[]::new);
    offsets = new int[settings.columns().size()][recipes.size()];
    mixers = new Mixer[offsets.length];
    Arrays.setAll(mixers, this::mixer);
    snapshots = new Snapshot[recipes.size()];
  }

  /** Format 1 stores a filter for each member, so there each runs alone. */
  private boolean runsBeside(Recipe first, Recipe other) {
    return blueprint.format() != Format.ONE
        && blueprint.settings().poles().isAutomatic()
        && Autoregressions.takes(other.spec())
        && other.firstTarget() == first.firstTarget();
  }

  private Mixer mixer(int column) {
    List<Candidate> candidates = new ArrayList<>();
    for (int member = 0; member < offsets[column].length; member++) {
      offsets[column][member] = candidates.size();
      Recipe recipe = blueprint.recipes().get(member);
      if (recipe.predicts(column)) {
        candidates.addAll(recipe.candidates());
      }
    }
    return new Mixer(candidates.stream().mapToDouble(Candidate::priorWeight).toArray());
  }

  @Override
  public boolean announce(double[] row) {
    Arrays.fill(snapshots, null);
    boolean restarted = false;
    for (Team team : teams) {
      restarted |= team.announce(row);
    }
    return restarted;
  }

  @Override
  public void predict(double[] predictions) {
    for (int column = 0; column < mixers.length; column++) {
      int offset = 0;
      for (Team team : teams) {
        offset = team.offer(column, mixers[column].offers(), offset);
      }
      predictions[column] = mixers[column].predict();
    }
  }

  @Override
  public void observe(double[] row, double[] errors) {
    for (int column = 0; column < mixers.length; column++) {
      mixers[column].observe(errors[column]);
    }
    for (Team team : teams) {
      team.observe(row, errors);
    }
    if (teams[0].rows() == GrowingFilter.YOUNG_ROWS + 1) {
      welcomeGrownOrders();
    }
  }

  /** So far they only repeated a lower order, whose errors must not be held against them. */
  private void welcomeGrownOrders() {
    for (int member = 0; member < snapshots.length; member++) {
      Recipe recipe = blueprint.recipes().get(member);
      for (int candidate = 0; candidate < recipe.candidates().size(); candidate++) {
        if (recipe.candidates().get(candidate).order() > recipe.youngSpec().basis().order()) {
          for (int target = 0; target < recipe.targets(); target++) {
            int column = recipe.firstTarget() + target;
            mixers[column].welcome(offsets[column][member] + candidate);
          }
        }
      }
    }
  }

  /** Lets a row go by that carries no news. */
  public void skip() {
    for (Team team : teams) {
      team.skip();
    }
  }

  Blueprint blueprint() {
    return blueprint;
  }

  /** The weights of a member's candidates in a column's prediction; none if it has no part. */
  double[] weights(int member, int column) {
    Recipe recipe = blueprint.recipes().get(member);
    int count = recipe.predicts(column) ? recipe.candidates().size() : 0;
    return mixers[column].weights(offsets[column][member], count);
  }

  /** A member as it stands between announcing and observing a row. */
  Snapshot snapshot(int member) {
    Snapshot snapshot = snapshots[member];
    if (snapshot == null) {
      int team = 0;
      int place = member;
      while (place >= teams[team].size()) {
        place -= teams[team++].size();
      }
      snapshot = teams[team].snapshot(place);
      snapshots[member] = snapshot;
    }
    return snapshot;
  }

  /** The members that carry weight, as they stand between announcing and observing a row. */
  public FrozenBank freeze(Noise noise, int[] standIns) {
    double[] deviations = new double[mixers.length];
    Arrays.setAll(deviations, noise::lastingDeviation);
    List<FrozenMember> frozen = new ArrayList<>();
    for (int member = 0; member < snapshots.length; member++) {
      Recipe recipe = blueprint.recipes().get(member);
      double[][] weights = new double[recipe.targets()][];
      double weight = 0;
      for (int target = 0; target < weights.length; target++) {
        weights[target] = weights(member, recipe.firstTarget() + target);
        weight += Mixer.sum(weights[target]);
      }
      if (weight > 0) {
        frozen.add(snapshot(member).freeze(weights, deviations));
      }
    }
    return new FrozenBank(
        blueprint.format(),
        teams[0].rows(),
        frozen.toArray(FrozenMember[]::new),
        deviations,
        standIns);
  }

  public void exchange(StateExchange state) {
    for (Team team : teams) {
      team.exchange(state);
    }
    for (int column = 0; column < mixers.length; column++) {
      mixers[column].exchange(state.part("mixer" + column));
    }
  }
}
