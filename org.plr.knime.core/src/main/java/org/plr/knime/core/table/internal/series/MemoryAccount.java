package org.plr.knime.core.table.internal.series;

import org.plr.knime.core.model.SeriesModel;

/** One series' share of a {@link ModelBudget}. */
public final class MemoryAccount {
  private final ModelBudget budget;
  private final boolean compacted;
  private boolean filtersCounted;
  private long rowsCounted;

  public MemoryAccount(ModelBudget budget, String name) {
    this.budget = budget;
    compacted = budget.open(name);
    filtersCounted = !compacted;
  }

  /** Whether the series is compacted between uses. */
  public boolean isCompacted() {
    return compacted;
  }

  /** Whether compacting it has so far left only its rows. */
  public boolean dropsFilters() {
    return !filtersCounted;
  }

  /** Counts the series' filters as staying in memory. */
  public void holdFilters() {
    if (!filtersCounted) {
      filtersCounted = true;
      budget.holdFilters();
    }
  }

  FitCache fits() {
    return budget.fits();
  }

  /** Call this after each batch of rows. It counts them, and compacts the model if it must. */
  public void settle(SeriesModel model) {
    if (compacted && !model.compact()) {
      holdFilters();
    }
    if (model.rows() > rowsCounted) {
      budget.grow(rowsCounted, model.rows());
      rowsCounted = model.rows();
    }
  }
}
