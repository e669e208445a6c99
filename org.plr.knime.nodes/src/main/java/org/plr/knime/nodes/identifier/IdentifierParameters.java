package org.plr.knime.nodes.identifier;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Settings;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.InputColumns;
import org.plr.knime.nodes.dialog.RowParameters;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.webui.ModelFileSource;
import org.plr.knime.nodes.webui.ModelFileTarget;

/** SRDF Identifier's dialog. The names of the fields are the keys of the saved settings. */
@LoadDefaultsForAbsentFields
final class IdentifierParameters implements NodeParameters {
  /** The poles of the innovations model that needs no TIB Designer. */
  private static final Poles SPREAD = PoleDesigns.timeConstants(0.5, 20, 8);

  enum Kind {
    @Label(
        value = "Automatic",
        description = "Several models run side by side and are weighted by their recent errors.")
    AUTOMATIC,
    @Label(
        value = "Innovations only",
        description =
            "The paper's model, on eight poles with time constants from 0.5 to 20 rows. It"
                + " forecasts less well.")
    INNOVATIONS
  }

  enum Memory {
    @Label(value = "Automatic", description = "The model chooses.")
    AUTOMATIC,
    @Label(value = "In rows", description = "You give the number of rows.")
    ROWS,
    @Label(value = "Forgetting factor", description = "You give the factor δ of the paper.")
    FORGETTING_FACTOR
  }

  enum Level {
    @Label(value = "Mean", description = "For series that return to a level.")
    MEAN,
    @Label(value = "Local level", description = "For noisy series whose level moves.")
    LOCAL_LEVEL,
    @Label(value = "Last value", description = "For series that wander; changes are modelled.")
    LAST_VALUE,
    @Label(value = "Trend", description = "The last value plus the mean change.")
    TREND,
    @Label(value = "Local trend", description = "For trends that bend.")
    LOCAL_TREND,
    @Label(value = "Last change", description = "For very smooth series.")
    LAST_CHANGE,
    @Label(value = "Straight line", description = "For series that return to a trend.")
    LINE,
    @Label(value = "Season", description = "A level, a trend and a seasonal profile.")
    SEASON
  }

  static final class ResumeNotice implements TextMessage.SimpleTextMessageProvider {
    @Override
    public boolean showMessage(NodeParametersInput input) {
      return true;
    }

    @Override
    public String title() {
      return "The node continues a stored model";
    }

    @Override
    public String description() {
      return "Its columns, memory and other settings stay as they were.";
    }

    @Override
    public TextMessage.MessageType type() {
      return TextMessage.MessageType.INFO;
    }
  }

  @TextMessage(ResumeNotice.class)
  @Layout(IdentifierLayout.StoredModel.class)
  @Nullable Void resumeNotice;

  @Widget(
      title = "Change the group and time settings",
      description =
          "When a stored model is continued: lets you name other group and time columns than it"
              + " had, or treat faulty time stamps differently.")
  @ValueReference(IdentifierLayout.OverridesRows.class)
  @Layout(IdentifierLayout.StoredModel.class)
  boolean overrideRows;

