package org.plr.knime.core.model.internal.signal;

import org.plr.knime.core.internal.StateExchange;

/** The rules by which a series learns. */
public enum Format {
  /** Release 1.0.0, which keeps no rows, and so goes on by its own rules. */
  ONE,

  /** Format 3. A model of format 2 is migrated to it as it is read. */
  CURRENT;

  /** Saves this format, or returns the stored one. Format 1 did not name itself. */
  public Format exchange(StateExchange state) {
    return state.has("format") && state.count("format", this == ONE ? 1 : 3, 3) > 1 ? CURRENT : ONE;
  }
}
