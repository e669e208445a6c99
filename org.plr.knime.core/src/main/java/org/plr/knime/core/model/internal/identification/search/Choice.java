package org.plr.knime.core.model.internal.identification.search;

import java.util.List;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;

/** The likeliest fit that a search found, and the structures that came close. */
record Choice(Fitted best, List<Structure> runnersUp) {
  /** The likelier of two choices, on the rows of this one. */
  Choice or(Choice other) {
    Fitted rival =
        other.best.experiment().rows() == best.experiment().rows()
            ? other.best
            : Regression.of(best.experiment(), other.best.disturbance())
                .fit(other.best.structure());
    return Criterion.LIKELIHOOD.advantage(best, rival) > 0
        ? this
        : new Choice(rival, other.runnersUp);
  }
}
