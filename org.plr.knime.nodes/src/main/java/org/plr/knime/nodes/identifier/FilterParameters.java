package org.plr.knime.nodes.identifier;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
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
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.NumberText;
import org.plr.knime.nodes.dialog.OptionalDefaults;

/** The advanced options of the regression itself. */
@LoadDefaultsForAbsentFields
final class FilterParameters implements NodeParameters {
  enum Algorithm {
    @Label(
        value = "SRDF",
        description = "Exact least squares, at a cost that grows in step with the number of poles.")
    SRDF,
    @Label(
        value = "Dense",
        description = "The same results, at a cost that grows with the square of that number.")
    DENSE,
    @Label(
        value = "Published",
        description = "The same results by the paper's own algorithm; for a few real poles only.")
    PUBLISHED,
    @Label(value = "LMS", description = "Normalised least mean squares: cheap, but slow to learn.")
    LMS
  }

  enum Drive {
    @Label(
        value = "After learning",
        description =
            "The residual that is left once the row is learned. It avoids bursts at the start.")
    RESIDUAL,
    @Label(
        value = "Before learning",
        description = "The error of the prediction that was made before the row was seen.")
    PREDICTION_ERROR
  }

  static final class AlgorithmRef implements ParameterReference<Algorithm> {}

  static final class IsLms implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(AlgorithmRef.class).isOneOf(Algorithm.LMS);
    }
  }

  @Widget(
      title = Labels.ENGINE,
      description =
          "The algorithm that updates the coefficients. Published and LMS are offered with fixed"
              + " poles only.")
  @ChoicesProvider(Engines.Offered.class)
  @ValueProvider(Engines.Fallback.class)
  @ValueReference(AlgorithmRef.class)
  Algorithm engine = Algorithm.SRDF;

  @Widget(
      title = Labels.STEP_SIZE,
      description = "How far LMS moves at each row: above 0 and at most 1. Larger is noisier.")
  @Persistor(ModelKeys.StepSize.class)
  @Effect(predicate = IsLms.class, type = EffectType.SHOW)
  String stepSize = Double.toString(Settings.DEFAULT_STEP_SIZE);

  @Widget(
      title = "Measure surprises",
      description = "Which error of a row the model remembers as its surprise, or innovation.")
  @ValueSwitchWidget
  Drive feedback = Drive.RESIDUAL;

  @Widget(
      title = Labels.PRIOR,
      description =
          "How much evidence it takes to move the coefficients from where they start: the prior ρ."
              + " Unless it is set, the model chooses.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Prior.class)
  Optional<Double> prior = Optional.empty();

  @Widget(
      title = Labels.RAW,
      description =
          "Runs the filter on the values as they are, with no baseline, scaling, outlier guard or"
              + " warm-up. For comparison with the paper, not for forecasting.")
  @ValueReference(IdentifierLayout.IsRaw.class)
  @Effect(predicate = IdentifierLayout.HasFixedPoles.class, type = EffectType.SHOW)
  boolean raw;

  void applyTo(Settings.Builder settings) {
    settings.engine(Engine.valueOf(engine.name())).feedback(Feedback.valueOf(feedback.name()));
    lmsStep().ifPresent(settings::stepSize);
    prior.ifPresent(settings::prior);
  }

  void checkTyped() {
    lmsStep();
  }

  private Optional<Double> lmsStep() {
    return engine == Algorithm.LMS
        ? Optional.of(NumberText.upToOne(stepSize, Labels.STEP_SIZE, "0.05"))
        : Optional.empty();
  }
}
