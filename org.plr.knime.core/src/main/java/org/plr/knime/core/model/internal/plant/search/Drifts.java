package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.Disturbance;
import org.plr.knime.core.model.internal.plant.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Gram;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Tangent;

/**
 * A fit takes up some of a slow disturbance, which then looks faster and rougher than it is. So
 * slower and smoother ones are weighed too, by the restricted likelihood, which has no such bias.
 */
final class Drifts {
  private static final int MANY_ROWS = 150;
  private static final int LONGEST_MEMORY = 2_000;
  private static final double NEGLIGIBLE = 0.02;
  private static final int STEPS = 4;

  private Drifts() {}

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
      Fitted tried = Descent.of(under(smooth, best), STEPS);
      double saved =
          DisturbanceFit.termPenalty(experiment.rows()) * (best.disturbance().parameters() - 1);
      double weight = odds(own - restrictedDeviance(tried) + saved);
      if (weight > NEGLIGIBLE) {
        all.add(new Weighted(tried, weight));
      }
    }
    return Weighted.normalised(all);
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
    Gram gram = new Tangent(fitted).gram();
    int parameters = gram.size() - 1;
    double determinant = gram.logDeterminant(parameters);
    double left = gram.get(parameters, parameters) / fitted.experiment().rows();
    return (fitted.experiment().rows() - parameters)
            * Math.log(Math.max(0, left) + Fitted.LEAST_VARIANCE)
        + fitted.regression().whitener().logDeterminant()
        + determinant;
  }
}
