package org.plr.knime.core.model.internal.identification.search;

import java.util.BitSet;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/** The two ways to fit and compare structures. Both charge log(rows) for a parameter. */
enum Criterion {
  /**
   * By the errors of the free run, counted as the few independent rows that they are worth. It
   * finds starts, since no disturbance can hide a plant from it.
   */
  FREE_RUN {
    @Override
    Fitted refine(Fitted fitted) {
      return LevenbergMarquardt.of(fitted, STEPS);
    }

    @Override
    double rows(Fitted fitted) {
      Experiment experiment = fitted.experiment();
      double independent = DisturbanceFit.independentRows(experiment, fitted.residual());
      // Before the first lag, the errors are smooth because it is missing, and so count for more.
      return Math.min(experiment.rows(), (fitted.structure().isDynamic() ? 1 : 5) * independent);
    }

    @Override
    double advantage(Fitted one, Fitted other) {
      double rows = Math.sqrt(rows(one) * rows(other));
      return score(other, rows) - score(one, rows);
    }
  },

  /**
   * By the likelihood under a fitted disturbance. It stays right under drift and feedback, and
   * gives the bands.
   */
  LIKELIHOOD {
    @Override
    Fitted refine(Fitted fitted) {
      return LevenbergMarquardt.withDisturbance(fitted, STEPS);
    }

    @Override
    double rows(Fitted fitted) {
      return fitted.experiment().rows();
    }

    @Override
    double advantage(Fitted one, Fitted other) {
      double explained = UNEXPLAINED * Math.log(other.unexplained() / one.unexplained());
      return other.deviance() + price(other) - one.deviance() - price(one) + explained;
    }
  };

  static final int STEPS = 15;

  /** The prices of a second path, and of a response that outlasts the rows and so mimics drift. */
  private static final double ECHO = 10;

  private static final double LASTING = 14;

  /** The price of each pole or tap beyond the second, where a few steps are all there is to fit. */
  private static final double FINE = 10;

  /**
   * The free run's errors count as so many more rows, since a drift can mimic any smooth response.
   */
  private static final double UNEXPLAINED = 6;

  /** The price of a start state or a trend where the rows plainly begin at rest. */
  private static final double NOT_AT_REST = 60;

  abstract Fitted refine(Fitted fitted);

  /** How many independent rows a fit's errors are worth. */
  abstract double rows(Fitted fitted);

  /** Twice the log of the odds for one fit against another to the same rows. */
  abstract double advantage(Fitted one, Fitted other);

  /** Compares fits under the same disturbance; less is better. */
  static double score(Fitted fitted, double rows) {
    return rows * Math.log(fitted.variance()) + price(fitted);
  }

  static double price(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    Structure structure = fitted.structure();
    double parameters = structure.parameters(experiment.runCount());
    double rows = experiment.rows();
    double price = lastingPrice(fitted);
    BitSet inputs = new BitSet();
    for (Term term : structure.terms()) {
      price += delayPrice(term.delay() - experiment.leastDelay(term.input()), rows);
      price += inputs.get(term.input()) ? ECHO : 0;
      inputs.set(term.input());
      int beyond = Math.max(0, term.order() - 2) + Math.max(0, term.taps().length - 2);
      price += experiment.movesRarely(term.input()) ? FINE * beyond : 0;

      // Each input is a chance for a lag to fit by luck, so having any has a price of its own.
      parameters += term.isDynamic() ? 1 : term.taps().length > 1 ? 0.5 : 0;
    }
    // The last factor grows without bound as the parameters use up the rows.
    double spare = Math.max(0.01, 1 - (parameters + 2) / rows);
    return price + Math.max(2, Math.log(rows)) * parameters / spare;
  }

  /** The price of responses and start states that last for much of the record. */
  private static double lastingPrice(Fitted fitted) {
    Structure structure = fitted.structure();
    double price = 0;
    for (int index = 0; index < structure.terms().size(); index++) {
      Term term = structure.terms().get(index);
      double lifetime = structure.ownPoles(index) > 0 ? term.lattice().lifetime() : 0;
      double reach = lifetime / fitted.experiment().length();
      price += term.isIntegrating() ? 1 : Math.min(1, reach);
      price += structure.has(Extra.START_STATE) ? Math.min(1, 4 * reach) : 0;
    }
    boolean drifts = structure.has(Extra.TREND) && !structure.isIntegrating();
    price += drifts && structure.isDynamic() ? 0.5 : 0;
    boolean moving = drifts || structure.has(Extra.START_STATE);
    return LASTING * price + (moving && fitted.experiment().startsAtRest() ? NOT_AT_REST : 0);
  }

  /** Among many delays, one will fit by chance, and more so in a long record with more to try. */
  static double delayPrice(double delay, double rows) {
    return 3 * Math.log1p(delay) + Math.min(30, rows / 50) * delay / (delay + 20);
  }
}
