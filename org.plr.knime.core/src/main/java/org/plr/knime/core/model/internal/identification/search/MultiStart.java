package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Fits a step test of several inputs from several starts. A few overlapping steps of several
 * inputs, under a slow disturbance, can be shared out in many ways, and holding rows out cannot
 * choose among them. So simple fits from several starts are averaged, with their odds counted in
 * independent rows.
 */
final class MultiStart {
  private MultiStart() {}

  static boolean isNeeded(Fitted best, List<Integer> inputs) {
    return inputs.size() > 1
        && inputs.stream().allMatch(best.experiment()::movesRarely)
        && best.structure().isDynamic()
        && !best.structure().isIntegrating()
        && best.disturbance().parameters() > 0;
  }

  static List<Weighted> around(Fitted best) {
    Experiment experiment = best.experiment();
    List<Fitted> fits = new ArrayList<>(outlastsRows(best) ? List.of() : List.of(best));
    for (int parameters = 2; parameters <= 4; parameters++) {
      for (double lag = experiment.length() / 30.0; lag < experiment.length() / 2.0; lag *= 3) {
        for (Fitted fitted : from(simple(best, parameters, lag), experiment)) {
          if (fits.stream().noneMatch(old -> Math.abs(old.deviance() - fitted.deviance()) < 0.5)) {
            fits.add(fitted);
          }
        }
      }
    }
    double[] independent =
        fits.stream()
            .mapToDouble(fitted -> DisturbanceFit.independentRows(experiment, fitted.residual()))
            .sorted()
            .toArray();
    double temperature = 2 * experiment.rows() / independent[independent.length / 2];
    double most =
        fits.stream()
            .mapToDouble(fitted -> Criterion.LIKELIHOOD.advantage(fitted, best))
            .max()
            .orElse(0);
    return Weighted.normalised(
        fits.stream()
            .map(
                fitted ->
                    new Weighted(
                        fitted,
                        Math.exp(
                            (Criterion.LIKELIHOOD.advantage(fitted, best) - most) / temperature)))
            .toList());
  }

  /** For each input one lag, two lags, or two lags and a zero. */
  private static Structure simple(Fitted best, int parameters, double lag) {
    List<Term> terms = new ArrayList<>();
    for (Term onset : best.onsets()) {
      int least = best.experiment().leastDelay(onset.input());
      Term term = onset.withDelay(onset.delay() < lag ? onset.delay() : least).withLag(lag);
      terms.add(parameters == 2 ? term : term.withLag(lag).withTaps(parameters - 2));
    }
    return best.structure().withTerms(terms).with(Extra.TREND, false);
  }

  /** With the poles as they are, and moved; a term that runs off after the drift goes back. */
  private static List<Fitted> from(Structure start, Experiment experiment) {
    Fitted fixed = Regression.plain(experiment).fit(start);
    Fitted moved = Criterion.LIKELIHOOD.refine(LevenbergMarquardt.of(fixed, Criterion.STEPS));
    Structure tamed = moved.structure();
    for (int index = 0; index < start.terms().size(); index++) {
      if (moved.terms().get(index).lattice().lifetime() > experiment.length()) {
        tamed = tamed.withTerm(index, start.terms().get(index));
      }
    }
    return List.of(
        LevenbergMarquardt.withDisturbance(fixed, 0),
        outlastsRows(moved)
            ? LevenbergMarquardt.withDisturbance(moved.regression().fit(tamed), 0)
            : moved);
  }

  private static boolean outlastsRows(Fitted fitted) {
    return fitted.structure().lifetime() > fitted.experiment().length();
  }
}
