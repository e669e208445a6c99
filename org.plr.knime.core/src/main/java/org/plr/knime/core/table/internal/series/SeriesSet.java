package org.plr.knime.core.table.internal.series;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Siblings;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.support.Workers;
import org.plr.knime.core.table.internal.time.StampFormat;
import org.plr.knime.core.table.internal.time.StampWriter;

/** The series of a table, by group. Immutable and thread-safe. */
public final class SeriesSet {
  /** About what one series has to share: a week and a year of slots for each column. */
  private static final double SIBLING_BYTES = 100_000;

  private static final int MOST_FORECASTS_KEPT = 100;

  private final TableSettings settings;
  private final StampFormat spelling;
  private final Map<String, Series> seriesByGroup;
  private final List<String> groups;
  private final int threads;
  private final Set<Topic> checkedTopics;

  /** As many as the heap has room to fit. */
  private final int seriesAtOnce;

  /** One for all tables, so that reading several at once takes no more threads. */
  private final ExecutorService pool;

  public SeriesSet(
      TableSettings settings,
      StampFormat spelling,
      Map<String, Series> seriesByGroup,
      int threads) {
    this(settings, spelling, seriesByGroup, threads, Set.of());
  }

  private SeriesSet(
      TableSettings settings,
      StampFormat spelling,
      Map<String, Series> seriesByGroup,
      int threads,
      Set<Topic> checkedTopics) {
    this.settings = settings;
    this.spelling = spelling;
    this.seriesByGroup = seriesByGroup;
    this.threads = threads;
    this.checkedTopics = checkedTopics;
    seriesAtOnce =
        seriesByGroup.values().stream()
            .mapToInt(series -> series.fits().capacity(series.rows()))
            .min()
            .orElse(1);
    pool = Workers.pool(Math.min(threads, seriesAtOnce));
    groups = List.copyOf(seriesByGroup.keySet());
  }

  public SeriesSet onThreads(int count) {
    return new SeriesSet(settings, spelling, seriesByGroup, count, checkedTopics);
  }

  /** The same series, each of which is {@linkplain #check checked} while a table fits it. */
  public SeriesSet checkedFor(Set<Topic> topics) {
    return new SeriesSet(settings, spelling, seriesByGroup, threads, topics);
  }

  /** Copies of the series under settings that learn alike. */
  public SeriesSet withModel(Settings changed) {
    ModelBudget budget = new ModelBudget(changed);
    Map<String, Series> copies = new LinkedHashMap<>(seriesByGroup);
    copies.replaceAll((name, series) -> series.copy(changed, /* keepsClock= */ true, budget));
    return new SeriesSet(settings.withModel(changed), spelling, copies, threads).sharing();
  }

  /** If the series are to learn across, copies that know what all have in common; else these. */
  public SeriesSet sharing() {
    if (!settings.model().learnAcross() || groups.size() < 2) {
      return this;
    }
    Siblings all = Siblings.NONE;
    Iterator<Future<Siblings>> each =
        forEachSeries(series -> series.read(SeriesModel::asSibling), SIBLING_BYTES);
    while (each.hasNext()) {
      all = all.plus(Workers.await(each.next(), () -> {}));
    }
    ModelBudget budget = new ModelBudget(settings.model());
    Map<String, Series> copies = new LinkedHashMap<>();
    for (Series series : allSeries()) {
      copies.put(series.name(), series.learningFrom(all, budget));
    }
    return new SeriesSet(settings, spelling, copies, threads, checkedTopics);
  }

  /** Works out the small answers that will be asked for later, while a series' fits are at hand. */
  public void check(Series series) {
    if (!checkedTopics.isEmpty()) {
      series.warnings(checkedTopics);
    }
    if (checkedTopics.containsAll(Output.DIAGNOSTICS.topics())) {
      series.diagnostics();
    }
    // Nothing else needs a forecast's fit, and keeping thousands is much work for the collector.
    if (checkedTopics.equals(Set.of(Topic.FORECASTS))
        && settings.model().inputs().isEmpty()
        && groups.size() > MOST_FORECASTS_KEPT) {
      series.compact();
    }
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

  public StampFormat spelling() {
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
    int ahead = Math.min(Workers.tasksAhead(threads, resultBytes), seriesAtOnce - 1);
    return Workers.map(allSeries(), function, pool, ahead);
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
