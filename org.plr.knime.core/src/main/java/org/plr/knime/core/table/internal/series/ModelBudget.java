package org.plr.knime.core.table.internal.series;

import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.support.Heap;

/**
 * Counts the heap that a table's models take, and refuses them when it runs out. The first series
 * keep their filters in memory. The others are compacted between uses for as long as they can be.
 */
public final class ModelBudget {
  /** A series with its clock, warnings and diagnostics, but without its name, rows and filters. */
  private static final int BARE_BYTES = 2048;

  private final FitCache fits;
  private final double filterBytes;
  private final double rowBytes;
  private final long mostKeptRows;
  private final long uncompactedGroups;
  private long groups;
  private double bytes;

  public ModelBudget(Settings settings) {
    fits = new FitCache(settings);
    filterBytes = (double) SeriesModel.heapBytes(settings);
    rowBytes = 1.25 * (1 + Double.BYTES * (settings.columns().size() + settings.inputs().size()));
    mostKeptRows = SeriesModel.mostKeptRows(settings);
    uncompactedGroups = Math.max(1, (long) (Heap.size() / 24.0 / filterBytes));
  }

  /** The most that one series takes. */
  public long largestSeries() {
    return (long) (BARE_BYTES + filterBytes + rowBytes * (double) mostKeptRows);
  }

  /** Counts a series in. Returns whether it must be compacted between uses. */
  public synchronized boolean open(String name) {
    boolean compacted = ++groups > uncompactedGroups;
    add(BARE_BYTES + 2.0 * name.length() + (compacted ? 0 : filterBytes));
    return compacted;
  }

  /** Counts the rows that a series has taken in. */
  public synchronized void grow(long rowsBefore, long rowsNow) {
    add(rowBytes * (double) (Math.min(rowsNow, mostKeptRows) - Math.min(rowsBefore, mostKeptRows)));
  }

  /** Counts the filters of a series that can no longer be compacted. */
  public synchronized void holdFilters() {
    add(filterBytes);
  }

  FitCache fits() {
    return fits;
  }

  private void add(double more) {
    bytes += more;
    Heap.requireForModels(bytes, groups);
  }
}
