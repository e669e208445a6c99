package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Season;

/** The section that shows each column's recent values and its forecast. */
final class ForecastSection {
  private static final int FORECAST_POINTS = 1_000;
  private static final int RECENT_POINTS = 600;

  /** The forecast then fills at most a quarter of the chart, and seasons show before it. */
  private static final int HORIZONS_SHOWN = 3;

  private static final int FEWEST_RECENT_ROWS = 72;
  private static final int LONGEST_SEASON_SHOWN = 340;

  private ForecastSection() {}

  /** Empty if no column has a forecast. */
  static Optional<Json> of(ShownGroup group) {
    List<Forecast> forecasts = group.forecasts();
    if (forecasts.isEmpty()) {
      return Optional.empty();
    }
    long kept = group.model.rows() - group.model.firstKeptRow() + 1;
    int recent = (int) Math.min(kept, wantedRows(group));
    List<Json> charts =
        forecasts.stream()
            .limit(SeriesSection.MOST_COLUMNS)
            .map(forecast -> chart(group, forecast, recent))
            .toList();
    boolean lacksInputs = group.isDriven() && group.futureInputs.size() < group.horizon;
    String seasons =
        group.hasOneColumn() ? group.table.seasonNames(group.name, forecasts.get(0).column()) : "";
    String note =
        Text.sentences(
            seasons.isEmpty() ? "" : "It follows the seasons of " + seasons + ".",
            lacksInputs ? "Where the drivers' future was not given, " + assumption(group) : "",
            recent > 0 ? group.times.note(group.model.rows() - recent + 1.0) : "",
            Text.shown(charts.size(), forecasts.size(), "column"));
    return Optional.of(
        Json.section("forecast")
            .with("time", group.times.json())
            .with("interval", group.interval())
            .with("lastRow", group.model.rows())
            .with("note", note)
            .with("charts", charts));
  }

  /** A forecast for a Saturday looks wrong unless the last Saturday is in view. */
  private static int wantedRows(ShownGroup group) {
    double season =
        group.model.seasons().stream()
            .mapToDouble(Season::rows)
            .filter(rows -> rows <= LONGEST_SEASON_SHOWN)
            .max()
            .orElse(0);
    return Math.max(Math.max(FEWEST_RECENT_ROWS, (int) season), HORIZONS_SHOWN * group.horizon);
  }

  private static String assumption(ShownGroup group) {
    return group.settings.poles().isAutomatic()
        ? "they are forecast too."
        : "they keep their last values.";
  }

  private static Json chart(ShownGroup group, Forecast forecast, int recent) {
    List<Double> values = new ArrayList<>(group.lastValues(forecast.column(), recent));
    long firstRow = group.model.rows() - recent + 1;
    for (Screened stretch : group.screened()) {
      if (stretch.signal().equals(forecast.column()) && ScreenedList.isUnreal(stretch)) {
        for (long row = Math.max(firstRow, stretch.firstRow()); row <= stretch.lastRow(); row++) {
          values.set((int) (row - firstRow), Double.NaN);
        }
      }
    }
    double lastRow = (double) group.model.rows();
    Curve future = new Curve(forecast.steps(), index -> lastRow + index + 1, FORECAST_POINTS);
    Json chart = new Json();
    for (Forecast total : group.totals()) {
      if (total.column().equals(forecast.column())) {
        Curve sums = new Curve(total.steps(), index -> lastRow + index + 1, FORECAST_POINTS);
        chart.with("total", sums.addTo(group.times.places(sums.x)));
      }
    }
    return chart
        .with("name", group.label(forecast.column()))
        .with("past", group.times.line(values, (double) firstRow, RECENT_POINTS))
        .with("future", future.addTo(group.times.places(future.x)));
  }
}
