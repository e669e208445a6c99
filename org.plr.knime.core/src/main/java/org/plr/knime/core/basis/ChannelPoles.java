package org.plr.knime.core.basis;

/**
 * The poles for each kind of drive channel: what TIB Designer makes.
 *
 * @param innovations for each column's innovations, as in the paper's model
 * @param past for each column's own past
 * @param inputs for each measured input
 */
public record ChannelPoles(Poles innovations, Poles past, Poles inputs) {
  /** No poles at all: the model is chosen as the rows arrive. */
  public static final ChannelPoles AUTOMATIC = new ChannelPoles(Poles.NONE, Poles.NONE, Poles.NONE);

  public boolean isAutomatic() {
    return equals(AUTOMATIC);
  }
}
