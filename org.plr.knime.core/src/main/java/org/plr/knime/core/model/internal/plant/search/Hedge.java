package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Structure.Extra;
import org.plr.knime.core.model.internal.plant.fit.Term;

/**
 * A few overlapping steps of several inputs, under a slow disturbance, can be shared out in many
 * ways, and holding rows out cannot choose among them. So simple fits from several starts are
 * averaged, with their odds counted in independent rows.
 */
final class Hedge {
  private Hedge() {}

  static boolean isNeeded(Fitted best, List<Integer> inputs) {
    Experiment experiment = best.experiment();
    return inputs.size() > 1
        && inputs.stream().allMatch(experiment::movesRarely)
        && best.structure().isDynamic()
        && !best.structure().isIntegrating()
        && best.disturbance().parameters() > 0;
  }

  static List<Weighted> around(Fitted best) {
    Experiment experiment = best.experiment();
    Regression plain = Regression.plain(experiment);
    List<Fitted> fits = new ArrayList<>(List.of(best));
    for (int parameters = 2; parameters <= 4; parameters++) {
      for (double lag = experiment.length() / 30.0; lag < experiment.length() / 2.0; lag *= 3) {
        List<Term> terms = new ArrayList<>();
        for (Term onset : Ladder.onsets(best)) {
          Term term =
              Term.immediate(onset.input(), experiment.leastDelay(onset.input())).withLag(lag);
          terms.add(parameters == 2 ? term : term.withLag(lag).withTaps(parameters - 2));
        }
        Fitted start =
            Descent.of(
                plain.fit(best.structure().withTerms(terms).with(Extra.TREND, false)), Judge.STEPS);
        Fitted fitted = Judge.LIKELIHOOD.refine(start);
        if (fits.stream().noneMatch(old -> Math.abs(old.deviance() - fitted.deviance()) < 0.5)) {
          fits.add(fitted);
        }
      }
    }
    double temperature =
        2 * experiment.rows() / DisturbanceFit.independentRows(experiment, best.residual());
    List<Weighted> all = new ArrayList<>();
    for (Fitted fitted : fits) {
      all.add(
          new Weighted(
              fitted,
              Math.exp(Math.min(0, Judge.LIKELIHOOD.advantage(fitted, best)) / temperature)));
    }
    return Weighted.normalised(all);
  }
}
