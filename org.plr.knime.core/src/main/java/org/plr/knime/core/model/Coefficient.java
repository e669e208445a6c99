package org.plr.knime.core.model;

import org.plr.knime.core.basis.Pole;

/**
 * One element of ĉ in the TIB basis, in the columns' own units.
 *
 * @param component the name of the {@link Component} that holds it
 * @param source the column or input that drives the state
 * @param index the state's place among those of its source and channel, from 1
 */
public record Coefficient(
    String component,
    String target,
    String source,
    Channel channel,
    int index,
    Pole pole,
    double real,
    double imaginary) {
  /** What of the source drives the state. */
  public enum Channel {
    INNOVATIONS,
    PAST,
    INPUT
  }
}
