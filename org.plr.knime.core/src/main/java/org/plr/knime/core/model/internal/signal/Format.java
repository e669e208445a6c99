package org.plr.knime.core.model.internal.signal;

import org.plr.knime.core.internal.StateExchange;

/** The rules by which a series learns. A stored model keeps those that it began with. */
public enum Format {
  /** Release 1.0.0, which keeps no rows. */
  ONE,
  TWO;

  public static final Format CURRENT = TWO;

  /** Saves this format, or returns the stored one. Format 1 did not name itself. */
  public Format exchange(StateExchange state) {
    return state.has("format") && state.count("format", this == ONE ? 1 : 2, 2) == 2 ? TWO : ONE;
  }
}
