package org.plr.knime.core.table.internal.series;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.support.Workers;
import org.plr.knime.core.table.internal.time.Spelling;
import org.plr.knime.core.table.internal.time.StampWriter;

/** The series of a table, by group. Immutable and thread-safe. */
public final class SeriesSet {
  private final TableSettings settings;
  private final Spelling spelling;
  private final Map<String, Series> seriesByGroup;
  private final List<String> groups;
  private final int threads;

  /** One for all tables, so that reading several at once takes no more threads. */
  private final ExecutorService pool;

  public SeriesSet(
      TableSettings settings, Spelling spelling, Map<String, Series> seriesByGroup, int threads) {
    this.settings = settings;
    this.spelling = spelling;
    this.seriesByGroup = seriesByGroup;
    this.threads = threads;
    pool = Workers.pool(threads);
    groups = List.copyOf(seriesByGroup.keySet());
  }

  public SeriesSet onThreads(int count) {
    return new SeriesSet(settings, spelling, seriesByGroup, count);
  }

  public TableSettings settings() {
    return settings;
  }

  /** In order of first appearance. */
  public List<String> groups() {
    return groups;
  }

  /** The rows that all series have seen. */
  public long rows() {
    return allSeries().stream().mapToLong(Series::rows).sum();
  }

  public Spelling spelling() {
    return spelling;
  }

  public StampWriter stampWriter() {
    return new StampWriter(
        settings.time().map(time -> time.column().type()).orElse(Column.Type.TEXT), spelling);
  }

  public Collection<Series> allSeries() {
    return seriesByGroup.values();
  }

  public boolean knows(String group) {
    return seriesByGroup.containsKey(group);
  }

  /** As {@link Workers#map}, over the series in order. */
  public <T> Iterator<Future<T>> forEachSeries(Function<Series, T> function, double resultBytes) {
    return Workers.map(allSeries(), function, pool, threads, resultBytes);
  }

  public Series find(String group) {
    Series series = seriesByGroup.get(group);
    if (series == null) {
      throw new InvalidInputException(
          "The model has no group "
              + Words.quote(group)
              + "; its first is "
              + Words.quote(groups.get(0))
              + ".");
    }
    return series;
  }
}
