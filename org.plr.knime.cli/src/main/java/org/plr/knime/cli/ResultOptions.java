package org.plr.knime.cli;

import static org.plr.knime.cli.ModelOptions.ifGiven;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Settings;
import picocli.CommandLine.Option;

/** The {@link Settings} that only shape the results, and so may change on a stored model. */
final class ResultOptions {
  static final String HEADING =
      "%nForecasts, responses and alarms (a stored model's unless given):%n";

  @Option(
      names = "--growth",
      paramLabel = "KIND",
      description =
          "Whether seasons and noise grow with the level: auto (default), additive or multiplicative.")
  private @Nullable Growth growth;

  @Option(
      names = "--allow-negative",
      description = "Let a series that has never been negative get negative forecasts and bounds.")
  private @Nullable Boolean allowNegative;

  @Option(
      names = "--minimum",
      paramLabel = "VALUE",
      description = "A bound that forecasts and their intervals stay above.")
  private @Nullable Double minimum;

  @Option(
      names = "--maximum",
      paramLabel = "VALUE",
      description = "A bound that they stay below, such as 100 for a percentage.")
  private @Nullable Double maximum;

  @Option(
      names = "--holidays",
      paramLabel = "CODE",
      description =
          "A country or region, such as US or DE-BY. Forecasts allow for its holidays, and those raise no alarms.")
  private @Nullable String holidays;

  @Option(
      names = "--learn-across",
      description =
          "Let the forecasts of short series borrow the seasons and effects of the others.")
  private @Nullable Boolean learnAcross;

  @Option(
      names = "--false-alarm-rows",
      paramLabel = "N",
      description =
          "Put up with one false alarm in N healthy rows (default: "
              + Settings.DEFAULT_FALSE_ALARM_ROWS
              + ").")
  private @Nullable Integer falseAlarmRows;

  @Option(
      names = "--alarm-on",
      paramLabel = "MOVES",
      description = "The moves of a column that raise alarms: both (default), rises or falls.")
  private @Nullable Direction alarmOn;

  @Option(
      names = "--confidence",
      paramLabel = "SHARE",
      description =
          "Coverage of intervals and bands (default: " + Settings.DEFAULT_CONFIDENCE + ").")
  private @Nullable Double confidence;

  @Option(
      names = "--anomaly-threshold",
      paramLabel = "SCORE",
      description =
          "Score above which a row is flagged (default: "
              + Settings.DEFAULT_ANOMALY_THRESHOLD
              + ").")
  private @Nullable Double anomalyThreshold;

  @Option(
      names = "--response-order",
      paramLabel = "N",
      description =
          "Lags in each input's response; 1 is first order with dead time (default: found).")
  private @Nullable Integer responseOrder;

  @Option(
      names = "--dead-time",
      paramLabel = "ROWS",
      description = "Dead time of each input's response (default: found).")
  private @Nullable Double deadTime;

  /** Lays the given options over defaults or a stored model's settings. */
  Settings.Builder over(Settings.Builder settings) {
    ifGiven(growth, settings::growth);
    ifGiven(allowNegative, settings::allowNegative);
    ifGiven(minimum, value -> settings.minimum(OptionalDouble.of(value)));
    ifGiven(maximum, value -> settings.maximum(OptionalDouble.of(value)));
    ifGiven(holidays, settings::holidays);
    ifGiven(learnAcross, settings::learnAcross);
    ifGiven(falseAlarmRows, settings::falseAlarmRows);
    ifGiven(alarmOn, settings::alarmOn);
    ifGiven(responseOrder, lags -> settings.responseOrder(OptionalInt.of(lags)));
    ifGiven(deadTime, rows -> settings.deadTime(OptionalDouble.of(rows)));
    ifGiven(confidence, settings::confidence);
    ifGiven(anomalyThreshold, settings::anomalyThreshold);
    return settings;
  }
}
