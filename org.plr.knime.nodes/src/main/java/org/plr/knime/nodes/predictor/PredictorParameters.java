package org.plr.knime.nodes.predictor;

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
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.RowParameters;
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
    SCORE
  }

  static final class TaskRef implements ParameterReference<Task> {}

  static final class FollowsInputs implements BooleanReference {}

  static final class OverridesRows implements BooleanReference {}

  static final class Scores implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(TaskRef.class).isOneOf(Task.SCORE);
    }
  }

  static final class HasFutureInputs implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return not(i.getPredicate(Scores.class)).and(i.getConstant(HasFutureInputs::mayUseTable));
    }

    private static boolean mayUseTable(NodeParametersInput input) {
      return input.getInPortSpec(PredictorNodeModel.TABLE).isPresent()
          && ModelPortSpec.at(input).map(model -> !model.model().inputs().isEmpty()).orElse(true);
    }
  }

  static final class HasHorizon implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return not(i.getPredicate(Scores.class))
          .and(not(i.getPredicate(HasFutureInputs.class).and(i.getPredicate(FollowsInputs.class))));
    }
  }

  static final class ChoosesRows implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(Scores.class).and(i.getPredicate(OverridesRows.class));
    }
  }

  @Section(title = "Groups and Time")
  @Effect(predicate = ChoosesRows.class, type = EffectType.SHOW)
  interface GroupsAndTime {}

  @Section(title = "Model File")
  @After(GroupsAndTime.class)
  @Effect(predicate = ModelFileSource.Applies.class, type = EffectType.SHOW)
  interface FromFile {}

  @Section(title = "Execution")
  @After(FromFile.class)
  @Advanced
  @Effect(predicate = Scores.class, type = EffectType.SHOW)
  interface Running {}

  @Widget(title = "Task", description = "What to do with the model.")
  @ValueSwitchWidget
  @ValueReference(TaskRef.class)
  Task task = Task.FORECAST;

  @Widget(
      title = "Forecast as far as the future inputs go",
      description = "For a model with inputs: forecasts one step for each row of the table.")
  @ValueReference(FollowsInputs.class)
  @Effect(predicate = HasFutureInputs.class, type = EffectType.SHOW)
  boolean horizonFromInputs = true;

  @Widget(
      title = "Horizon (rows)",
      description =
          "How many rows to forecast. Where future inputs run out, they keep their last values.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = HasHorizon.class, type = EffectType.SHOW)
  int horizon = TableModel.DEFAULT_HORIZON;

  @Widget(
      title = "Change the group and time settings",
      description =
          "Lets you name other group and time columns than the model had, or treat faulty time"
              + " stamps differently.")
  @ValueReference(OverridesRows.class)
  @Effect(predicate = Scores.class, type = EffectType.SHOW)
  boolean overrideRows;

  @Layout(GroupsAndTime.class)
  RowParameters rows = new RowParameters();

  @Layout(FromFile.class)
  ModelFileSource modelFile = new ModelFileSource();

  @Widget(
      title = "Threads (0 for all cores)",
      description = "How many groups are scored at once. The results do not depend on it.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(Running.class)
  int threads;

  PredictorParameters() {}

  /** A table that holds the modelled columns is to be scored; any other holds future inputs. */
  PredictorParameters(NodeParametersInput input) {
    rows = new RowParameters(input);
    DataTableSpec table = ColumnChoices.table(input);
    if (ModelPortSpec.at(input)
        .filter(model -> model.model().columns().stream().allMatch(table::containsName))
        .isPresent()) {
      task = Task.SCORE;
    }
  }
}
