package org.plr.knime.nodes.designer;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.InputColumns;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.MissingValues;
import org.plr.knime.nodes.dialog.OptionalDefaults;
import org.plr.knime.nodes.guess.SeriesGuess;
import org.plr.knime.nodes.table.ColumnRole;

/** TIB Designer's dialog. The names of the fields are the keys of the saved settings. */
@LoadDefaultsForAbsentFields
final class DesignerParameters implements NodeParameters {
  enum Method {
    @Label(value = "Design", description = "You place the poles.")
    DESIGN,
    @Label(
        value = "Estimate from the table",
        description = "The poles and their number are found from a training series.")
    ESTIMATE
  }

  enum Carrier {
    @Label(value = "Past values", description = "The better choice for forecasting.")
    PAST,
    @Label(
        value = "Past surprises",
        description = "The paper's innovations. These poles are the series' own decays and cycles.")
    INNOVATIONS
  }

  static final class MethodRef implements ParameterReference<Method> {}

  static final class Estimates implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(MethodRef.class).isOneOf(Method.ESTIMATE);
    }
  }

  static final class EstimatesInputs implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(Estimates.class).and(i.getPredicate(InputColumns.AreChosen.class));
    }
  }

  @Widget(title = "Poles", description = "Where the poles come from.")
  @ValueSwitchWidget
  @ValueReference(MethodRef.class)
  Method method = Method.DESIGN;

  @Widget(
      title = "Sets of poles",
      description =
          "The basis holds the poles of all sets. Add a set to combine designs, or to give poles to"
              + " another signal.")
  @ArrayWidget(addButtonText = "Add set", elementTitle = "Set", showSortButtons = true)
  @Effect(predicate = Estimates.class, type = EffectType.HIDE)
  PoleSet[] sets = {new PoleSet()};

  @Widget(title = "Training column", description = "The series, with its rows in order of time.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @Effect(predicate = Estimates.class, type = EffectType.SHOW)
  @Nullable String column = ColumnChoices.NONE;

  @Widget(
      title = Labels.DRIVERS,
      description = "Measured signals that drive the series. They get poles of their own.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @ValueReference(InputColumns.Names.class)
  @Effect(predicate = Estimates.class, type = EffectType.SHOW)
  String[] inputs = {};

  @ValueProvider(InputColumns.Watcher.class)
  @ValueReference(InputColumns.AreChosen.class)
  @Persistor(InputColumns.Unsaved.class)
  boolean hasInputs;

  @Widget(
      title = Labels.DELAY,
      description = "The first lag at which the drivers act. Give SRDF Identifier the same.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = EstimatesInputs.class, type = EffectType.SHOW)
  int inputDelay;

  @Widget(
      title = "Estimate poles for",
      description = "The signal that carries the series' own dynamics.")
  @ValueSwitchWidget
  @Effect(predicate = Estimates.class, type = EffectType.SHOW)
  Carrier channel = Carrier.PAST;

  @Effect(predicate = Estimates.class, type = EffectType.SHOW)
  MissingValues missing = new MissingValues();

  @Widget(
      title = "Fixed length of the basis functions (rows)",
      description =
          "For the table and the view only. Unless it is set, they run until they have died away.",
      advanced = true)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Lags.class)
  Optional<Integer> lags = Optional.empty();

  DesignerParameters() {}

  /** A connected table is taken as a list of poles if it looks like one, or else as training. */
  DesignerParameters(NodeParametersInput input) {
    DataTableSpec table = ColumnChoices.table(input);
    List<PoleSet> listed = PoleSource.guessSets(table);

    if (!listed.isEmpty()) {
      sets = listed.toArray(PoleSet[]::new);
    } else if (table.stream().anyMatch(ColumnRole.NUMBER::suits)) {
      method = Method.ESTIMATE;
      column = SeriesGuess.of(ColumnChoices.sample(input)).orElse(ColumnChoices.NONE);
    }
  }

  @Override
  public void validate() {
    missing.codes();
  }
}
