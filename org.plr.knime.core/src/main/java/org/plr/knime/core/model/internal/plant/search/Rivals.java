package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Structure;
import org.plr.knime.core.model.internal.plant.fit.Term;

/** The structures that the rows do not rule out, whose disagreement belongs in a band. */
final class Rivals {
  /** The search's prices favour the simplest fit; a band must doubt it more than that. */
  private static final double TEMPERING = 5;

  private static final double ROOMIER_WEIGHT = 0.25;

  private Rivals() {}

  static List<Weighted> of(Choice choice) {
    Fitted best = choice.best();
    List<Weighted> all = new ArrayList<>(List.of(new Weighted(best, 1)));
    all.add(new Weighted(best.regression().fit(roomier(best)), ROOMIER_WEIGHT));
    List<Structure> others = new ArrayList<>(choice.runnersUp());
    others.addAll(Search.toggles(best));
    for (Structure other : others) {
      Fitted tried = best.regression().fit(other.withCovariates(best.structure().covariates()));
      if (!best.experiment().effort().isSpent()) {
        tried = Descent.of(tried, 2);
      }
      double advantage = Math.min(0, Judge.LIKELIHOOD.advantage(tried, best));
      all.add(new Weighted(tried, Math.exp(advantage / TEMPERING) / 2));
    }
    return Weighted.normalised(all);
  }

  /** Adds a lag to each effect that has none, so that no band rules one out untested. */
  private static Structure roomier(Fitted best) {
    Structure structure = best.structure();
    List<Term> terms = new ArrayList<>();
    for (Term term : structure.terms()) {
      int least = best.experiment().leastDelay(term.input());
      if (term.isDynamic()) {
        terms.add(term.withTaps(term.taps().length + 1));
      } else {
        terms.add(term);
        terms.add(Term.immediate(term.input(), least).withLag(4));
      }
    }
    return structure.withTerms(terms);
  }
}
