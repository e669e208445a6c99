package org.plr.knime.core.basis;

import java.util.List;

/**
 * What {@link PoleEstimator} found.
 *
 * @param poles those of the channel asked for, and of the inputs if there are any
 * @param warnings what the user should know, one line each
 */
public record PoleEstimate(ChannelPoles poles, List<String> warnings) {
  public PoleEstimate {
    warnings = List.copyOf(warnings);
  }
}
