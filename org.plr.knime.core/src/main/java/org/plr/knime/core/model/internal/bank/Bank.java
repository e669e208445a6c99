package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.internal.srdf.Autoregressions;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.bank.plans.Seasonality;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Noise;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The members of a model and a mixer for each column. Given poles make a bank of one. Members are
 * numbered as the blueprint's recipes are.
 */
public final class Bank implements RowPredictor {
  private final Blueprint blueprint;
  private final Team[] teams;
  private final Mixer[] mixers;
  private final Adjustment additive;
  private final Adjustment multiplicative;

  /** By column and member, where its candidates begin in the column's mixer. */
  private final int[][] offsets;

  /** Those taken since the last row was announced. */
  private final @Nullable Snapshot[] snapshots;

  public Bank(Blueprint blueprint, Scales scales) {
    this.blueprint = blueprint;
    Settings settings = blueprint.settings();
    List<Recipe> recipes = blueprint.recipes();
    additive = new Adjustment(Signals.count(settings));
    multiplicative = new Adjustment(Signals.count(settings));
    List<Team> formed = new ArrayList<>();
    for (int first = 0; first < recipes.size(); first += formed.get(formed.size() - 1).size()) {
      Recipe recipe = recipes.get(first);
      int end = first;
      while (end < recipes.size() && runsBeside(recipe, recipes.get(end))) {
        end++;
      }
      List<Recipe> members = recipes.subList(first, Math.max(end, first + 1));
      Supplier<Team> maker =
          end > first
              ? () -> new OwnPast(members)
              : () ->
                  new Member(settings, recipe, Coefficients.startFilter(settings, recipe, scales));
      formed.add(
          recipe.seasonality() == Seasonality.NONE
              ? maker.get()
              : new SeasonalTeam(members, maker, adjustment(recipe.seasonality())));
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
        && other.seasonality() == first.seasonality()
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
    return new Mixer(
        candidates.stream().mapToDouble(Candidate::priorWeight).toArray(), running(column));
  }

  /** A column's candidates whose members run. Those that do not are always its last. */
  private int running(int column) {
    int candidates = 0;
    int member = 0;
    for (Team team : teams) {
      boolean runs = !(team instanceof SeasonalTeam seasonal) || seasonal.isRunning();
      for (int end = member + team.size(); member < end; member++) {
        Recipe recipe = blueprint.recipes().get(member);
        candidates += runs && recipe.predicts(column) ? recipe.candidates().size() : 0;
      }
    }
    return candidates;
  }

  /** Where the present row's seasons are to be written, before it is announced. */
  public Adjustment adjustment(Seasonality form) {
    return form == Seasonality.MULTIPLICATIVE ? multiplicative : additive;
  }

  /**
   * Starts the members of a form whose seasons are new, and stops those that have none.
   *
   * @param seasonal which columns have seasons of this form; those that multiply imply some that
   *     add
   * @param changed which columns have other seasons than before
   * @param rows the latest scaled rows without their seasons
   */
  public void follow(
      Seasonality form, IntPredicate seasonal, IntPredicate changed, double[][] rows) {
    int member = 0;
    for (Team team : teams) {
      if (team instanceof SeasonalTeam members && members.recipe().seasonality() == form) {
        if (members.recipe().columns().noneMatch(seasonal)) {
          members.stop();
        } else if (!members.isRunning() || members.recipe().columns().anyMatch(changed)) {
          members.start(rows);
          IntStream.range(member, member + team.size()).forEach(this::welcome);
        }
      }
      member += team.size();
    }
    limitMixers();
  }

  private void welcome(int member) {
    Recipe recipe = blueprint.recipes().get(member);
    recipe
        .columns()
        .forEach(
            column -> mixers[column].welcome(offsets[column][member], recipe.candidates().size()));
  }

  private void limitMixers() {
    for (int column = 0; column < mixers.length; column++) {
      mixers[column].limit(running(column));
    }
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
  }

  /** Lets a row go by in which nothing has changed. */
  public void skip() {
    for (Team team : teams) {
      team.skip();
    }
  }

  public Blueprint blueprint() {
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
        Seasonality form = recipe.seasonality();
        frozen.add(
            snapshot(member)
                .freeze(weights, deviations, form == Seasonality.NONE ? null : adjustment(form)));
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
    if (state.isRestoring()) {
      limitMixers();
    }
    for (int column = 0; column < mixers.length; column++) {
      mixers[column].exchange(state.part("mixer" + column));
    }
  }
}
