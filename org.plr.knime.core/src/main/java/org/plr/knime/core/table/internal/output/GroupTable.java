package org.plr.knime.core.table.internal.output;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.support.Lazily;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.support.Workers;

/** A result table whose groups are computed on all threads, a few ahead of the rows being read. */
final class GroupTable<T> implements Table {
  private final SeriesSet model;
  private final double resultBytes;
  private final Function<Series, List<T>> compute;
  private final RowMaker<T> rows;
  private final List<Check<T>> checks = new ArrayList<>();
  private final List<String> knownWarnings = new ArrayList<>();
  private List<Column> columns;
  private volatile List<Tally> tallies = List.of();

  /** Makes the rows for one item of a group's result. */
  interface RowMaker<T> {
    /**
     * Each row begins with {@code start.get()}, which holds the group if there is a group column.
     */
    Iterator<Cells> rows(Series series, T item, Supplier<ListedCells> start);
  }

  private record Check<T>(Predicate<List<T>> fault, String what, String consequence) {}

  /** Takes roughly the heap that one group's result needs, and how to compute that result. */
  GroupTable(
      SeriesSet model,
      Output output,
      double resultBytes,
      Function<Series, List<T>> compute,
      RowMaker<T> rows) {
    this.model = model;
    columns = output.columns(model.settings());
    this.resultBytes = resultBytes;
    this.compute = compute;
    this.rows = rows;
  }

  /** Counts the groups whose result has a fault, for one warning. */
  GroupTable<T> warnIf(Predicate<List<T>> fault, String what, String consequence) {
    checks.add(new Check<>(fault, what, consequence));
    return this;
  }

  /** For a table with more than its output's usual columns. */
  GroupTable<T> withColumns(List<Column> all) {
    columns = all;
    return this;
  }

  GroupTable<T> warn(List<String> warnings) {
    knownWarnings.addAll(warnings);
    return this;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(knownWarnings);
    List<Tally> counted = tallies;
    for (int i = 0; i < counted.size(); i++) {
      Check<T> check = checks.get(i);
      counted.get(i).reportGroups(warnings, model.settings(), check.what(), check.consequence());
    }
    return warnings;
  }

  @Override
  public Iterator<Cells> iterator() {
    return Lazily.each(byGroup(), Function.identity());
  }

  @Override
  public Iterator<Iterator<Cells>> byGroup() {
    List<Tally> counting = checks.stream().map(check -> new Tally()).toList();
    tallies = counting;
    Iterator<Future<List<T>>> results =
        model.forEachSeries(
            series -> {
              List<T> items = compute.apply(series);
              model.check(series);
              return items;
            },
            resultBytes);
    return Lazily.map(
        model.allSeries().iterator(),
        series -> {
          List<T> items = Workers.await(results.next(), () -> {});
          for (int i = 0; i < checks.size(); i++) {
            if (checks.get(i).fault().test(items)) {
              counting.get(i).add(() -> Words.group(series.name()));
            }
          }
          List<@Nullable Object> key =
              GroupKeys.cells(model.settings().keyColumns(), series.name());
          return Lazily.each(items.iterator(), item -> rows.rows(series, item, () -> start(key)));
        });
  }

  private static ListedCells start(List<@Nullable Object> key) {
    ListedCells cells = new ListedCells();
    key.forEach(cells::add);
    return cells;
  }
}
