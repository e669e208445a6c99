package org.plr.knime.core.model;

import java.util.List;

/** How a target column answers a sine wave in a source, frequency by frequency. */
public record FrequencyResponse(String source, String target, List<Point> points) {
  /**
   * The response at one frequency.
   *
   * @param frequency in cycles a row, above 0 and at most 0.5
   * @param phase in degrees, from −180 to 180
   */
  public record Point(double frequency, Estimate gain, double phase) {}
}
