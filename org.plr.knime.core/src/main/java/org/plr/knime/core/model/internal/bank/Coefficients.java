package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.Component;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Feed;
import org.plr.knime.core.model.internal.bank.plans.Seasonality;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/** Translates between a bank's members and the components and coefficients that users see. */
public final class Coefficients {
  private static final double LEAST_LISTED_WEIGHT = 0.05;

  private Coefficients() {}

  private record Place(String source, Channel channel, int index) {}

  public static List<Component> components(Settings settings, Bank bank) {
    List<Recipe> recipes = bank.blueprint().recipes();
    List<Component> all = new ArrayList<>();
    for (int column = 0; column < settings.columns().size(); column++) {
      List<Component> own = new ArrayList<>();
      for (int member = 0; member < recipes.size(); member++) {
        double[] weights = bank.weights(member, column);
        if (Mixer.sum(weights) > 0) {
          own.add(component(recipes.get(member), Signals.name(settings, column), weights));
        }
      }
      own.sort(Comparator.comparingDouble(Component::weight).reversed());
      all.addAll(own);
    }
    return List.copyOf(all);
  }

  private static Component component(Recipe recipe, String column, double[] weights) {
    int order = heaviestOrder(recipe, weights);
    ChannelPoles poles =
        new ChannelPoles(
            recipe.poles(Channel.INNOVATIONS, order),
            recipe.poles(Channel.PAST, order),
            recipe.poles(Channel.INPUT, order));
    double weight = Math.min(1, Mixer.sum(weights));
    Baseline baseline =
        recipe.seasonality() == Seasonality.NONE ? recipe.baseline() : Baseline.SEASON;
    return new Component(
        recipe.name(), column, weight, baseline, poles, recipe.spec().forgetting());
  }

  /** At least one pole a channel, since a basis cannot be empty. */
  private static int heaviestOrder(Recipe recipe, double[] weights) {
    int heaviest = 0;
    for (int candidate = 1; candidate < weights.length; candidate++) {
      heaviest = weights[candidate] > weights[heaviest] ? candidate : heaviest;
    }
    return Math.max(recipe.candidates().get(heaviest).order(), recipe.feeds().size());
  }

  /** Those of each component that carries weight, on the poles that the component names. */
  public static List<Coefficient> of(Settings settings, Bank bank, Scales scales) {
    List<Recipe> recipes = bank.blueprint().recipes();
    boolean format1 = bank.blueprint().format() == Format.ONE;
    List<Coefficient> all = new ArrayList<>();
    for (int column = 0; column < settings.columns().size(); column++) {
      for (int member = 0; member < recipes.size(); member++) {
        Recipe recipe = recipes.get(member);
        double[] weights = bank.weights(member, column);
        if (Mixer.sum(weights) > (format1 ? 0 : LEAST_LISTED_WEIGHT)) {
          double[] taper = format1 ? format1Taper(recipe, weights) : heaviestTaper(recipe, weights);
          add(settings, bank.snapshot(member), column, taper, scales, all);
        }
      }
    }
    return List.copyOf(all);
  }

  private static double[] heaviestTaper(Recipe recipe, double[] weights) {
    double[] taper = new double[recipe.order()];
    Arrays.fill(taper, 0, heaviestOrder(recipe, weights), 1);
    return taper;
  }

  /** Format 1 lists the mean of all a member's orders. */
  private static double[] format1Taper(Recipe recipe, double[] weights) {
    double weight = Mixer.sum(weights);
    return recipe.taper(Arrays.stream(weights).map(share -> share / weight).toArray());
  }

  private static void add(
      Settings settings,
      Snapshot member,
      int column,
      double[] taper,
      Scales scales,
      List<Coefficient> all) {
    Recipe recipe = member.recipe();
    TibBasis basis = recipe.spec().basis();
    double[] values = member.coefficients(column - recipe.firstTarget(), taper);
    for (int channel = 0; channel < basis.channels(); channel++) {
      Feed feed = recipe.feeds().get(channel);
      double ratio = scales.ratio(column, feed.signal());
      int index = 0;
      for (int state = 0; state < basis.order() && taper[state] > 0; state++) {
        if (basis.channel(state) == channel) {
          all.add(
              new Coefficient(
                  recipe.name(),
                  Signals.name(settings, column),
                  Signals.name(settings, feed.signal()),
                  feed.channel(),
                  ++index,
                  basis.poles().get(state),
                  ratio * values[2 * state],
                  ratio * values[2 * state + 1]));
        }
      }
    }
  }

  /** Refuses initial coefficients that have no place in the member. */
  static void checkInitial(Settings settings, Recipe recipe) {
    if (!settings.initialCoefficients().isEmpty()) {
      initial(settings, recipe, new Scales(Signals.count(settings), true));
    }
  }

  static Filter startFilter(Settings settings, Recipe recipe, Scales scales) {
    return settings.initialCoefficients().isEmpty()
        ? recipe.newFilter()
        : recipe.newFilter(initial(settings, recipe, scales));
  }

  private static double[][] initial(Settings settings, Recipe recipe, Scales scales) {
    TibBasis basis = recipe.spec().basis();
    Map<Place, Integer> states = new HashMap<>();
    int[] counts = new int[basis.channels()];
    for (int state = 0; state < basis.order(); state++) {
      Feed feed = recipe.feeds().get(basis.channel(state));
      String source = Signals.name(settings, feed.signal());
      states.put(new Place(source, feed.channel(), ++counts[basis.channel(state)]), state);
    }
    double[][] values = new double[recipe.targets()][2 * basis.order()];
    for (Coefficient given : settings.initialCoefficients()) {
      Integer state = states.get(new Place(given.source(), given.channel(), given.index()));
      int target = settings.columns().indexOf(given.target());
      if (state == null || target < 0) {
        throw refusal(
            given, "has no place in this model; give the columns and poles it was made with");
      }
      if (!given.pole().equals(basis.poles().get(state))) {
        throw refusal(
            given,
            "belongs to the pole "
                + given.pole()
                + ", not "
                + basis.poles().get(state)
                + "; give the poles it was made with");
      }
      if (!Double.isFinite(given.real()) || !Double.isFinite(given.imaginary())) {
        throw refusal(given, "is not a finite number");
      }
      double ratio = scales.ratio(target, recipe.feeds().get(basis.channel(state)).signal());
      values[target][2 * state] = given.real() / ratio;
      values[target][2 * state + 1] = given.imaginary() / ratio;
    }
    return values;
  }

  private static InvalidInputException refusal(Coefficient given, String fault) {
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "The initial coefficient %d from \"%s\" (%s) to \"%s\" %s.",
            given.index(),
            given.source(),
            given.channel().name().toLowerCase(Locale.ROOT),
            given.target(),
            fault));
  }
}
