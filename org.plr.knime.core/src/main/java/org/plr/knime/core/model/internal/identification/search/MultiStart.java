package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Averages simple fits from several starts, where the rows are too few for several inputs. Under a
 * slow disturbance their effects can then be shared out in many ways, of which the likeliest owes
 * much to luck, and holding rows out cannot choose among them. The odds are counted in independent
 * rows.
 */
final class MultiStart {
  /** A fit is crowded with more than so many numbers, and fewer than so many rows for each. */
  private static final int FEW_NUMBERS = 8;

  private static final int ROWS_PER_NUMBER = 15;

  /** More inputs share their poles, as the inputs of one plant mostly do. */
  private static final int MOST_WITH_OWN_POLES = 2;

  /**
   * A descent that is stopped so early stays near its start, and does not run off after the drift.
   */
  private static final int FEW_STEPS = 2;

  private MultiStart() {}

  static boolean isNeeded(Fitted best) {
    List<Integer> inputs = best.structure().inputs();
    return inputs.size() > 1
        && best.structure().isDynamic()
        && best.disturbance().parameters() > 0
        && (isCrowded(best) || inputs.stream().allMatch(best.experiment()::movesRarely));
  }

  /** Whether the responses take so many numbers that they may fit these rows alone. */
  static boolean isCrowded(Fitted fit) {
    return fit.structure().responseParameters()
        > Math.max(FEW_NUMBERS, fit.experiment().rows() / ROWS_PER_NUMBER);
  }

  static List<Weighted> around(Fitted best) {
    Experiment experiment = best.experiment();
    List<Fitted> fits = new ArrayList<>(outlastsRows(best) ? List.of() : List.of(best));
    for (Structure start : starts(best)) {
      for (Fitted fitted : from(start, experiment)) {
        if (fits.stream().noneMatch(old -> Math.abs(old.deviance() - fitted.deviance()) < 0.5)) {
          fits.add(fitted);
        }
      }
    }
    double[] independent =
        fits.stream()
            .mapToDouble(fitted -> DisturbanceFit.independentRows(experiment, fitted.residual()))
            .sorted()
            .toArray();
    double temperature = 2 * experiment.rows() / independent[independent.length / 2];
    ToDoubleFunction<Fitted> logOdds =
        fit -> Criterion.LIKELIHOOD.advantage(fit, best) / temperature;
    double most = fits.stream().mapToDouble(logOdds).max().orElseThrow();
    return Weighted.normalised(
        fits.stream()
            .map(fit -> new Weighted(fit, Math.exp(logOdds.applyAsDouble(fit) - most)))
            .toList());
  }

  /**
   * For each input one lag, two lags, or two lags and a zero; where the best fit integrates, also
   * so.
   */
  private static List<Structure> starts(Fitted best) {
    List<Term> onsets = best.onsets();
    List<Term> settling =
        onsets.stream().map(term -> Term.immediate(term.input(), term.delay())).toList();
    int rows = best.experiment().length();
    List<Structure> starts = new ArrayList<>();
    for (List<Term> bare :
        best.structure().isIntegrating() ? List.of(settling, onsets) : List.of(settling)) {
      for (int parameters = 2; parameters <= 4; parameters++) {
        for (double lag = rows / 30.0; lag < rows / 2.0; lag *= 3) {
          starts.add(
              best.structure()
                  .withTerms(simple(bare, parameters, lag, best.experiment()))
                  .with(Extra.TREND, false));
        }
      }
    }
    return starts;
  }

  private static List<Term> simple(
      List<Term> onsets, int parameters, double lag, Experiment experiment) {
    List<Term> terms = new ArrayList<>();
    for (Term onset : onsets) {
      Term term =
          onset
              .withDelay(onset.delay() < lag ? onset.delay() : experiment.leastDelay(onset.input()))
              .withLag(lag);
      term = parameters == 2 ? term : term.withLag(lag).withTaps(parameters - 2);
      terms.add(
          onsets.size() > MOST_WITH_OWN_POLES && !terms.isEmpty()
              ? term.withAngles(terms.get(0).angles())
              : term);
    }
    return terms;
  }

  /**
   * With the poles moved a little, and all the way; a term that runs off after the drift goes back.
   */
  private static List<Fitted> from(Structure start, Experiment experiment) {
    Fitted near = LevenbergMarquardt.of(Regression.plain(experiment).fit(start), FEW_STEPS);
    Fitted moved =
        Criterion.LIKELIHOOD.refine(LevenbergMarquardt.of(near, Criterion.STEPS - FEW_STEPS));
    Structure tamed = moved.structure();
    for (int index = 0; index < start.terms().size(); index++) {
      if (moved.terms().get(index).lattice().lifetime() > experiment.length()) {
        tamed = tamed.withTerm(index, start.terms().get(index));
      }
    }
    return List.of(
        LevenbergMarquardt.withDisturbance(near, 0),
        outlastsRows(moved)
            ? LevenbergMarquardt.withDisturbance(moved.regression().fit(tamed), 0)
            : moved);
  }

  private static boolean outlastsRows(Fitted fitted) {
    return fitted.structure().lifetime() > fitted.experiment().length();
  }
}