  @Widget(
      title = "Columns to model",
      description =
          "The series to predict, with its rows in order of time. Several columns are modelled"
              + " jointly, so that each helps to predict the others.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @Layout(IdentifierLayout.Series.class)
  String[] columns = {};

  @Widget(
      title = "Input columns",
      description =
          "Measured signals that drive the series, such as a valve setting or a price. They are not"
              + " predicted.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @ValueReference(InputColumns.Names.class)
  @Layout(IdentifierLayout.Series.class)
  String[] inputs = {};

  @ValueProvider(InputColumns.Watcher.class)
  @ValueReference(InputColumns.AreChosen.class)
  @Persistor(InputColumns.Unsaved.class)
  boolean hasInputs;

  @Widget(
      title = "Input delay (rows)",
      description = "The first lag at which the inputs act. With 0 they act in the same row.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = InputColumns.AreChosen.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Series.class)
  int inputDelay;

  @Layout(IdentifierLayout.GroupsAndTime.class)
  RowParameters rows = new RowParameters();

  @Widget(title = "Model", description = "The model to use while no basis is connected.")
  @ValueSwitchWidget
  @ValueReference(IdentifierLayout.KindRef.class)
  @Effect(predicate = IdentifierLayout.HasBasis.class, type = EffectType.HIDE)
  @Layout(IdentifierLayout.Model.class)
  Kind model = Kind.AUTOMATIC;

  @Widget(
      title = "Baseline",
      description =
          "With fixed poles: the simple prediction that is taken out before they model the rest.")
  @ValueReference(IdentifierLayout.BaselineRef.class)
  @Effect(predicate = IdentifierLayout.HasBaseline.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  Level baseline = Level.MEAN;

  @Widget(
      title = "Season length (rows, 0 for none)",
      description =
          "The rows after which the pattern repeats, such as 12 for months in a year or 24 for"
              + " hours in a day.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = IdentifierLayout.HasSeason.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  int season;

  @Widget(
      title = "Memory",
      description =
          "How much of the past the model learns from. A short memory follows change sooner; a long"
              + " one is steadier.")
  @ValueSwitchWidget
  @ValueReference(IdentifierLayout.MemoryRef.class)
  @Layout(IdentifierLayout.Model.class)
  Memory memory = Memory.AUTOMATIC;

  @Widget(
      title = "Memory (rows)",
      description =
          "A row this far back counts about a third as much as the latest. Keep it well above the"
              + " number of poles and their longest time constant.")
  @NumberInputWidget(minValidation = Bounds.AtLeastTwo.class)
  @Effect(predicate = IdentifierLayout.MemoryInRows.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  int memoryRows = 1000;

  @Widget(
      title = "Forgetting factor",
      description =
          "The factor by which a row's weight shrinks with each later row: 1 − 1/memory. With 1"
              + " nothing is forgotten.")
  @NumberInputWidget(
      minValidation = IsPositiveDoubleValidation.class,
      maxValidation = Bounds.AtMostOne.class)
  @Effect(predicate = IdentifierLayout.MemoryAsFactor.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Model.class)
  double forgettingFactor = 0.999;

  @Widget(
      title = "Confidence",
      description = "The share of values that intervals and bands should cover, such as 0.95.")
  @NumberInputWidget(
      minValidation = IsPositiveDoubleValidation.class,
      maxValidation = Bounds.BelowOne.class)
  @Layout(IdentifierLayout.Intervals.class)
  double confidence = Settings.DEFAULT_CONFIDENCE;

  @Widget(
      title = "Anomaly threshold (standard deviations)",
      description =
          "A row is flagged if it lies further than this from its prediction. Raise it for fewer"
              + " alarms.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(IdentifierLayout.Intervals.class)
  double anomalyThreshold = Settings.DEFAULT_ANOMALY_THRESHOLD;

  @Layout(IdentifierLayout.Filter.class)
  FilterParameters filter = new FilterParameters();

  @Layout(IdentifierLayout.Report.class)
  ReportParameters report = new ReportParameters();

  @Layout(IdentifierLayout.ModelFiles.class)
  ModelFileSource modelFile = new ModelFileSource();

  @Layout(IdentifierLayout.ModelFiles.class)
  ModelFileTarget savedModel = new ModelFileTarget();

  @Widget(
      title = "Prefix of the flow variables",
      description = "Starts the name of each diagnostic's flow variable, as in <i>srdf_rmse</i>.")
  @Layout(IdentifierLayout.Running.class)
  String variablePrefix = "srdf_";

  @Widget(
      title = "Threads (0 for all cores)",
      description = "How many groups are modelled at once. The results do not depend on it.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(IdentifierLayout.Running.class)
  int threads;

  IdentifierParameters() {}

  IdentifierParameters(NodeParametersInput input) {
    rows = new RowParameters(input);
    columns = ColumnRole.guessSeries(ColumnChoices.table(input)).stream().toArray(String[]::new);
  }

  /** The settings of a new model. Options that the dialog hides have no effect. */
  Settings.Builder newModel(List<String> modelled, Optional<ChannelPoles> basis) {
    ChannelPoles poles = basis.orElseGet(this::ownPoles);
    Settings.Builder settings =
        Settings.forColumns(modelled)
            .inputs(List.of(inputs))
            .inputDelay(inputs.length == 0 ? 0 : inputDelay)
            .poles(poles)
            .confidence(confidence)
            .anomalyThreshold(anomalyThreshold);
    if (poles.isAutomatic()) {
      settings.season(season);
    } else if (filter.raw) {
      settings.raw(true);
    } else {
      settings.baseline(Baseline.valueOf(baseline.name()));
      settings.season(baseline == Level.SEASON ? season : 0);
    }
    if (memory == Memory.ROWS) {
      settings.forgetting(forgettingOfMemory());
    } else if (memory == Memory.FORGETTING_FACTOR) {
      settings.forgetting(forgettingFactor);
    }
    filter.applyTo(settings);
    return settings;
  }

  private double forgettingOfMemory() {
    if (memoryRows < 2) {
      throw new InvalidInputException(
          "The memory is " + memoryRows + " rows; change it to at least 2, such as 1000.");
    }
    return 1 - 1.0 / memoryRows;
  }

  private ChannelPoles ownPoles() {
    return model == Kind.AUTOMATIC
        ? ChannelPoles.AUTOMATIC
        : new ChannelPoles(SPREAD, Poles.NONE, inputs.length == 0 ? Poles.NONE : SPREAD);
  }
}
