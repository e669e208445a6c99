package org.plr.knime.nodes.designer;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.OptionalDefaults;

/** One card of TIB Designer's dialog: some poles, and the drive channel that gets them. */
@LoadDefaultsForAbsentFields
final class PoleSet implements NodeParameters {
  enum Channel {
    @Label(
        value = "Past values",
        description = "Each modelled column's own past. Usually the best for forecasting.")
    PAST,
    @Label(
        value = "Past surprises",
        description = "Each modelled column's past errors: the innovations of the paper's model.")
    INNOVATIONS,
    @Label(value = "Drivers", description = "Each driver, or input, of the model.")
    INPUT
  }

  enum Design {
    @Label(
        value = "Range of time constants",
        description = "Real poles, spread by equal factors. Start here if you know little.")
    TIME_CONSTANTS,
    @Label(
        value = "One repeated pole (Laguerre)",
        description = "For a response with one dominant time constant, or for plain lags.")
    REPEATED,
    @Label(value = "Oscillation (Kautz)", description = "For a response that rings.")
    OSCILLATION,
    @Label(value = "Season and harmonics", description = "For a pattern that repeats.")
    SEASON,
    @Label(value = "Typed poles", description = "A list of poles as text.")
    TYPED,
    @Label(value = "Poles from the table", description = "One pole for each row of the input.")
    TABLE,
    @Label(
        value = "Lists of poles in a text column",
        description = "As in the Reduced model table of Impulse Response Plot.")
    LISTED
  }

  @Widget(title = "Poles for", description = "The signal that these poles remember.")
  @ValueSwitchWidget
  Channel channel = Channel.PAST;

  @Widget(title = "Design", description = "How the poles are placed.")
  @ValueReference(Designs.DesignRef.class)
  Design design = Design.TIME_CONSTANTS;

  @Widget(
      title = "Shortest time constant (rows)",
      description = "The fastest decay. Over one time constant an effect falls to 37%.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Effect(predicate = Designs.ForRange.class, type = EffectType.SHOW)
  double shortest = 0.5;

  @Widget(
      title = "Longest time constant (rows)",
      description = "The slowest decay. Keep it well below the memory of SRDF Identifier.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Effect(predicate = Designs.ForRange.class, type = EffectType.SHOW)
  double longest = 20;

  @Widget(
      title = "Period (rows)",
      description = "The rows in one oscillation or season: at least 2, and not necessarily whole.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Effect(predicate = Designs.ForCycles.class, type = EffectType.SHOW)
  double period = 12;

  @Widget(
      title = "Time constant (rows)",
      description =
          "The rows over which the effect falls to 37%. For a repeated pole, 0 gives plain lags.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = Designs.ForOneTimeConstant.class, type = EffectType.SHOW)
  double timeConstant = 5;

  @Widget(
      title = "Number of poles",
      description = "More poles can follow a more intricate response, and need more rows to learn.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = Designs.ForRealPoles.class, type = EffectType.SHOW)
  int count = 8;

  @Widget(
      title = "Repeats",
      description = "How often the pair of poles is repeated. Repeats make up for a rough period.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = Designs.ForOscillation.class, type = EffectType.SHOW)
  int repeats = 2;

  @Widget(
      title = "Harmonics",
      description = "1 is a sine wave; more, up to half the period, allow a sharper pattern.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = Designs.ForSeason.class, type = EffectType.SHOW)
  int harmonics = 3;

  @Widget(
      title = "Time constant of the season (rows)",
      description =
          "How long a season is remembered. Unless it is set: three seasons, or 1,000 rows at most.",
      advanced = true)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.SeasonDecay.class)
  @Effect(predicate = Designs.ForSeason.class, type = EffectType.SHOW)
  Optional<Double> seasonTimeConstant = Optional.empty();

  @Widget(
      title = "Poles",
      description =
          "Such as <tt>0.3, 0.5x4, 0.6+0.3i</tt>. <tt>x4</tt> repeats a pole, and a complex pole"
              + " brings its conjugate. The Components table of SRDF Identifier lists poles in this"
              + " form.")
  @Effect(predicate = Designs.ForTyped.class, type = EffectType.SHOW)
  String poles = "0.3, 0.9";

  @Widget(title = "Real part", description = "The column that holds the real parts.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @Effect(predicate = Designs.ForTable.class, type = EffectType.SHOW)
  @Nullable String realColumn = ColumnChoices.NONE;

  @Widget(
      title = "Imaginary part",
      description =
          "The column that holds the imaginary parts, if any. Conjugates may be listed or not.")
  @ChoicesProvider(ColumnChoices.NumberOrNone.class)
  @Effect(predicate = Designs.ForTable.class, type = EffectType.SHOW)
  @Nullable String imaginaryColumn = ColumnChoices.NONE;

  @Widget(
      title = "Channel column",
      description =
          "If the table lists the poles of several signals: the column that says <i>past</i>,"
              + " <i>innovations</i> or <i>input</i>. The set takes only its own rows.")
  @ChoicesProvider(ColumnChoices.GroupOrNone.class)
  @Effect(predicate = Designs.ForTable.class, type = EffectType.SHOW)
  @Nullable String channelColumn = ColumnChoices.NONE;

  @Widget(
      title = "Column of poles",
      description = "Text such as <tt>0.9, 0.6+0.3i</tt>. The set takes the poles of all rows.")
  @ChoicesProvider(ColumnChoices.Groups.class)
  @Effect(predicate = Designs.ForListed.class, type = EffectType.SHOW)
  @Nullable String listColumn = ColumnChoices.NONE;

  /** The poles, with {@code fromTable} for those that the dialog does not settle. */
  Poles toPoles(Supplier<Poles> fromTable) {
    return switch (design) {
      case TIME_CONSTANTS -> PoleDesigns.timeConstants(shortest, longest, count);
      case REPEATED -> PoleDesigns.laguerre(timeConstant, count);
      case OSCILLATION -> PoleDesigns.kautz(period, timeConstant, repeats);
      case SEASON ->
          seasonTimeConstant
              .map(decay -> PoleDesigns.season(period, harmonics, decay))
              .orElseGet(() -> PoleDesigns.season(period, harmonics));
      case TYPED -> Poles.parse(poles);
      case TABLE, LISTED -> fromTable.get();
    };
  }
}
