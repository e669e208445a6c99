package org.plr.knime.core.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.internal.calendar.Holidays;

/** Refuses settings that make no sense, and says what to change. */
final class SettingsCheck {
  private static final int LEAST_FALSE_ALARM_ROWS = 50;
  private static final int MOST_RESPONSE_ORDER = 10;

  private SettingsCheck() {}

  static void check(Settings settings) {
    require(!settings.columns().isEmpty(), "Choose at least one column to model.");
    Set<String> names = new HashSet<>();
    for (List<String> role : List.of(settings.columns(), settings.inputs())) {
      for (String name : role) {
        require(names.add(name), "The column \"" + name + "\" is chosen twice; choose it once.");
      }
    }
    Limit.CHANNELS.check(names.size());
    Limit.INPUT_DELAY.check(settings.inputDelay());
    checkResponse(settings);
    Limit.SEASONS.check(settings.seasons().size());
    for (double season : settings.seasons()) {
      Limit.SEASON.check(Math.round(season));
      require(season >= 2, "A season must have at least 2 rows; use 0 for none.");
    }
    require(
        settings.falseAlarmRows() >= LEAST_FALSE_ALARM_ROWS,
        "The rows for each false alarm are "
            + settings.falseAlarmRows()
            + "; set the option \"false alarm rows\" to "
            + LEAST_FALSE_ALARM_ROWS
            + " or more, such as "
            + Settings.DEFAULT_FALSE_ALARM_ROWS
            + ".");
    require(
        settings.confidence() > 0 && settings.confidence() < 1,
        "The confidence is "
            + settings.confidence()
            + "; set the option \"confidence\" to a share between 0 and 1, such as 0.95.");
    require(
        settings.anomalyThreshold() > 0 && Double.isFinite(settings.anomalyThreshold()),
        "The anomaly threshold is "
            + settings.anomalyThreshold()
            + "; set the option \"anomaly threshold\" to a number above 0, such as 4.");
    checkForecast(settings);
  }

  private static void checkForecast(Settings settings) {
    require(
        Double.isFinite(settings.minimum().orElse(0))
            && Double.isFinite(settings.maximum().orElse(0)),
        "The options \"minimum\" and \"maximum\" must be finite numbers.");
    double least = settings.minimum().orElse(Double.NEGATIVE_INFINITY);
    double most = settings.maximum().orElse(Double.POSITIVE_INFINITY);
    require(
        least < most,
        "The minimum is " + least + " and the maximum " + most + "; set the minimum lower.");
    require(
        (settings.holidays().isEmpty() && !settings.learnAcross())
            || settings.poles().isAutomatic(),
        "The options \"holidays\" and \"learn across\" need the automatic model; leave the poles out.");
    settings.holidays().ifPresent(Holidays::of);
  }

  private static void checkResponse(Settings settings) {
    int order = settings.responseOrder().orElse(0);
    require(
        order >= 0 && order <= MOST_RESPONSE_ORDER,
        "The response order is "
            + order
            + "; set the option \"response order\" from 0 to "
            + MOST_RESPONSE_ORDER
            + ", such as 1 for first order with dead time.");
    double rows = settings.deadTime().orElse(settings.inputDelay());
    int least = Math.max(0, settings.inputDelay() - 1);
    require(
        rows >= least && rows <= Limit.INPUT_DELAY.maximum(),
        "The dead time is "
            + rows
            + " rows; set the option \"dead time\" from "
            + least
            + " to "
            + Limit.INPUT_DELAY.maximum()
            + (least > 0 ? ", or lower the input delay." : "."));
    require(
        (settings.responseOrder().isEmpty() && settings.deadTime().isEmpty())
            || (!settings.inputs().isEmpty() && settings.poles().isAutomatic() && !settings.raw()),
        "The options \"response order\" and \"dead time\" need an input and the automatic model; leave them out, or the given poles.");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InvalidInputException(message);
    }
  }
}
