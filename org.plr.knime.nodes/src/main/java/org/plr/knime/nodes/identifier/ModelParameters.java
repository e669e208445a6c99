package org.plr.knime.nodes.identifier;

import java.util.List;
import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Settings;
import org.plr.knime.nodes.dialog.ForecastParameters;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.NumberText;
import org.plr.knime.nodes.dialog.Release100;
import org.plr.knime.nodes.dialog.StructureParameters;

/** The options of SRDF Identifier that say how a new model learns, forecasts and raises alarms. */
abstract class ModelParameters implements NodeParameters {
  /** The poles of the innovations model that needs no TIB Designer. */
  private static final Poles SPREAD = PoleDesigns.timeConstants(0.5, 20, 8);

  @Widget(
      title = Labels.SEASONS,
      description =
          "The rows after which a pattern repeats, such as <tt>12</tt> for months, or <tt>7,"
              + " 365.25</tt> for days. With a time column, the day, the week and the year are tried"
              + " without being named here.")
  @TextInputWidget(placeholder = "found from the time column")
  @Persistor(ModelKeys.Seasons.class)
  @Effect(predicate = IdentifierLayout.HasSeason.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Forecasts.class)
  String seasons = "";

  @Effect(predicate = IdentifierLayout.HasFixedPoles.class, type = EffectType.HIDE)
  @Layout(IdentifierLayout.Forecasts.class)
  ForecastParameters forecast = new ForecastParameters();

  @Widget(
      title = Labels.CONFIDENCE,
      description =
          "The share of values that intervals and bands should cover. 95 and 0.95 mean the same.")
  @Persistor(ModelKeys.Confidence.class)
  @Layout(IdentifierLayout.Forecasts.class)
  String confidence = NumberText.ofShare(Settings.DEFAULT_CONFIDENCE);

  @Widget(
      title = Labels.GROWTH,
      description = "Whether the forecast's seasons and noise grow with the level of the series.",
      advanced = true)
  @ValueSwitchWidget
  @Migration(ModelKeys.GrowthOfRelease100.class)
  @Effect(predicate = IdentifierLayout.HasFixedPoles.class, type = EffectType.HIDE)
  @Layout(IdentifierLayout.Forecasts.class)
  ModelChoices.Scaling growth = ModelChoices.Scaling.AUTO;

  @Widget(
      title = Labels.NEGATIVE,
      description =
          "Otherwise a series that has never been negative gets no negative forecast or bound.",
      advanced = true)
  @Migration(Release100.On.class)
  @Layout(IdentifierLayout.Forecasts.class)
  boolean allowNegative;

  @Widget(
      title = Labels.FALSE_ALARMS,
      description =
          "A healthy series raises about one false alarm in so many rows; at least 50. Raise it for"
              + " fewer and later alarms. Columns that are modelled jointly share this rate.")
  @Layout(IdentifierLayout.Forecasts.class)
  int falseAlarmRows = Settings.DEFAULT_FALSE_ALARM_ROWS;

  @Widget(title = Labels.ALARM_ON, description = "The moves of a column that raise its alarms.")
  @ValueSwitchWidget
  @Layout(IdentifierLayout.Forecasts.class)
  ModelChoices.Moves alarmOn = ModelChoices.Moves.BOTH;

  @Widget(
      title = Labels.THRESHOLD,
      description =
          "A row is flagged as an anomaly if it lies further than this from its prediction. Alarms"
              + " do not depend on it.",
      advanced = true)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(IdentifierLayout.Forecasts.class)
  double anomalyThreshold = Settings.DEFAULT_ANOMALY_THRESHOLD;

  @Widget(title = "Model", description = "The model to use while no basis is connected.")
  @ValueSwitchWidget
  @ValueReference(IdentifierLayout.KindRef.class)
  @Effect(predicate = IdentifierLayout.HasBasis.class, type = EffectType.HIDE)
  @Layout(IdentifierLayout.Model.class)
  ModelChoices.Kind model = ModelChoices.Kind.AUTOMATIC;

