package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.Disturbance;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Structure;
import org.plr.knime.core.model.internal.plant.fit.Term;

/**
 * A search will find some slow response in any random walk, and what is then left looks stationary.
 * So each input is also fitted with one lag at most, under a disturbance that may wander.
 */
final class Wander {
  private static final int MOST_INPUTS = 6;

  private Wander() {}

  /** Those fits, where they are simpler than the best. */
  static List<Fitted> simplerThan(Fitted best) {
    Experiment experiment = best.experiment();
    List<Integer> inputs = best.terms().stream().map(Term::input).distinct().toList();
    List<Fitted> fits = new ArrayList<>();
    if (best.disturbance().parameters() == 0
        || inputs.size() > MOST_INPUTS
        || !best.structure().isDynamic()) {
      return fits;
    }
    double[] lasting = {1 - 1.0 / experiment.length()};
    Regression wandering =
        Regression.of(experiment, new Disturbance(lasting, best.disturbance().smoothing()));
    for (int input : inputs) {
      List<Term> own = best.terms().stream().filter(term -> term.input() == input).toList();
      Structure others =
          best.structure()
              .withTerms(best.terms().stream().filter(term -> term.input() != input).toList());
      if (experiment.movesRarely(input) && own.stream().anyMatch(Term::isDynamic)) {
        Term immediate = Term.immediate(input, experiment.leastDelay(input));
        fits.add(refined(wandering.fit(others.plus(immediate))));
      }
      double slowest = others.withTerms(own).lifetime();
      if (!experiment.movesRarely(input)
          && (own.get(0).isIntegrating() || slowest > experiment.length() / 20.0)) {
        Term lagged = new DelayScan(wandering.fit(others), input).lagged().term();
        fits.add(refined(wandering.fit(others.plus(lagged))));
      }
    }
    return fits;
  }

  private static Fitted refined(Fitted start) {
    return Descent.withDisturbance(Descent.of(start, 4), 4);
  }
}
