package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.bank.Recipe.Feed;
import org.plr.knime.core.model.internal.bank.plans.Lineup;
import org.plr.knime.core.model.internal.bank.plans.Plan;

/** Fits the plans of an automatic model to the settings. */
final class AutomaticRecipes {
  /** The numbers of poles a channel at which nested orders compete; they bracket usual seasons. */
  private static final int[] DEPTHS = {0, 1, 2, 3, 4, 6, 8, 13, 18, 26, 38, 56, 100, 172, 340};

  private final Settings settings;
  private final Lineup lineup;
  private final List<Recipe> recipes = new ArrayList<>();

  private AutomaticRecipes(Settings settings, Lineup lineup) {
    this.settings = settings;
    this.lineup = lineup;
  }

  static List<Recipe> of(Settings settings, Lineup lineup) {
    AutomaticRecipes bank = new AutomaticRecipes(settings, lineup);
    int columns = settings.columns().size();
    int inputs = settings.inputs().size();
    for (int column = 0; column < columns; column++) {
      for (Plan plan : lineup.ownPast()) {
        bank.add(plan, "column" + column, column, 1, 0);
      }
    }
    if (columns + inputs > 1) {
      lineup.joint().forEach(plan -> bank.add(plan, "joint", 0, columns, inputs));
    }
    for (int column = 0; column < columns; column++) {
      for (Plan plan : lineup.seasonal()) {
        bank.add(plan, "column" + column, column, 1, 0);
      }
    }
    return List.copyOf(bank.recipes);
  }

  private void add(Plan plan, String owner, int first, int columns, int inputs) {
    Poles poles = affordable(plan, columns + inputs);
    Poles past = leading(poles, plan.mostPast());
    List<Feed> feeds =
        Recipes.feeds(new ChannelPoles(Poles.NONE, past, poles), first, columns, inputs);
    FilterSpec spec = Recipes.spec(settings, feeds, columns, plan.forgetting(), plan.prior());
    int deepest = inputs > 0 ? poles.size() : past.size();
    List<Candidate> candidates =
        IntStream.concat(
                IntStream.of(DEPTHS).filter(depth -> depth >= plan.leastDepth() && depth < deepest),
                IntStream.of(deepest))
            .mapToObj(depth -> candidate(plan, depth, feeds))
            .toList();
    String key = owner + "." + plan.key();
    recipes.add(
        new Recipe(
            key,
            plan.name(),
            plan.baseline(),
            plan.seasonality(),
            0,
            plan.season(),
            first,
            feeds,
            spec,
            candidates));
  }

  private static Poles leading(Poles poles, int count) {
    return new Poles(poles.list().stream().limit(count).toList());
  }

  private static int order(int depth, List<Feed> feeds) {
    return feeds.stream().mapToInt(feed -> Math.min(depth, feed.poles().size())).sum();
  }

  private static Candidate candidate(Plan plan, int depth, List<Feed> feeds) {
    return new Candidate(
        order(depth, feeds), plan.weight() / (plan.favoursSmall() ? 1 + depth : 1));
  }

  /** The plan's poles, cut down to what the memory can support and the work allows. */
  private Poles affordable(Plan plan, int channels) {
    double forgetting = settings.forgetting().orElse(plan.forgetting());
    double supported = forgetting < 1 ? 3 / (1 - forgetting) / channels : Double.MAX_VALUE;
    double allowed =
        channels > 1 ? Math.max(2, lineup.mostPoles().applyAsDouble(channels)) : Double.MAX_VALUE;
    return new Poles(
        Poles.parse(plan.poles()).list().stream()
            .map(pole -> pole.squaredMagnitude() < 0.98 * forgetting ? pole : Pole.of(0))
            .limit((long) Math.max(1, Math.min(supported, allowed)))
            .toList());
  }
}
