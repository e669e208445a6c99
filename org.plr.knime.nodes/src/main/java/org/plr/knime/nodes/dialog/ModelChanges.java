package org.plr.knime.nodes.dialog;

import java.util.List;
import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;

/**
 * Parts of a dialog for the settings that only shape a stored model's results. Each option leaves
 * the model's own setting until it is given.
 */
public final class ModelChanges {
  private static final String AS_STORED = "As the model has it";

  private ModelChanges() {}

  /** One of the parts. */
  public interface Change {
    void applyTo(Settings.Builder settings);
  }

  /** A stored model's settings with these changes. */
  public static TableSettings apply(TableSettings stored, List<Change> changes) {
    Settings.Builder settings = stored.model().toBuilder();
    changes.forEach(change -> change.applyTo(settings));
    return stored.withModel(settings.build());
  }

  /** For intervals and bands. */
  @LoadDefaultsForAbsentFields
  public static final class Intervals implements NodeParameters, Change {
    @Widget(
        title = Labels.CONFIDENCE,
        description =
            "The share of values that intervals and bands should cover, in place of the model's.")
    @TextInputWidget(placeholder = "as the model has it")
    String confidence = "";

    /** Empty where the model's own is to stay. Refuses a text that is no percentage. */
    public Optional<Double> share() {
      return Optional.of(confidence).filter(text -> !text.isBlank()).map(NumberText::confidence);
    }

    @Override
    public void applyTo(Settings.Builder settings) {
      share().ifPresent(settings::confidence);
    }
  }

  /** For alarms and anomaly flags. */
  @LoadDefaultsForAbsentFields
  public static final class Alarms implements NodeParameters, Change {
    enum Moves {
      @Label(value = AS_STORED, description = "What SRDF Identifier was given.")
      STORED,
      @Label(
          value = "Any change",
          description = "Rises, falls, and changes of noise or of behaviour.")
      BOTH,
      @Label(value = "Rises", description = "Where only too much matters.")
      RISES,
      @Label(value = "Falls", description = "Where only too little matters.")
      FALLS
    }

    @Widget(
        title = Labels.FALSE_ALARMS,
        description =
            "About one false alarm in so many healthy rows, in place of the model's rate; at least"
                + " 50. Raise it for fewer and later alarms.")
    @OptionalWidget(defaultProvider = OptionalDefaults.FalseAlarmRows.class)
    Optional<Integer> falseAlarmRows = Optional.empty();

    @Widget(title = Labels.ALARM_ON, description = "The moves of a column that raise its alarms.")
    Moves alarmOn = Moves.STORED;

    @Widget(
        title = Labels.THRESHOLD,
        description = "How far from its prediction a row is flagged, in place of the model's.",
        advanced = true)
    @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
    @OptionalWidget(defaultProvider = OptionalDefaults.AnomalyThreshold.class)
    Optional<Double> anomalyThreshold = Optional.empty();

    @Override
    public void applyTo(Settings.Builder settings) {
      falseAlarmRows.ifPresent(settings::falseAlarmRows);
      if (alarmOn != Moves.STORED) {
        settings.alarmOn(Direction.valueOf(alarmOn.name()));
      }
      anomalyThreshold.ifPresent(settings::anomalyThreshold);
    }
  }

  /** For the scale of forecasts. */
  @LoadDefaultsForAbsentFields
  public static final class Scale implements NodeParameters, Change {
    enum Scaling {
      @Label(value = AS_STORED, description = "What SRDF Identifier was given.")
      STORED,
      @Label(value = "Automatic", description = "As the series shows.")
      AUTO,
      @Label(value = "Additive", description = "Seasons and noise keep their size.")
      ADDITIVE,
      @Label(value = "Multiplicative", description = "They are in proportion to the level.")
      MULTIPLICATIVE
    }

    enum Negatives {
      @Label(value = AS_STORED, description = "What SRDF Identifier was given.")
      STORED,
      @Label(value = "Yes", description = "Forecasts and their bounds may be negative.")
      YES,
      @Label(value = "No", description = "Only if the series has been negative.")
      NO
    }

    @Widget(
        title = Labels.GROWTH,
        description = "Whether the forecast's seasons and noise grow with the level of the series.",
        advanced = true)
    Scaling growth = Scaling.STORED;

    @Widget(
        title = Labels.NEGATIVE,
        description = "Whether a series that has never been negative may be forecast below zero.",
        advanced = true)
    @ValueSwitchWidget
    Negatives allowNegative = Negatives.STORED;

    @Override
    public void applyTo(Settings.Builder settings) {
      if (growth != Scaling.STORED) {
        settings.growth(Growth.valueOf(growth.name()));
      }
      if (allowNegative != Negatives.STORED) {
        settings.allowNegative(allowNegative == Negatives.YES);
      }
    }
  }
}
