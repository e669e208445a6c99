package org.plr.knime.core.model.internal.bank.plans;

import org.plr.knime.core.model.Baseline;

/**
 * A member of the automatic model before it is fitted to the settings.
 *
 * @param seasonality how the calendar's seasons are taken out before the baseline
 * @param season the rows in the season of a seasonal baseline, or else 0
 * @param poles for each channel
 * @param mostPast how many of them a column's own past gets at most
 * @param leastDepth the fewest poles a channel that compete
 * @param favoursSmall whether the prior weight falls with the order
 */
public record Plan(
    String key,
    String name,
    Baseline baseline,
    Seasonality seasonality,
    double season,
    String poles,
    int mostPast,
    double forgetting,
    double prior,
    int leastDepth,
    double weight,
    boolean favoursSmall) {

  /** A plan without a season, whose channels all get the same poles. */
  Plan(
      String key,
      String name,
      Baseline baseline,
      String poles,
      double forgetting,
      double prior,
      int leastDepth,
      double weight,
      boolean favoursSmall) {
    this(
        key,
        name,
        baseline,
        Seasonality.NONE,
        0,
        poles,
        Integer.MAX_VALUE,
        forgetting,
        prior,
        leastDepth,
        weight,
        favoursSmall);
  }

  Plan withSeason(double rows) {
    return with(seasonality, rows, mostPast);
  }

  Plan withMostPast(int count) {
    return with(seasonality, season, count);
  }

  Plan with(Seasonality form) {
    return with(form, season, mostPast);
  }

  private Plan with(Seasonality form, double rows, int past) {
    return new Plan(
        key,
        name,
        baseline,
        form,
        rows,
        poles,
        past,
        forgetting,
        prior,
        leastDepth,
        weight,
        favoursSmall);
  }
}
