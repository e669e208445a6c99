package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;

/**
 * Where no linear model is right, the likeliest one is best only for the next row. So it is
 * averaged with its output-error fit and with ARX fits, each weighted inversely to the variance of
 * its free run's errors (Bates and Granger 1969).
 */
final class ModelAveraging {

  /** The prior weight of all ARX fits together, against 1 for each of the other two. */
  private static final double ARX_WEIGHT = 2;

  /**
   * Under feedback, an ARX fit that leaves less than this share of the errors shows the likeliest
   * one wrong.
   */
  private static final double BETTER = 0.9;

  private ModelAveraging() {}

  /**
   * Takes whether an input reacts to the column, and whether the plant is known not to be linear.
   */
  static List<Weighted> around(Fitted likeliest, boolean feedback, boolean nonlinear) {
    List<Weighted> alone = List.of(new Weighted(likeliest, 1));

    if (!nonlinear && !feedback) {
      return alone;
    }
    List<Weighted> priors = new ArrayList<>(alone);
    if (!feedback) {
      priors.add(
          new Weighted(
              Criterion.FREE_RUN.refine(
                  Regression.plain(likeliest.experiment()).fit(likeliest.structure())),
              1));
    }
    if (!likeliest.structure().isIntegrating()) {
      Arx arx = new Arx(likeliest, Integer.MAX_VALUE);
      // Under feedback only the orders that whiten the errors are right.
      int first = feedback && arx.count() > 0 ? arx.adequate(3) : 0;
      IntStream.range(first, arx.count())
          .forEach(
              order ->
                  priors.add(new Weighted(arx.fit(order), ARX_WEIGHT / (arx.count() - first))));
    }
    // A very slow pole follows the rows' drift and so runs free well, but spoils the gain.
    double longest =
        Math.max(2 * likeliest.structure().lifetime(), likeliest.experiment().length() / 3.0);
    priors.removeIf(one -> one.fitted().structure().lifetime() > longest);
    ToDoubleFunction<Weighted> errors = one -> one.fitted().unexplained() / likeliest.unexplained();
    if (!nonlinear && priors.stream().mapToDouble(errors).allMatch(share -> share > BETTER)) {
      return alone;
    }
    return Weighted.normalised(
        priors.stream()
            .map(one -> new Weighted(one.fitted(), one.weight() / errors.applyAsDouble(one)))
            .toList());
  }
}
