package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.bank.Recipe.Feed;

/** Fits the plans of an automatic model to the settings, and collects the recipes. */
final class AutomaticRecipes {
  /** The numbers of poles a channel at which nested orders compete; they bracket usual seasons. */
  private static final int[] DEPTHS = {0, 1, 2, 3, 4, 6, 8, 13, 18, 26, 38, 56, 100, 172, 340};

  private final Settings settings;
  private final IntToDoubleFunction mostPoles;
  private final int mostYoungWork;
  private final List<Recipe> recipes = new ArrayList<>();

  /**
   * Starts with no member. The two limits bound a joint member's work.
   *
   * @param mostPoles the poles a channel, given the number of channels
   * @param mostYoungWork n p of the states that it runs in its first rows
   */
  AutomaticRecipes(Settings settings, IntToDoubleFunction mostPoles, int mostYoungWork) {
    this.settings = settings;
    this.mostPoles = mostPoles;
    this.mostYoungWork = mostYoungWork;
  }

  List<Recipe> recipes() {
    return List.copyOf(recipes);
  }

  void addOwnPast(int column, List<Plan> plans) {
    plans.forEach(plan -> add(plan, "column" + column, 0, column, 1, 0));
  }

  void addSeasons(int column, List<Double> given) {
    for (double season : given.isEmpty() ? Plans.USUAL_SEASONS : given) {
      add(Plans.season(season, !given.isEmpty()), "column" + column, season, column, 1, 0);
    }
  }

  /** The members that see all columns and inputs, if there are several. */
  void addJoint(List<Plan> plans, List<Double> seasons) {
    int columns = settings.columns().size();
    int inputs = settings.inputs().size();
    if (columns + inputs > 1) {
      plans.forEach(plan -> add(plan, "joint", 0, 0, columns, inputs));
      if (!seasons.isEmpty()) {
        add(Plans.JOINT_SEASON, "joint", seasons.get(0), 0, columns, inputs);
      }
    }
  }

  private void add(Plan plan, String owner, double season, int first, int columns, int inputs) {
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
    FilterSpec young = spec;
    if (feeds.size() > 1 && spec.basis().order() * feeds.size() > mostYoungWork) {
      young = Recipes.spec(settings, young(feeds), columns, plan.forgetting(), plan.prior());
    }
    String key = owner + "." + plan.key();
    recipes.add(
        new Recipe(
            key, plan.name(), plan.baseline(), 0, season, first, feeds, spec, young, candidates));
  }

  private List<Feed> young(List<Feed> feeds) {
    int depth =
        IntStream.of(DEPTHS)
            .filter(d -> d <= 2 || order(d, feeds) * feeds.size() <= mostYoungWork)
            .max()
            .orElseThrow();
    return feeds.stream()
        .map(feed -> new Feed(feed.signal(), feed.channel(), leading(feed.poles(), depth)))
        .toList();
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
        channels > 1 ? Math.max(2, mostPoles.applyAsDouble(channels)) : Double.MAX_VALUE;
    return new Poles(
        Poles.parse(plan.poles()).list().stream()
            .map(pole -> pole.squaredMagnitude() < 0.98 * forgetting ? pole : Pole.of(0))
            .limit((long) Math.max(1, Math.min(supported, allowed)))
            .toList());
  }
}
