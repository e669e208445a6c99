package org.plr.knime.nodes.dialog;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.plr.knime.core.model.Settings;

/**
 * Fixes the form of the drivers' responses. An option that is not given leaves a stored model's.
 */
@LoadDefaultsForAbsentFields
public final class StructureParameters implements NodeParameters, ModelChanges.Change {
  @Widget(
      title = Labels.ORDER,
      description =
          "The number of time constants in each driver's response, from 0 to 10. With 1 it is first"
              + " order with dead time. Unless it is set, it is found from the rows.",
      advanced = true)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Order.class)
  Optional<Integer> order = Optional.empty();

  @Widget(
      title = Labels.DEAD_TIME,
      description =
          "The dead time of each driver's response, which may hold a fraction of a row. Unless it"
              + " is set, it is found from the rows.",
      advanced = true)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Zero.class)
  Optional<Double> deadTime = Optional.empty();

  /**
   * Whether a model has responses whose form is searched for. Dialogs hide these options if not.
   */
  public static boolean suit(Settings model) {
    return !model.inputs().isEmpty() && model.poles().isAutomatic();
  }

  @Override
  public void applyTo(Settings.Builder settings) {
    order.map(OptionalInt::of).ifPresent(settings::responseOrder);
    deadTime.map(OptionalDouble::of).ifPresent(settings::deadTime);
  }

  /** As {@link #applyTo}, but an option that is not given is taken off the model. */
  public void replaceIn(Settings.Builder settings) {
    applyTo(settings.responseOrder(OptionalInt.empty()).deadTime(OptionalDouble.empty()));
  }
}
