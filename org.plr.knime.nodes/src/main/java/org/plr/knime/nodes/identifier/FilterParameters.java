package org.plr.knime.nodes.identifier;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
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
        value = "Residual",
        description = "The error left after learning from the row. It avoids bursts at the start.")
    RESIDUAL,
    @Label(
        value = "Prediction error",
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

  @Widget(title = "Engine", description = "The algorithm that updates the coefficients.")
  @ValueSwitchWidget
  @ValueReference(AlgorithmRef.class)
  Algorithm engine = Algorithm.SRDF;

  @Widget(
      title = "Step size",
      description = "How far LMS moves at each row: above 0 and at most 1. Larger is noisier.")
  @NumberInputWidget(
      minValidation = IsPositiveDoubleValidation.class,
      maxValidation = Bounds.AtMostOne.class)
  @Effect(predicate = IsLms.class, type = EffectType.SHOW)
  double stepSize = Settings.DEFAULT_STEP_SIZE;

  @Widget(title = "Feedback", description = "Which error is fed back as the innovation.")
  @ValueSwitchWidget
  Drive feedback = Drive.RESIDUAL;

  @Widget(
      title = "Prior",
      description =
          "How firmly the first rows' coefficients are held near their start (ρ). Unless it is set,"
              + " the model chooses.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Prior.class)
  Optional<Double> prior = Optional.empty();

  @Widget(
      title = "Bare equations",
      description =
          "Runs the filter on the values as they are, with no baseline, scaling, outlier guard or"
              + " warm-up. For comparison with the paper, not for forecasting.")
  @ValueReference(IdentifierLayout.IsRaw.class)
  @Effect(predicate = IdentifierLayout.HasFixedPoles.class, type = EffectType.SHOW)
  boolean raw;

  void applyTo(Settings.Builder settings) {
    settings.engine(Engine.valueOf(engine.name())).feedback(Feedback.valueOf(feedback.name()));
    if (engine == Algorithm.LMS) {
      settings.stepSize(stepSize);
    }
    prior.ifPresent(settings::prior);
  }
}
