package org.plr.knime.core.table.internal.series;

import org.plr.knime.core.model.SeriesModel;

/** One series' share of a {@link ModelBudget}. */
public final class Footprint {
  private final ModelBudget budget;
  private final boolean tight;
  private boolean filtersCounted;
  private long rowsCounted;

  public Footprint(ModelBudget budget, String name) {
    this.budget = budget;
    tight = budget.open(name);
    filtersCounted = !tight;
  }

  /** Whether the series is compacted between uses. */
  public boolean isTight() {
    return tight;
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

  /** Call this whenever the model is put aside. It is compacted if memory is tight. */
  public void settle(SeriesModel model) {
    if (tight && !model.compact()) {
      holdFilters();
    }
    if (model.rows() > rowsCounted) {
      budget.grow(rowsCounted, model.rows());
      rowsCounted = model.rows();
    }
  }
}
