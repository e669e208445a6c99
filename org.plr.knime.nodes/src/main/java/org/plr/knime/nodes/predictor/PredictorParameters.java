package org.plr.knime.nodes.predictor;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.ForecastParameters;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.MissingValues;
import org.plr.knime.nodes.dialog.ModelChanges;
import org.plr.knime.nodes.dialog.NumberText;
import org.plr.knime.nodes.dialog.RowParameters;
import org.plr.knime.nodes.dialog.StoredModelNotice;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.webui.ModelFileSource;

/** SRDF Predictor's dialog. The names of the fields are the keys of the saved settings. */
@LoadDefaultsForAbsentFields
final class PredictorParameters implements NodeParameters {
  enum Task {
    @Label(value = "Forecast", description = "Predicts the rows after the model's last one.")
    FORECAST,
    @Label(
        value = "Score rows",
        description = "Predicts and scores each row of the table, and learns nothing from them.")
    SCORE,
    @Label(
        value = "Simulate",
        description = "Runs the model on the table's drivers alone, and says how well that fits.")
    SIMULATE
  }

  static final class TaskRef implements ParameterReference<Task> {}

  static final class FollowsInputs implements BooleanReference {}

  static final class OverridesRows implements BooleanReference {}

  static final class TakesRows implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(TaskRef.class).isOneOf(Task.SCORE, Task.SIMULATE);
    }
  }

  static final class Scores implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(TaskRef.class).isOneOf(Task.SCORE);
    }
  }

  static final class Simulates implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(TaskRef.class).isOneOf(Task.SIMULATE);
    }
  }

  static final class HasFutureInputs implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return not(i.getPredicate(TakesRows.class)).and(i.getConstant(HasFutureInputs::mayUseTable));
    }

    private static boolean mayUseTable(NodeParametersInput input) {
      return input.getInPortSpec(PredictorNodeModel.TABLE).isPresent()
          && ModelPortSpec.at(input).map(model -> !model.inputColumns().isEmpty()).orElse(true);
    }
  }

  static final class HasHorizon implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return not(i.getPredicate(TakesRows.class))
          .and(not(i.getPredicate(HasFutureInputs.class).and(i.getPredicate(FollowsInputs.class))));
    }
  }

  static final class ChoosesRows implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(TakesRows.class).and(i.getPredicate(OverridesRows.class));
    }
  }

  static final class ReadsTable implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(TakesRows.class).or(i.getPredicate(HasFutureInputs.class));
    }
  }

  @Section(title = "Time and Groups")
  @Effect(predicate = ChoosesRows.class, type = EffectType.SHOW)
  interface GroupsAndTime {}

  @Section(title = "Model File")
  @After(GroupsAndTime.class)
  @Effect(predicate = ModelFileSource.Applies.class, type = EffectType.SHOW)
  interface FromFile {}

  @Section(title = "Execution")
  @After(FromFile.class)
  @Advanced
  interface Running {}

  @TextMessage(StoredModelNotice.class)
  @Nullable Void modelNotice;

  @Widget(title = "Task", description = "What to do with the model.")
  @ValueSwitchWidget
  @ValueReference(TaskRef.class)
  Task task = Task.FORECAST;

  @Widget(
      title = "Forecast as far as the future drivers go",
      description = "For a model with drivers: forecasts up to the last row of the table.")
  @ValueReference(FollowsInputs.class)
  @Effect(predicate = HasFutureInputs.class, type = EffectType.SHOW)
  boolean horizonFromInputs = true;

  @Widget(
      title = Labels.HORIZON,
      description =
          "How many rows to forecast. Where future drivers run out, they are forecast too.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = HasHorizon.class, type = EffectType.SHOW)
  int horizon = TableModel.DEFAULT_HORIZON;

  @Effect(predicate = Simulates.class, type = EffectType.HIDE)
  ModelChanges.Intervals intervals = new ModelChanges.Intervals();

  @Widget(
      title = Labels.LEVELS,
      description =
          "More intervals beside the model's own, such as <tt>50, 80</tt>. Each adds two columns,"
              + " such as <i>lower_80</i> and <i>upper_80</i>.")
  @TextInputWidget(placeholder = "none")
  @Effect(predicate = TakesRows.class, type = EffectType.HIDE)
  String levels = "";

  @Widget(
      title = Labels.TOTALS,
      description =
          "Adds <i>total</i>, <i>total_lower</i> and <i>total_upper</i>: the sum up to each step,"
              + " such as the demand until the next delivery, with an interval of its own. The"
              + " bounds of single rows must not be added up.")
  @Effect(predicate = TakesRows.class, type = EffectType.HIDE)
  boolean totals;

  @Effect(predicate = TakesRows.class, type = EffectType.HIDE)
  ForecastParameters forecast = new ForecastParameters();

  @Effect(predicate = TakesRows.class, type = EffectType.HIDE)
  ModelChanges.Scale scale = new ModelChanges.Scale();

  @Effect(predicate = Scores.class, type = EffectType.SHOW)
  ModelChanges.Alarms alarms = new ModelChanges.Alarms();

  @Effect(predicate = ReadsTable.class, type = EffectType.SHOW)
  MissingValues missing = new MissingValues();

  @Widget(
      title = Labels.OVERRIDE,
      description =
          "Lets you name other group and time columns than the model had, or treat faulty time"
              + " stamps differently.")
  @ValueReference(OverridesRows.class)
  @Effect(predicate = TakesRows.class, type = EffectType.SHOW)
  boolean overrideRows;

  @Layout(GroupsAndTime.class)
  RowParameters rows = new RowParameters();

  @ValueReference(StoredModelNotice.FileRef.class)
  @Layout(FromFile.class)
  ModelFileSource modelFile = new ModelFileSource();

  @Widget(
      title = "Prefix of the flow variables",
      description = "Starts the names of <i>srdf_run_alarms</i>, <i>srdf_fit</i> and the like.")
  @Effect(predicate = TakesRows.class, type = EffectType.SHOW)
  @Layout(Running.class)
  String variablePrefix = "srdf_";

  @Widget(
      title = "Threads (0 for all cores)",
      description =
          "How many series are worked out at once, within KNIME's own limit on threads. The"
              + " results do not depend on it.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(Running.class)
  int threads;

  PredictorParameters() {}

  /** A table that holds the modelled columns is to be scored; any other holds future inputs. */
  PredictorParameters(NodeParametersInput input) {
    rows = new RowParameters(input);
    DataTableSpec table = ColumnChoices.table(input);
    if (ModelPortSpec.at(input)
        .filter(model -> model.valueColumns().stream().allMatch(table::containsName))
        .isPresent()) {
      task = Task.SCORE;
    }
  }

  @Override
  public void validate() {
    levels();
    missing.codes();
    intervals.share();
  }

  /** A stored model's settings with the changes that the task shows. */
  TableSettings changed(TableSettings stored) {
    return switch (task) {
      case FORECAST -> ModelChanges.apply(stored, List.of(intervals, forecast, scale));
      case SCORE -> ModelChanges.apply(stored, List.of(intervals, alarms));
      case SIMULATE -> stored;
    };
  }

  TableModel changed(TableModel stored) {
    return stored.withSettings(changed(stored.settings()).model());
  }

  /** The further levels of the forecast's intervals, as shares. */
  List<Double> levels() {
    List<Double> shares = NumberText.items(levels).stream().map(NumberText::share).toList();
    if (shares.contains(Double.NaN)) {
      throw new InvalidInputException(
          "\"%s\" is \"%s\". Give percentages below 100, with a comma and a space between them."
              .formatted(Labels.LEVELS, levels));
    }
    return shares;
  }

  /** The settings with which a stored model takes the rows of this table. */
  TableSettings over(DataTableSpec table, TableSettings stored) {
    if (overrideRows) {
      return rows.applyTo(stored, table);
    }
    // A simulation does not go on from the model's last run, so one run needs no column to name it.
    Optional<String> experiment =
        stored.experiment().filter(name -> task != Task.SIMULATE || table.containsName(name));
    return RowParameters.asStored(stored.withExperiment(experiment), table);
  }
}
