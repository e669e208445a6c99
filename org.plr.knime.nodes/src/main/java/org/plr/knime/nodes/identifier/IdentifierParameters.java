package org.plr.knime.nodes.identifier;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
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
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.InputColumns;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.MissingValues;
import org.plr.knime.nodes.dialog.ModelChanges;
import org.plr.knime.nodes.dialog.RowParameters;
import org.plr.knime.nodes.dialog.StoredModelNotice;
import org.plr.knime.nodes.guess.SeriesGuess;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.webui.ModelFileSource;
import org.plr.knime.nodes.webui.ModelFileTarget;

/** SRDF Identifier's dialog. A field's name is its saved key, unless it has a persistor. */
@LoadDefaultsForAbsentFields
final class IdentifierParameters extends ModelParameters {
  @TextMessage(StoredModelNotice.class)
  @Layout(IdentifierLayout.StoredModel.class)
  @Nullable Void resumeNotice;

  @Effect(predicate = IdentifierLayout.Resumes.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.StoredModel.class)
  ModelChanges.Intervals intervals = new ModelChanges.Intervals();

  @Effect(predicate = IdentifierLayout.Resumes.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.StoredModel.class)
  ModelChanges.Alarms alarms = new ModelChanges.Alarms();

  @Widget(
      title = Labels.OVERRIDE,
      description =
          "When a stored model is continued: lets you name other group and time columns than it"
              + " had, or treat faulty time stamps differently.")
  @ValueReference(IdentifierLayout.OverridesRows.class)
  @Effect(predicate = IdentifierLayout.Resumes.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.StoredModel.class)
  boolean overrideRows;

  @Persistor(ModelledColumns.Keys.class)
  @Layout(IdentifierLayout.Series.class)
  ModelledColumns modelled = new ModelledColumns();

  @Widget(
      title = Labels.DRIVERS,
      description =
          "What moves the series and is not itself predicted: a valve setting, a price, a holiday"
              + " or the weather. Each value of a text column gets a response of its own.")
  @ChoicesProvider(ColumnChoices.Drivers.class)
  @ValueReference(InputColumns.Names.class)
  @Layout(IdentifierLayout.Series.class)
  String[] inputs = {};

  @ValueProvider(InputColumns.Watcher.class)
  @ValueReference(InputColumns.AreChosen.class)
  @Persistor(InputColumns.Unsaved.class)
  boolean hasInputs;

  @Widget(
      title = Labels.DELAY,
      description =
          "With 0 a driver may act in its own row. Give 1 where a controller sets it from the"
              + " series. The automatic model finds a longer dead time by itself.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = InputColumns.AreChosen.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.Series.class)
  int inputDelay;

  @Layout(IdentifierLayout.GroupsAndTime.class)
  RowParameters rows = new RowParameters();

  @Layout(IdentifierLayout.Missing.class)
  MissingValues missing = new MissingValues();

  @Layout(IdentifierLayout.Report.class)
  ReportParameters report = new ReportParameters();

  @ValueReference(StoredModelNotice.FileRef.class)
  @Layout(IdentifierLayout.ModelFiles.class)
  ModelFileSource modelFile = new ModelFileSource();

  @Widget(
      title = Labels.START,
      description =
          "For a job that runs again and again, and writes the file that it reads. The options"
              + " above describe its model. Those for forecasts and alarms may change between runs;"
              + " the node refuses a file that was learned with other columns or another model.")
  @ValueReference(IdentifierLayout.StartsWithoutFile.class)
  @Effect(predicate = ModelFileSource.IsChosen.class, type = EffectType.SHOW)
  @Layout(IdentifierLayout.ModelFiles.class)
  boolean startWithoutFile;

  @Layout(IdentifierLayout.ModelFiles.class)
  ModelFileTarget savedModel = new ModelFileTarget();

  @Widget(
      title = "Predictions and alarms only",
      description =
          "For a frequent job on many series: fits no responses and no forecasts, which take most"
              + " of the time where few rows are new. The model is the same. The Diagnostics table"
              + " stays empty, and the view shows the rows and their events.")
  @Layout(IdentifierLayout.Running.class)
  boolean predictionsOnly;

  @Widget(
      title = "Prefix of the flow variables",
      description = "Starts the name of each flow variable, as in <i>srdf_run_alarms</i>.")
  @Layout(IdentifierLayout.Running.class)
  String variablePrefix = "srdf_";

  @Widget(
      title = "Threads (0 for all cores)",
      description =
          "How many series are modelled at once, within KNIME's own limit on threads. The results"
              + " do not depend on it.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(IdentifierLayout.Running.class)
  int threads;

  IdentifierParameters() {}

  IdentifierParameters(NodeParametersInput input) {
    rows = new RowParameters(input);
    modelled = new ModelledColumns(SeriesGuess.of(ColumnChoices.sample(input)).stream().toList());
  }

  @Override
  public void validate() {
    checkTyped();
    missing.codes();
    intervals.share();
  }

  /** Whether the node starts a model or continues its file's, whichever it finds. */
  boolean startsOrContinues() {
    return startWithoutFile && modelFile.location().isPresent();
  }

  /** The settings of a new model for this table. */
  TableSettings newModel(
      DataTableSpec table, Optional<ChannelPoles> basis, Optional<List<Coefficient>> start) {
    List<String> drivers = List.of(inputs);
    Settings.Builder settings =
        Settings.forColumns(modelled.ofModel(table, drivers))
            .inputs(drivers)
            .inputDelay(drivers.isEmpty() ? 0 : inputDelay);
    applyTo(settings, basis.orElseGet(() -> poles(model, !drivers.isEmpty())), !drivers.isEmpty());
    start.ifPresent(settings::initialCoefficients);
    List<String> textDrivers =
        drivers.stream()
            .filter(
                name ->
                    !ColumnRole.NUMBER.suits(
                        table.getColumnSpec(ColumnRole.DRIVER.indexIn(table, name))))
            .toList();
    return rows.applyTo(
        TableSettings.of(settings.build())
            .withSeparateColumns(modelled.separate())
            .withTextInputs(textDrivers),
        table);
  }

  /** The settings with which a stored model goes on over this table. */
  TableSettings continuing(
      TableSettings stored,
      DataTableSpec table,
      Optional<ChannelPoles> basis,
      Optional<List<Coefficient>> start) {
    Settings.Builder model = stored.model().toBuilder();
    if (startsOrContinues()) {
      // The dialog shows all its options, so none may be passed over in silence.
      TableSettings shown = newModel(table, basis, start);
      shown.requireCompatibleWith(stored);
      shapeResults(model, stored.model().poles(), inputs.length > 0);
      return rows.applyTo(stored.withModel(model.build()), table);
    }
    intervals.applyTo(model);
    alarms.applyTo(model);
    // A basis is passed on so that core refuses one that is not the stored model's.
    basis.ifPresent(model::poles);
    start.ifPresent(model::initialCoefficients);
    TableSettings settings = stored.withModel(model.build());
    return overrideRows ? rows.applyTo(settings, table) : RowParameters.asStored(settings, table);
  }
}
