package org.plr.knime.nodes.common;

import java.util.stream.Stream;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.TibBasis;

/** The defaults that the nodes have in common with the command line. */
public final class Defaults {
  public static final int HORIZON = 20;

  private Defaults() {}

  /** The lags after which all basis functions have died away. */
  public static int lags(ChannelPoles poles) {
    return Stream.of(poles.innovations(), poles.past(), poles.inputs())
        .filter(each -> !each.isEmpty())
        .mapToInt(each -> TibBasis.of(each).settlingLags(1000))
        .max()
        .orElse(1);
  }
}
