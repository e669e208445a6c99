package org.plr.knime.core.plot;

import java.util.List;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.Trace;

/** A simulation as a page like those of {@link Pages}. Thread-safe. */
public final class SimulationPage {
  private SimulationPage() {}

  /** Each column's measured values against its simulated ones, with the fit. */
  public static String html(SimulationResult result) {
    List<String> groups = result.traces().stream().map(Trace::group).distinct().toList();
    return new GroupedPage(result.model(), groups)
        .html(
            Text.count(result.rows(), "row") + " simulated",
            result.warnings(),
            (group, model) -> List.of(FreeRunSection.of(result, group)));
  }
}
