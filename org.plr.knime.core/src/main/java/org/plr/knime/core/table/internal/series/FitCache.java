package org.plr.knime.core.table.internal.series;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.support.Heap;

/**
 * Decides which series keep their fitted plants and forecasts, which are far larger than their
 * models. The first series keep them, as the report draws those. Of the others only the latest do,
 * for the tables that are read side by side.
 */
final class FitCache {
  /** The share of the heap for the first series, and again for the latest. */
  private static final double SHARE = 1.0 / 6;

  /** Fits were measured at 500 to 950 bytes for each kept value. */
  private static final double BYTES_A_VALUE = 1000;

  /** More than the workers ever run ahead of a reader. */
  private static final int MOST_LATEST = 256;

  private final double filterBytes;
  private final int signals;
  private final int mostKeptRows;
  private final Set<Series> first = new HashSet<>();
  private final Set<Series> latest = new LinkedHashSet<>();
  private double firstBytes;
  private double latestBytes;

  FitCache(Settings settings) {
    filterBytes = (double) SeriesModel.heapBytes(settings);
    signals = settings.columns().size() + settings.inputs().size();
    mostKeptRows = SeriesModel.mostKeptRows(settings);
  }

  /** How many series of this length may be worked on at a time. */
  int capacity(long rows) {
    return (int) Math.max(1, Math.min(MOST_LATEST, SHARE * (double) Heap.size() / bytes(rows)));
  }

  /** Notes that a series has been read. Returns those that must now give up their fits. */
  synchronized List<Series> admit(Series series) {
    if (first.contains(series) || latest.contains(series)) {
      return List.of();
    }
    double room = SHARE * (double) Heap.size();
    if (latest.isEmpty() && firstBytes + bytes(series.rows()) <= room) {
      first.add(series);
      firstBytes += bytes(series.rows());
      return List.of();
    }
    latest.add(series);
    latestBytes += bytes(series.rows());
    List<Series> evicted = new ArrayList<>();
    while (latest.size() > MOST_LATEST || (latest.size() > 1 && latestBytes > room)) {
      Series oldest = latest.iterator().next();
      latest.remove(oldest);
      latestBytes -= bytes(oldest.rows());
      evicted.add(oldest);
    }
    return evicted;
  }

  /** A fit also holds two copies of the filters, and a third if the series was compacted. */
  private double bytes(long rows) {
    return 3 * filterBytes + BYTES_A_VALUE * signals * (double) Math.min(rows, mostKeptRows);
  }
}
