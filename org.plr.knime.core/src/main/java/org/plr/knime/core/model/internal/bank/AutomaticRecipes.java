package org.plr.knime.core.model.internal.bank;

import static org.plr.knime.core.model.Baseline.LAST_CHANGE;
import static org.plr.knime.core.model.Baseline.LAST_VALUE;
import static org.plr.knime.core.model.Baseline.LINE;
import static org.plr.knime.core.model.Baseline.LOCAL_LEVEL;
import static org.plr.knime.core.model.Baseline.LOCAL_TREND;
import static org.plr.knime.core.model.Baseline.MEAN;
import static org.plr.knime.core.model.Baseline.SEASON;
import static org.plr.knime.core.model.Baseline.TREND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.bank.Recipe.Feed;

/**
 * The members of the automatic model. Saved models hold the state of exactly these members, so a
 * change here needs a new model format that still opens the old one.
 */
final class AutomaticRecipes {
  /** The numbers of poles a channel at which nested orders compete; they bracket usual seasons. */
  private static final int[] DEPTHS = {0, 1, 2, 3, 4, 6, 8, 13, 18, 26, 38, 56, 100, 172, 340};

  /** Quarters, days of the week, months, hours and weeks: tried when no season is given. */
  private static final int[] USUAL_SEASONS = {4, 7, 12, 24, 52};

  private static final String ALTERNATING = "-0.7,0,0,0.7";
  private static final String FAST_TO_SLOW = "0,0.5,0,0.8,0,0.9,0,0.97";

  /**
   * Inputs often act after a dead time, so with these lags the columns' own past gets only a few.
   */
  private static final String DEAD_TIME = "0x56";

  private static final int PAST_BESIDE_DEAD_TIME = 3;

  private static final List<Plan> OWN_PAST =
      List.of(
          new Plan("short", "short memory", MEAN, ALTERNATING, 0.9995, 1, 1, 3, false),
          new Plan("recent", "recent rows", MEAN, "0x4", 0.98, 0.5, 1, 0.4, true),
          new Plan("cycles", "cycles", MEAN, "0x26", 0.9995, 0.5, 1, 1, true),
          new Plan("long", "long lags", LOCAL_LEVEL, "0x340", 0.9999, 6, 0, 0.4, false),
          new Plan("wander", "wandering level", LAST_VALUE, "0.9,0,0.6,0", 0.998, 1, 0, 1, true),
          new Plan("drift", "steady drift", TREND, ALTERNATING, 0.9995, 0.5, 0, 1, true),
          new Plan("bend", "bending trend", LOCAL_TREND, "0x13", 0.998, 1, 1, 1, true),
          new Plan("smooth", "smooth curve", LAST_CHANGE, "0.6,0,0.6,0", 0.95, 0.5, 0, 0.4, true),
          new Plan("line", "straight trend", LINE, "0x13", 0.998, 1, 0, 3, true));

  private static final List<Plan> JOINT =
      List.of(
          new Plan("delays", "joint long lags", MEAN, DEAD_TIME, 0.9995, 0.5, 6, 3, true),
          new Plan("lags", "joint lags", MEAN, "0x26", 0.9995, 0.5, 1, 3, true),
          new Plan("slow", "joint slow response", MEAN, FAST_TO_SLOW, 0.9995, 0.5, 1, 3, true),
          new Plan("changes", "joint changes", LAST_VALUE, "0x13", 0.999, 1, 1, 3, true),
          new Plan("recent", "joint recent rows", MEAN, DEAD_TIME, 0.997, 0.5, 1, 1, true));

  /** Bounds n p², to which a joint member's work a row is proportional. */
  private static final int JOINT_WORK = 2_000;

  /**
   * A member before it is fitted to the settings.
   *
   * @param leastDepth the fewest poles a channel that compete
   * @param favoursSmall whether the prior weight falls with the order
   */
  private record Plan(
      String key,
      String name,
      Baseline baseline,
      String poles,
      double forgetting,
      double prior,
      int leastDepth,
      double weight,
      boolean favoursSmall) {}

  private final Settings settings;
  private final List<Recipe> recipes = new ArrayList<>();

  private AutomaticRecipes(Settings settings) {
    this.settings = settings;
  }

  static List<Recipe> of(Settings settings) {
    AutomaticRecipes bank = new AutomaticRecipes(settings);
    int columns = settings.columns().size();
    int inputs = settings.inputs().size();
    for (int column = 0; column < columns; column++) {
      bank.addOwnPast(column);
    }
    if (columns + inputs > 1) {
      for (Plan plan : JOINT) {
        bank.add(plan, "joint", 0, 0, columns, inputs);
      }
      if (settings.season() > 0) {
        Plan plan = new Plan("season", "joint season", SEASON, "0x4", 0.999, 1, 1, 3, true);
        bank.add(plan, "joint", settings.season(), 0, columns, inputs);
      }
    }
    return List.copyOf(bank.recipes);
  }

  private void addOwnPast(int column) {
    String owner = "column" + column;
    for (Plan plan : OWN_PAST) {
      add(plan, owner, 0, column, 1, 0);
    }
    boolean known = settings.season() > 0;
    for (int season : known ? new int[] {settings.season()} : USUAL_SEASONS) {
      String name = "season of " + season + " rows";
      String poles = known ? "0x26" : "0x2";
      Plan plan =
          new Plan("season" + season, name, SEASON, poles, 0.998, 1, 0, known ? 10 : 0.4, true);
      add(plan, owner, season, column, 1, 0);
    }
  }

  private void add(Plan plan, String owner, int season, int first, int columns, int inputs) {
    Poles poles = affordable(plan, columns + inputs);
    Poles past =
        plan.poles().equals(DEAD_TIME)
            ? new Poles(poles.list().stream().limit(PAST_BESIDE_DEAD_TIME).toList())
            : poles;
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
        new Recipe(key, plan.name(), plan.baseline(), season, first, feeds, spec, candidates));
  }

  private static Candidate candidate(Plan plan, int depth, List<Feed> feeds) {
    int order = feeds.stream().mapToInt(feed -> Math.min(depth, feed.poles().size())).sum();
    return new Candidate(order, plan.weight() / (plan.favoursSmall() ? 1 + depth : 1));
  }

  /** The plan's poles, cut down to what the memory can support and the work allows. */
  private Poles affordable(Plan plan, int channels) {
    double forgetting = settings.forgetting().orElse(plan.forgetting());
    double supported = forgetting < 1 ? 3 / (1 - forgetting) / channels : Double.MAX_VALUE;
    double allowed = Math.max(2, JOINT_WORK / Math.pow(channels, 3));
    return new Poles(
        Poles.parse(plan.poles()).list().stream()
            .map(pole -> pole.squaredMagnitude() < 0.98 * forgetting ? pole : Pole.of(0))
            .limit((long) Math.max(1, Math.min(supported, allowed)))
            .toList());
  }
}
