package org.plr.knime.core.plot;

import org.plr.knime.core.table.SimulationResult;

/** A simulation as a page like those of {@link Pages}. Thread-safe. */
public final class SimulationPage {
  private SimulationPage() {}

  /** Each column's measured values against its simulated ones, with the fit. */
  public static String html(SimulationResult result) {
    return View.simulation(result).html();
  }
}
