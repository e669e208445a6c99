package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.signal.Noise;

/** The members of a model and a mixer for each column. Given poles make a bank of one. */
public final class Bank implements RowPredictor {
  private final Member[] members;
  private final Member[][] membersByColumn;
  private final Mixer[] mixers;

  private final boolean residualFeedback;
  private final double[] innovations;

  public Bank(Settings settings, List<Recipe> recipes, Function<Recipe, Filter> filters) {
    int columns = settings.columns().size();

    members =
        recipes.stream()
            .map(recipe -> new Member(recipe, settings.raw(), filters.apply(recipe)))
            .toArray(Member[]::new);
    membersByColumn = new Member[columns][];
    Arrays.setAll(
        membersByColumn,
        column ->
            Arrays.stream(members).filter(m -> m.recipe().predicts(column)).toArray(Member[]::new));
    mixers = Arrays.stream(membersByColumn).map(Bank::mixer).toArray(Mixer[]::new);
    residualFeedback = settings.feedback() == Feedback.RESIDUAL;
    innovations = new double[columns];
  }

  private static Mixer mixer(Member[] members) {
    return new Mixer(
        Arrays.stream(members)
            .flatMap(member -> member.recipe().candidates().stream())
            .mapToDouble(Candidate::priorWeight)
            .toArray());
  }

  @Override
  public boolean announce(double[] row) {
    boolean restarted = false;
    for (Member member : members) {
      restarted |= member.announce(row);
    }
    return restarted;
  }

  @Override
  public void predict(double[] predictions) {
    for (int column = 0; column < mixers.length; column++) {
      int offset = 0;
      for (Member member : membersByColumn[column]) {
        offset = member.offer(column, mixers[column].offers(), offset);
      }
      predictions[column] = mixers[column].predict();
    }
  }

  @Override
  public void observe(double[] row, double[] errors) {
    // Only a bank of one has innovation channels.
    double share = residualFeedback ? 1 / (1 + members[0].leverage()) : 1;
    for (int column = 0; column < mixers.length; column++) {
      mixers[column].observe(errors[column]);
      innovations[column] = share * errors[column];
    }
    for (Member member : members) {
      member.observe(row, innovations);
    }
  }

  /** Lets a row go by that carries no news. */
  public void skip() {
    for (Member member : members) {
      member.skip();
    }
  }

  /** The members that predict a column. */
  List<Member> members(int column) {
    return List.of(membersByColumn[column]);
  }

  /** The weights of a member's candidates in a column's prediction. */
  double[] weights(Member member, int column) {
    int offset =
        Arrays.stream(membersByColumn[column])
            .takeWhile(other -> !other.equals(member))
            .mapToInt(other -> other.recipe().candidates().size())
            .sum();
    return mixers[column].weights(offset, member.recipe().candidates().size());
  }

  /** The members that carry weight, as they stand between announcing and observing a row. */
  public FrozenBank freeze(Noise noise, int[] standIns) {
    double[] deviations = new double[mixers.length];
    Arrays.setAll(deviations, noise::lastingDeviation);
    List<FrozenMember> frozen = new ArrayList<>();
    long work = 0;
    for (Member member : members) {
      Recipe recipe = member.recipe();
      double[][] weights = new double[recipe.targets()][];
      Arrays.setAll(weights, target -> weights(member, recipe.firstTarget() + target));
      if (Arrays.stream(weights).flatMapToDouble(Arrays::stream).sum() > 0) {
        frozen.add(member.freeze(weights, deviations));
        work += (long) recipe.order() * recipe.feeds().size() * recipe.feeds().size();
      }
    }
    return new FrozenBank(frozen.toArray(FrozenMember[]::new), deviations, standIns, work);
  }

  public void exchange(StateExchange state) {
    for (Member member : members) {
      member.exchange(state.part(member.recipe().key()));
    }
    for (int column = 0; column < mixers.length; column++) {
      mixers[column].exchange(state.part("mixer" + column));
    }
  }
}
