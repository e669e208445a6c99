package org.plr.knime.nodes.dialog;

import java.util.Optional;
import java.util.OptionalDouble;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.plr.knime.core.model.Settings;

/** What the user knows of the future. An option that is not given leaves a stored model's own. */
@LoadDefaultsForAbsentFields
public final class ForecastParameters implements NodeParameters, ModelChanges.Change {
  @Widget(
      title = Labels.HOLIDAYS,
      description =
          "The code of a country or region, such as <tt>US</tt>, <tt>DE</tt> or <tt>DE-BY</tt>."
              + " Forecasts then allow for its public holidays, and those raise no alarms."
              + " It needs a time column with dates, but no table of future days.")
  @TextInputWidget(placeholder = "such as US or DE-BY")
  String holidays = "";

  @Widget(
      title = Labels.MINIMUM,
      description = "A bound that forecasts and their intervals stay above.",
      advanced = true)
  @OptionalWidget(defaultProvider = OptionalDefaults.Zero.class)
  Optional<Double> minimum = Optional.empty();

  @Widget(
      title = Labels.MAXIMUM,
      description = "A bound that they stay below, such as a capacity, or 100 for a percentage.",
      advanced = true)
  @OptionalWidget(defaultProvider = OptionalDefaults.Hundred.class)
  Optional<Double> maximum = Optional.empty();

  @Widget(
      title = Labels.ACROSS,
      description =
          "Lets the forecasts of short series, such as new products, borrow the seasons and the"
              + " drivers' effects of the others. Otherwise no series depends on another.",
      advanced = true)
  boolean learnAcross;

  @Override
  public void applyTo(Settings.Builder settings) {
    if (!holidays.isBlank()) {
      settings.holidays(holidays);
    }
    minimum.map(OptionalDouble::of).ifPresent(settings::minimum);
    maximum.map(OptionalDouble::of).ifPresent(settings::maximum);
    if (learnAcross) {
      settings.learnAcross(true);
    }
  }

  /** As {@link #applyTo}, but an option that is not given is taken off the model. */
  public void replaceIn(Settings.Builder settings) {
    applyTo(
        settings
            .holidays("")
            .minimum(OptionalDouble.empty())
            .maximum(OptionalDouble.empty())
            .learnAcross(false));
  }
}
