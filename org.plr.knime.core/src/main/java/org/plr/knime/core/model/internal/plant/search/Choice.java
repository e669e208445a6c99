package org.plr.knime.core.model.internal.plant.search;

import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Structure;

/** The likeliest fit that a search found, and the structures that came close. */
record Choice(Fitted best, List<Structure> runnersUp) {
  /** The likelier of two choices for the same rows. */
  Choice or(Choice other) {
    return Judge.LIKELIHOOD.advantage(best, other.best) > 0 ? this : other;
  }
}
