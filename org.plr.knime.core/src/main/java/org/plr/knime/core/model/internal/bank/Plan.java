package org.plr.knime.core.model.internal.bank;

import org.plr.knime.core.model.Baseline;

/**
 * A member of the automatic model before it is fitted to the settings.
 *
 * @param poles for each channel
 * @param mostPast how many of them a column's own past gets at most
 * @param leastDepth the fewest poles a channel that compete
 * @param favoursSmall whether the prior weight falls with the order
 */
record Plan(
    String key,
    String name,
    Baseline baseline,
    String poles,
    int mostPast,
    double forgetting,
    double prior,
    int leastDepth,
    double weight,
    boolean favoursSmall) {

  /** A plan whose channels all get the same poles. */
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
        poles,
        Integer.MAX_VALUE,
        forgetting,
        prior,
        leastDepth,
        weight,
        favoursSmall);
  }
}
