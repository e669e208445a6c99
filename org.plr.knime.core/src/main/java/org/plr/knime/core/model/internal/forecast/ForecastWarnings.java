package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.Warning.Kind;
import org.plr.knime.core.model.internal.calendar.Profile;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.row.Evidence;

/** Says where a setting has had no effect on the forecast, and where the forecast is at risk. */
final class ForecastWarnings {
  /** A column runs away if it grows by this factor in each of so many last rows. */
  private static final double RUNAWAY_FACTOR = 1.3;

  private static final int RUNAWAY_ROWS = 12;

  /** A filter's forecast runs away if so many steps take it so many ranges from the last value. */
  private static final int WATCHED_STEPS = 50;

  private static final double MOST_RANGES = 100;

  private final Settings settings;
  private final List<Warning> warnings = new ArrayList<>();

  private ForecastWarnings(Settings settings) {
    this.settings = settings;
  }

  static List<Warning> of(Evidence evidence, Forecasts forecaster) {
    Settings settings = evidence.settings();
    ForecastWarnings found = new ForecastWarnings(settings);
    List<Forecast> watched =
        settings.poles().isAutomatic() || settings.raw()
            ? List.of()
            : forecaster.forecast(WATCHED_STEPS, List.of(), settings.confidence());
    for (int column = 0; column < settings.columns().size(); column++) {
      String name = settings.columns().get(column);
      double[] all = evidence.cleanSignal(column);
      double[] values = Sequences.present(all, all.length);
      if (values.length > 0) {
        found.checkSeasons(name, values.length, forecaster);
        found.checkGrowth(name, values, forecaster);
        found.checkBounds(name, values);
        found.checkHolidays(name, evidence);
        if (!settings.raw()) {
          found.checkRunaway(name, values, watched);
        }
      }
    }
    return List.copyOf(found.warnings);
  }

  private void checkHolidays(String column, Evidence evidence) {
    if (settings.holidays().isPresent() && !Drivers.hasHolidays(evidence)) {
      add(
          Kind.HOLIDAYS_NOT_USED,
          column,
          "has no holidays: they need a time column with dates, at most a month apart, and in a model stored by release 1.1.0 some weeks of new rows");
    } else if (settings.holidays().isPresent() && DriverChoice.needsPlant(evidence)) {
      add(
          Kind.HOLIDAYS_NOT_USED,
          column,
          "has no holidays: over several experiments it follows the responses to the inputs alone; give the holidays as an input");
    }
  }

  private void checkSeasons(String column, int values, Forecasts forecaster) {
    for (double given : settings.seasons()) {
      Season season = new Season(column, given);
      if (forecaster.seasons().stream()
          .anyMatch(
              used -> used.column().equals(column) && SeasonHints.areSame(given, used.rows()))) {
        continue;
      }
      String reason;
      if (!settings.poles().isAutomatic()) {
        reason =
            "given poles follow one whole season, and only if the option \"baseline\" is \"season\"";
      } else if (values < Profile.leastRows(given)) {
        reason = "that takes at least " + Profile.leastRows(given) + " rows with a value";
      } else {
        reason = "the rows do not show one; check the length if you expect it";
      }
      add(Kind.SEASON_NOT_USED, column, "has no season of " + season.length() + ": " + reason);
    }
  }

  private void checkGrowth(String column, double[] values, Forecasts forecaster) {
    if (settings.growth() != Growth.MULTIPLICATIVE || forecaster.canGrow(column)) {
      return;
    }
    String reason;
    if (!settings.poles().isAutomatic()) {
      reason = "only the automatic model can do that";
    } else if (Arrays.stream(values).anyMatch(value -> value < 0)) {
      reason = "the column has negative values";
    } else if (settings.inputs().isEmpty()) {
      reason = "the column is 0 on too many rows";
    } else {
      reason = "what the inputs leave of the column is negative, or 0 on too many rows";
    }
    add(Kind.GROWTH_NOT_USED, column, "does not grow in proportion to its level: " + reason);
  }

  private void checkBounds(String column, double[] values) {
    settings.minimum().ifPresent(bound -> checkBound(column, values, bound, -1));
    settings.maximum().ifPresent(bound -> checkBound(column, values, bound, 1));
  }

  private void checkBound(String column, double[] values, double bound, int side) {
    double[] beyond =
        Arrays.stream(values).filter(value -> side * (value - bound) > 0).sorted().toArray();
    if (beyond.length > 0) {
      add(
          Kind.BEYOND_BOUND,
          column,
          "keeps to the %s of %s, but the column lies %s it in %s of its rows, as far as %s; check the bound"
              .formatted(
                  side < 0 ? "minimum" : "maximum",
                  bound,
                  side < 0 ? "below" : "above",
                  beyond.length,
                  beyond[side < 0 ? 0 : beyond.length - 1]));
    }
  }

  private void checkRunaway(String column, double[] values, List<Forecast> watched) {
    int last = values.length - 1;
    boolean growing = last >= RUNAWAY_ROWS;
    for (int row = last; growing && row > last - RUNAWAY_ROWS; row--) {
      growing = Math.abs(values[row]) > RUNAWAY_FACTOR * Math.abs(values[row - 1]);
    }
    double limit =
        MOST_RANGES
            * Arrays.stream(values).map(value -> Math.abs(value - values[last])).max().orElse(0);
    boolean leaving =
        watched.stream()
            .filter(forecast -> forecast.column().equals(column))
            .anyMatch(
                forecast ->
                    forecast.steps().size() < WATCHED_STEPS
                        || (limit > 0
                            && forecast.steps().stream()
                                .anyMatch(step -> Math.abs(step.value() - values[last]) > limit)));
    if (growing || leaving) {
      String cause = growing ? "the last rows grow explosively" : "it grows without bound";
      add(Kind.UNSTABLE, column, "is unstable: " + cause + ", so trust only its first steps");
    }
  }

  private void add(Kind kind, String column, String text) {
    warnings.add(new Warning(kind, "The forecast of \"" + column + "\" " + text + "."));
  }
}
