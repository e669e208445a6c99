package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.model.internal.identification.fit.Disturbance;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Jacobian;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;

/**
 * A fit takes up some of a slow disturbance, which then looks faster and rougher than it is. So
 * slower and smoother ones are weighed too, by the restricted likelihood (Patterson and Thompson
 * 1971), which has no such bias.
 */
final class DriftModels {
  /**
   * With more independent rows than this, a fit takes up too little of the disturbance to matter.
   */
  private static final int MANY_ROWS = 150;

  /** A longer memory would drown the Kalman filter in rounding. */
  private static final int LONGEST_MEMORY = 2_000;

  /** The odds below which a disturbance counts as ruled out. */
  private static final double NEGLIGIBLE = 0.02;

  /** The record is so many times as long as a hidden drift's memory. */
  private static final double HIDDEN_MEMORIES = 4;

  /** Its weight, against 1 for the other alternatives, which all trust that likelihood. */
  private static final double HIDDEN_WEIGHT = 3;

  private static final int STEPS = 4;

  private DriftModels() {}

  /** A fit's structure under each disturbance that the rows do not rule out. */
  static List<Weighted> around(Fitted best) {
    Experiment experiment = best.experiment();
    List<Weighted> all = new ArrayList<>(List.of(new Weighted(best, 1)));
    if (best.disturbance().order() == 0
        || !best.structure().isDynamic()
        || DisturbanceFit.independentRows(experiment, best.residual()) > MANY_ROWS) {
      return all;
    }
    double own = restrictedDeviance(best);
    for (double factor = 2; factor <= 16; factor *= 2) {
      Fitted tried = under(best.disturbance().slower(factor), best);
      double weight = odds(own - restrictedDeviance(tried));
      if (!(weight > NEGLIGIBLE)) {
        break;
      }
      all.add(new Weighted(tried, weight));
    }
    double memory = Math.min(LONGEST_MEMORY, experiment.length());
    for (double course = memory / 32; course <= memory / 2; course *= 4) {
      Disturbance smooth = DisturbanceFit.smoothDrift(experiment, best.residual(), memory, course);
      Fitted tried = LevenbergMarquardt.of(under(smooth, best), STEPS);
      double saved =
          DisturbanceFit.termPenalty(experiment.rows()) * (best.disturbance().parameters() - 1);
      double weight = odds(own - restrictedDeviance(tried) + saved);
      if (weight > NEGLIGIBLE) {
        all.add(new Weighted(tried, weight));
      }
    }
    return Weighted.normalised(all);
  }

  /**
   * Crowded responses can take up a drift so fully that no likelihood shows it, so one is assumed.
   */
  static Weighted hidden(Fitted crowded) {
    Disturbance drift =
        new Disturbance(new double[] {Math.exp(-HIDDEN_MEMORIES / crowded.experiment().rows())}, 0);
    return new Weighted(LevenbergMarquardt.of(under(drift, crowded), STEPS), HIDDEN_WEIGHT);
  }

  /** The same for several fits, each of which shares out its own weight. */
  static List<Weighted> aroundEach(List<Weighted> fits) {
    List<Weighted> all = new ArrayList<>();
    for (Weighted fit : fits) {
      around(fit.fitted())
          .forEach(one -> all.add(new Weighted(one.fitted(), one.weight() * fit.weight())));
    }
    return Weighted.normalised(all);
  }

  private static Fitted under(Disturbance disturbance, Fitted fitted) {
    return Regression.of(fitted.experiment(), disturbance).fit(fitted.structure());
  }

  private static double odds(double advantage) {
    return Math.exp(Math.min(20, advantage) / 2);
  }

  private static double restrictedDeviance(Fitted fitted) {
    LeastSquares problem = new Jacobian(fitted).problem();
    Solution solution = problem.solve();
    int parameters = problem.regressors();
    double determinant = solution.logDeterminant();
    double left = solution.squares() / fitted.experiment().rows();
    return (fitted.experiment().rows() - parameters)
            * Math.log(Math.max(0, left) + Fitted.LEAST_VARIANCE)
        + fitted.regression().whitener().logDeterminant()
        + determinant;
  }
}
