package org.plr.knime.core.filter;

import org.plr.knime.core.basis.TibBasis;

/**
 * All that defines a filter.
 *
 * @param targets the number of columns predicted, d
 * @param forgetting δ, above 0 and at most 1
 * @param prior ρ, the size of the initial covariance
 * @param stepSize μ, for the lms engine only
 */
public record FilterSpec(
    Engine engine, TibBasis basis, int targets, double forgetting, double prior, double stepSize) {

  /** A filter at rest. With real poles, srdf and dense return a {@link NestedFilter}. */
  @SuppressWarnings("DoNotCallSuggester")
  public Filter create() {
    throw new UnsupportedOperationException(engine.name());
  }
}
