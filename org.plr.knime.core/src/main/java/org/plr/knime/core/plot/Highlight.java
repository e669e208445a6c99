package org.plr.knime.core.plot;

import java.util.List;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;

/**
 * One of the few figures that a page or a printed summary leads with.
 *
 * @param label such as "Forecast for 2024-07-01"
 * @param detail what qualifies the value, such as its interval; may be empty
 * @param urgent whether it is an open alarm
 */
public record Highlight(String label, String value, String detail, boolean urgent) {
  /** A group's open alarms after a run, or that it has none. */
  public static List<Highlight> ofAlarms(RunResult run, String group) {
    ShownGroup shown = new ShownGroup(run, group);
    return Highlights.alarms(shown, shown.events());
  }

  /**
   * The first step of a group's forecast, and its last step or its peak; then its total, if asked.
   */
  public static List<Highlight> ofForecast(
      TableModel model, String group, int horizon, FutureInputs inputs, boolean totals) {
    return Highlights.forecast(
        new ShownGroup(model, group, null, new ForecastRequest(horizon, inputs, totals)));
  }
}
