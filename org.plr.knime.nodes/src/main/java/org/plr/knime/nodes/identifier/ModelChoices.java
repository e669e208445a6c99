package org.plr.knime.nodes.identifier;

import org.knime.node.parameters.widget.choices.Label;

/** What SRDF Identifier's dialog offers for a new model. The constants are saved by name. */
final class ModelChoices {
  private ModelChoices() {}

  enum Kind {
    @Label(
        value = "Automatic",
        description = "Several models run side by side and are weighted by their recent errors.")
    AUTOMATIC,
    @Label(
        value = "Past surprises only",
        description =
            "The paper's innovations model: each row is predicted from the errors before it, on"
                + " eight poles with time constants from 0.5 to 20 rows. It forecasts less well.")
    INNOVATIONS
  }

  enum Memory {
    @Label(value = "Automatic", description = "The model chooses.")
    AUTOMATIC,
    @Label(value = "In rows", description = "You give the number of rows.")
    ROWS,
    @Label(value = "Forgetting factor", description = "You give the factor δ of the paper.")
    FORGETTING_FACTOR
  }

  enum Level {
    @Label(value = "Mean", description = "For series that return to a level.")
    MEAN,
    @Label(value = "Local level", description = "For noisy series whose level moves.")
    LOCAL_LEVEL,
    @Label(value = "Last value", description = "For series that wander; changes are modelled.")
    LAST_VALUE,
    @Label(value = "Trend", description = "The last value plus the mean change.")
    TREND,
    @Label(value = "Local trend", description = "For trends that bend.")
    LOCAL_TREND,
    @Label(value = "Last change", description = "For very smooth series.")
    LAST_CHANGE,
    @Label(value = "Straight line", description = "For series that return to a trend.")
    LINE,
    @Label(value = "Season", description = "A level, a trend and a seasonal profile.")
    SEASON
  }

  enum Moves {
    @Label(
        value = "Any change",
        description = "Rises, falls, and changes of noise or of behaviour.")
    BOTH,
    @Label(value = "Rises", description = "Where only too much matters, as with a temperature.")
    RISES,
    @Label(value = "Falls", description = "Where only too little matters, as with orders.")
    FALLS
  }

  enum Scaling {
    @Label(value = "Automatic", description = "As the series shows.")
    AUTO,
    @Label(value = "Additive", description = "Seasons and noise keep their size.")
    ADDITIVE,
    @Label(value = "Multiplicative", description = "They are in proportion to the level.")
    MULTIPLICATIVE
  }
}
