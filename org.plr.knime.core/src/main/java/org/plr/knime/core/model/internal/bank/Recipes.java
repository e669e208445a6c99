package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Recipe.Candidate;
import org.plr.knime.core.model.internal.bank.Recipe.Feed;
import org.plr.knime.core.model.internal.bank.plans.EarlierPlans;
import org.plr.knime.core.model.internal.bank.plans.Plans;
import org.plr.knime.core.model.internal.bank.plans.Seasonality;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Signals;

/** Turns settings into the members of a model, refusing settings that do not go together. */
final class Recipes {
  private static final double FORGETTING = 0.999;
  private static final double PRIOR = 1;
  private static final Poles STAND_IN = Poles.parse("0x6,0.5,0.8");

  private Recipes() {}

  static List<Recipe> of(Settings settings, Format format) {
    if (!settings.poles().isAutomatic()) {
      return List.of(given(settings, format));
    }
    if (settings.raw()) {
      throw needsPoles("The raw equations need");
    }
    if (settings.engine() == Engine.PUBLISHED || settings.engine() == Engine.LMS) {
      throw needsPoles("The published and lms engines need");
    }
    if (!settings.initialCoefficients().isEmpty()) {
      throw needsPoles("Initial coefficients need");
    }
    return AutomaticRecipes.of(
        settings,
        format == Format.ONE
            ? EarlierPlans.format1(settings)
            : Plans.current(Signals.count(settings)));
  }

  private static InvalidInputException needsPoles(String subject) {
    return new InvalidInputException(
        subject + " given poles; give a basis, or leave that option out for the automatic model.");
  }

  private static Recipe given(Settings settings, Format format) {
    ChannelPoles poles = settings.poles();
    int columns = settings.columns().size();
    if (settings.inputs().isEmpty() && poles.innovations().isEmpty() && poles.past().isEmpty()) {
      throw new InvalidInputException(
          "Only input poles are given, but no input; choose an input column or give other poles.");
    }
    if (settings.baseline() == Baseline.SEASON && settings.season() == 0) {
      throw new InvalidInputException("The seasonal baseline needs a season length; give one.");
    }
    if (!settings.inputs().isEmpty() && poles.inputs().isEmpty()) {
      if (settings.raw()) {
        throw new InvalidInputException(
            "The raw equations need poles for the input \""
                + settings.inputs().get(0)
                + "\"; give input poles.");
      }
      poles = new ChannelPoles(poles.innovations(), poles.past(), STAND_IN);
    }
    List<Feed> feeds = feeds(poles, 0, columns, settings.inputs().size());
    FilterSpec spec = spec(settings, feeds, columns, FORGETTING, PRIOR);
    Recipe recipe =
        new Recipe(
            "given",
            "given poles",
            settings.baseline(),
            Seasonality.NONE,
            format == Format.ONE ? 0 : fittedTerms(settings),
            format == Format.ONE || settings.season() == 0
                ? settings.season()
                : settings.seasons().get(0),
            0,
            feeds,
            spec,
            List.of(new Candidate(spec.basis().order(), 1)));
    Coefficients.checkInitial(settings, recipe);
    return recipe;
  }

  /**
   * A running mean is a slow filter, which would end up in the responses, so constants are fitted.
   * The lms engine solves no least squares that they could join.
   */
  private static int fittedTerms(Settings settings) {
    int terms =
        switch (settings.baseline()) {
          case MEAN, TREND -> 1;
          case LINE -> 2;
          case LOCAL_LEVEL, LAST_VALUE, LOCAL_TREND, LAST_CHANGE, SEASON -> 0;
        };
    boolean room = settings.columns().size() + terms <= Limit.CHANNELS.maximum();
    return settings.raw() || settings.engine() == Engine.LMS || !room ? 0 : terms;
  }

  /**
   * The channels of {@code columns} columns from {@code first} on, and of the inputs after them.
   */
  static List<Feed> feeds(ChannelPoles poles, int first, int columns, int inputs) {
    List<Feed> feeds = new ArrayList<>();
    for (int column = first; column < first + columns; column++) {
      feeds.add(new Feed(column, Channel.INNOVATIONS, poles.innovations()));
      feeds.add(new Feed(column, Channel.PAST, poles.past()));
    }
    for (int input = 0; input < inputs; input++) {
      feeds.add(new Feed(first + columns + input, Channel.INPUT, poles.inputs()));
    }
    feeds.removeIf(feed -> feed.poles().isEmpty());
    Limit.CHANNELS.check(feeds.size());
    return List.copyOf(feeds);
  }

  /** The user's forgetting factor and prior win over the ones passed. */
  static FilterSpec spec(
      Settings settings, List<Feed> feeds, int targets, double forgetting, double prior) {
    return new FilterSpec(
        settings.engine(),
        TibBasis.of(feeds.stream().map(Feed::poles).toList()),
        targets,
        settings.forgetting().orElse(forgetting),
        settings.prior().orElse(prior),
        settings.stepSize());
  }
}