  @Widget(
      title = Labels.BASELINE,
      description =
          "With fixed poles: the simple prediction that is taken out before they model the rest.")
  @ValueReference(IdentifierLayout.BaselineRef.class)
  @Effect(predicate = IdentifierLayout.HasBaseline.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  ModelChoices.Level baseline = ModelChoices.Level.MEAN;

  @Effect(predicate = IdentifierLayout.SearchesResponses.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  StructureParameters structure = new StructureParameters();

  @Widget(
      title = Labels.MEMORY,
      description =
          "How much of the past the model learns from. A short memory follows change sooner; a long"
              + " one is steadier.")
  @ValueSwitchWidget
  @ValueReference(IdentifierLayout.MemoryRef.class)
  @Layout(IdentifierLayout.Model.class)
  ModelChoices.Memory memory = ModelChoices.Memory.AUTOMATIC;

  @Widget(
      title = "Memory (rows)",
      description =
          "A row this far back counts about a third as much as the latest. Keep it well above the"
              + " number of poles and their longest time constant.")
  @Effect(predicate = IdentifierLayout.MemoryInRows.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  int memoryRows = 1000;

  @Widget(
      title = Labels.FORGETTING,
      description =
          "The factor by which a row's weight shrinks with each later row: 1 − 1/memory. With 1"
              + " nothing is forgotten.")
  @Persistor(ModelKeys.ForgettingFactor.class)
  @Effect(predicate = IdentifierLayout.MemoryAsFactor.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  String forgettingFactor = "0.999";

  @Layout(IdentifierLayout.Filter.class)
  FilterParameters filter = new FilterParameters();

  /** The poles that the dialog's choice of model stands for. */
  static ChannelPoles poles(ModelChoices.Kind kind, boolean hasInputs) {
    return kind == ModelChoices.Kind.AUTOMATIC
        ? ChannelPoles.AUTOMATIC
        : new ChannelPoles(SPREAD, Poles.NONE, hasInputs ? SPREAD : Poles.NONE);
  }

  /** Refuses what was mistyped, while the dialog is still open. */
  final void checkTyped() {
    seasonLengths();
    NumberText.confidence(confidence);
    forgetting();
    filter.checkTyped();
  }

  /** Options that the dialog hides have no effect. */
  final void applyTo(Settings.Builder settings, ChannelPoles poles, boolean driven) {
    settings.poles(poles);
    shapeResults(settings, poles, driven);
    if (poles.isAutomatic()) {
      settings.seasons(seasonLengths());
    } else if (filter.raw) {
      settings.raw(true);
    } else {
      settings.baseline(Baseline.valueOf(baseline.name()));
      settings.seasons(baseline == ModelChoices.Level.SEASON ? seasonLengths() : List.of());
    }
    forgetting().ifPresent(settings::forgetting);
    filter.applyTo(settings);
  }

  /** The options that do not change what is learnt, and so also apply to a stored model. */
  final void shapeResults(Settings.Builder settings, ChannelPoles poles, boolean driven) {
    settings
        .confidence(NumberText.confidence(confidence))
        .allowNegative(allowNegative)
        .falseAlarmRows(falseAlarmRows)
        .alarmOn(Direction.valueOf(alarmOn.name()))
        .anomalyThreshold(anomalyThreshold);
    if (poles.isAutomatic()) {
      settings.growth(Growth.valueOf(growth.name()));
      forecast.replaceIn(settings);
      if (driven) {
        structure.replaceIn(settings);
      }
    }
  }

  private List<Double> seasonLengths() {
    return NumberText.numbers(seasons, Labels.SEASONS);
  }

  private Optional<Double> forgetting() {
    if (memory == ModelChoices.Memory.ROWS && memoryRows < 2) {
      throw new InvalidInputException(
          "The memory is " + memoryRows + " rows; change it to at least 2, such as 1000.");
    }
    return switch (memory) {
      case AUTOMATIC -> Optional.empty();
      case ROWS -> Optional.of(1 - 1.0 / memoryRows);
      case FORGETTING_FACTOR ->
          Optional.of(NumberText.upToOne(forgettingFactor, Labels.FORGETTING, "0.999"));
    };
  }
}
