package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Lattice;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/** The structures that the rows do not rule out, whose disagreement belongs in a band. */
final class Alternatives {
  /**
   * A fit's weight is exp(advantage/this). The true odds would have 2, but the prices that guard
   * the search against luck would then make the bands too narrow.
   */
  private static final double TEMPERING = 7;

  /** The weight of a more flexible fit, against 1 for the best. */
  private static final double ROOMIER_WEIGHT = 0.4;

  /** That of curves with twice the segments, which is about that of all the others together. */
  private static final double FINER_WEIGHT = 2;

  /** The square of an effect in standard errors, below which its shape is anyone's guess. */
  private static final double FAINT = 30;

  /**
   * About the price of two poles, a dead time and a start. A fit from the grid is excused it, since
   * a short record that cannot pay for them does not show that they are absent.
   */
  private static final double WHOLE_PLANT = 30;

  private Alternatives() {}

  static List<Weighted> of(Fitted best, boolean feedback) {
    List<Weighted> all = new ArrayList<>(DriftModels.around(best));
    if (feedback) {
      // In a loop a wrong disturbance biases the plant, and ARX of a high order assumes least.
      Arx lagged = new Arx(best, Integer.MAX_VALUE);
      if (lagged.count() > 0) {
        all.add(new Weighted(lagged.fit(lagged.adequate(2)), ROOMIER_WEIGHT));
      }
    }
    all.add(new Weighted(best.regression().fit(roomier(best)), ROOMIER_WEIGHT));
    if (!best.curves().isEmpty()) {
      // A curve need not be straight between its knots.
      Structure finer = best.structure().withCurves(best.curves().halved());
      all.add(new Weighted(LevenbergMarquardt.of(best.regression().fit(finer), 1), FINER_WEIGHT));
    }
    for (Structure other : GreedySearch.toggles(best)) {
      Fitted tried = best.regression().fit(other);
      if (!best.experiment().budget().isSpent()) {
        tried = LevenbergMarquardt.of(tried, 2);
      }
      double advantage = Math.min(0, Criterion.LIKELIHOOD.advantage(tried, best));
      all.add(new Weighted(tried, Math.exp(advantage / TEMPERING) / 2));
    }
    return Weighted.normalised(all);
  }

  /**
   * A fit from a {@link DeadTimeGrid}, weighed against the 1 of all the rivals above. A short
   * record bounds a slow pole on one side only, which the delta method misses, so slower ones come
   * too.
   */
  static List<Weighted> fromGrid(Fitted fit, Fitted best) {
    double weight =
        Math.min(1, Math.exp((DeadTimeGrid.advantage(fit, best) + WHOLE_PLANT) / TEMPERING));
    List<Weighted> all = new ArrayList<>(List.of(new Weighted(fit, weight)));
    Term term = fit.terms().get(0);
    if (term.order() > 0 && term.lattice().lifetime() > fit.experiment().length() / 20.0) {
      for (double factor = 2; factor <= 4; factor *= 2) {
        Fitted slower =
            fit.regression()
                .fit(fit.structure().withAngles(0, Lattice.slower(term.angles(), factor)));
        double advantage = Math.min(0, fit.deviance() - slower.deviance());
        all.add(new Weighted(slower, weight * Math.exp(advantage / TEMPERING)));
      }
    }
    return all;
  }

  /** Gives each effect one more way to bend, so that no band rules one out untested. */
  static Structure roomier(Fitted best) {
    Experiment experiment = best.experiment();
    List<Term> terms = new ArrayList<>();
    for (int index = 0; index < best.terms().size(); index++) {
      Term term = best.terms().get(index);
      Term earliest = Term.immediate(term.input(), experiment.leastDelay(term.input()));
      terms.add(term.isDynamic() ? term.withTaps(term.taps().length + 1) : term);
      if (!term.isDynamic()) {
        terms.add(earliest.withLag(4));
      }
      if (isFaint(best, index)) {
        terms.add(
            earliest.withLag(Math.min(30, 8 + experiment.length() / 20.0)).withLag(8).withTaps(2));
      }
    }
    return best.structure().withTerms(terms);
  }

  /** Whether no input has a clear effect. */
  static boolean isFaint(Fitted fitted) {
    return IntStream.range(0, fitted.terms().size()).allMatch(term -> isFaint(fitted, term));
  }

  static boolean isFaint(Fitted fitted, int index) {
    return strength(fitted, index) < FAINT;
  }

  /** The square of a term's effect, in standard errors. */
  static double strength(Fitted fitted, int index) {
    double[] white =
        fitted
            .regression()
            .whitener()
            .whiten(fitted.throughOutput(fitted.experiment().centred(fitted.share(index))));
    return Vectors.dot(white, white) / fitted.variance();
  }
}
