package org.plr.knime.nodes.response;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.ModelChanges;
import org.plr.knime.nodes.dialog.OptionalDefaults;
import org.plr.knime.nodes.dialog.ResponseLength;
import org.plr.knime.nodes.dialog.StoredModelNotice;
import org.plr.knime.nodes.dialog.StructureParameters;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.webui.ModelFileSource;

/** Impulse Response Plot's dialog. The names of the fields are the keys of the saved settings. */
@LoadDefaultsForAbsentFields
final class ResponsePlotParameters implements NodeParameters {
  enum Kind {
    @Label(value = "Impulse", description = "What follows a change of one unit for one row.")
    IMPULSE,
    @Label(value = "Step", description = "What follows a change of one unit that stays.")
    STEP,
    @Label(value = "Frequency", description = "How much a wave of each period is amplified.")
    FREQUENCY
  }

  enum Format {
    @Label(value = "PNG", description = "A picture of pixels.")
    PNG,
    @Label(value = "SVG", description = "A drawing that stays sharp at any size.")
    SVG
  }

  static final class KindRef implements ParameterReference<Kind> {}

  static final class ByFrequency implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(KindRef.class).isOneOf(Kind.FREQUENCY);
    }
  }

  static final class MayHaveGroups implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getConstant(
          input -> ModelPortSpec.at(input).map(model -> model.group().isPresent()).orElse(true));
    }
  }

  static final class MaySearchResponses implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getConstant(
          input ->
              ModelPortSpec.at(input)
                  .map(model -> StructureParameters.suit(model.model()))
                  .orElse(true));
    }
  }

  @Section(title = "Image")
  interface Image {}

  @Section(title = "Model File")
  @After(Image.class)
  @Effect(predicate = ModelFileSource.Applies.class, type = EffectType.SHOW)
  interface FromFile {}

  @TextMessage(StoredModelNotice.class)
  @Nullable Void modelNotice;

  @Widget(
      title = "Response",
      description = "The response in the image and the table. The view has all three.")
  @ValueSwitchWidget
  @ValueReference(KindRef.class)
  Kind response = Kind.IMPULSE;

  @Widget(
      title = Labels.LENGTH,
      description =
          "The last lag of the impulse and step responses, also in the view. Unless it is set, they"
              + " run until the responses to the drivers have settled, and for at least 50 rows.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Lags.class)
  @Persistor(ResponseLength.class)
  Optional<Integer> lags = Optional.empty();

  ModelChanges.Intervals intervals = new ModelChanges.Intervals();

  @Effect(predicate = MaySearchResponses.class, type = EffectType.SHOW)
  StructureParameters structure = new StructureParameters();

  @Widget(
      title = "Frequencies in the table",
      description = "How many frequencies the table lists, evenly up to half a cycle a row.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = ByFrequency.class, type = EffectType.SHOW)
  int frequencies = TableModel.DEFAULT_FREQUENCIES;

  @Widget(
      title = "Group to draw",
      description =
          "The series whose response the image shows; the first, unless one is chosen. The list is"
              + " filled once the model has been learned. The tables hold all groups.")
  @ChoicesProvider(GroupChoices.class)
  @ValueReference(GroupChoices.GroupRef.class)
  @Effect(predicate = MayHaveGroups.class, type = EffectType.SHOW)
  @Layout(Image.class)
  @Nullable String group = ColumnChoices.NONE;

  @Widget(title = "Format", description = "The kind of image at the image port.")
  @ValueSwitchWidget
  @Layout(Image.class)
  Format imageFormat = Format.PNG;

  @Widget(
      title = "Width (pixels, 0 for automatic)",
      description = "The automatic width suits the number of panels.",
      advanced = true)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(Image.class)
  int width;

  @Widget(
      title = "Height (pixels, 0 for automatic)",
      description = "The automatic height suits the number of panels.",
      advanced = true)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(Image.class)
  int height;

  @ValueReference(StoredModelNotice.FileRef.class)
  @Layout(FromFile.class)
  ModelFileSource modelFile = new ModelFileSource();

  ResponsePlotParameters() {}

  /** Where there are drivers, the step response shows their gains. */
  ResponsePlotParameters(NodeParametersInput input) {
    if (ModelPortSpec.at(input).filter(model -> !model.inputColumns().isEmpty()).isPresent()) {
      response = Kind.STEP;
    }
  }

  @Override
  public void validate() {
    intervals.share();
  }

  /** A stored model's settings with this dialog's changes. */
  TableSettings changed(TableSettings stored) {
    // For a model from a file the options always show, so core must refuse them if they do not
    // suit.
    boolean shown = modelFile.location().isPresent() || StructureParameters.suit(stored.model());
    return ModelChanges.apply(stored, shown ? List.of(intervals, structure) : List.of(intervals));
  }

  TableModel changed(TableModel stored) {
    return stored.withSettings(changed(stored.settings()).model());
  }
}
