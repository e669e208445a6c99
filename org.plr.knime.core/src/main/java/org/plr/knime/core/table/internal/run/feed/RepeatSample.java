package org.plr.knime.core.table.internal.run.feed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.time.SampleStamps;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampParts;

/**
 * Keeps the rows of a few stamps, to tell why stamps repeat. The stamps are those with the lowest
 * hash, so all their rows are caught wherever they lie in the table.
 */
final class RepeatSample<R> {
  private static final int STAMPS = 64;
  private static final int ROWS_OF_A_STAMP = 256;
  private static final int MOST_CANDIDATES = 10;
  private static final int MOST_COLUMNS = 3;

  private final Rows<R, ?> rows;
  private final NavigableMap<Long, List<Reading<R>>> byHash = new TreeMap<>();
  private long highest = Long.MAX_VALUE;

  RepeatSample(Rows<R, ?> rows) {
    this.rows = rows;
  }

  void offer(Reading<R> reading) {
    Stamp stamp = reading.stamp();
    if (stamp == null) {
      return;
    }
    long hash = mix(stamp.whole() - stamp.offset());
    hash = mix(hash + Double.doubleToLongBits(stamp.fraction()));
    hash = mix(hash + ((long) reading.group().hashCode() << 32) + reading.run().hashCode());
    if (hash > highest) {
      return;
    }
    List<Reading<R>> alike = byHash.computeIfAbsent(hash, key -> new ArrayList<>());
    long fitting = Heap.size() / 16 / STAMPS / Math.max(1, rows.heapBytes(reading.source()));
    if (alike.size() < Math.min(ROWS_OF_A_STAMP, fitting)) {
      alike.add(reading);
    }
    if (byHash.size() > STAMPS) {
      byHash.pollLastEntry();
      highest = byHash.lastKey();
    }
  }

  private static long mix(long value) {
    long mixed = (value ^ value >>> 31) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 29;
  }

  Repeats judge() {
    List<List<Reading<R>>> stamps =
        byHash.values().stream().filter(alike -> !alike.isEmpty()).toList();
    int all = stamps.stream().mapToInt(List::size).sum();
    int repeats = all - stamps.size();
    long copies =
        stamps.stream()
            .mapToLong(
                alike ->
                    alike.stream()
                        .skip(1)
                        .filter(row -> Arrays.equals(row.values(), alike.get(0).values()))
                        .count())
            .sum();
    List<String> columns =
        repeats >= 3 && 10 * repeats >= all ? distinguishingColumns(stamps, all) : List.of();
    return new Repeats(
        (double) repeats / Math.max(1, all),
        repeats > 0 && 10 * copies >= 9L * repeats,
        columns,
        !columns.isEmpty() && columns.stream().allMatch(column -> isPartOfTime(column, stamps)));
  }

  /** The fewest columns, with the fewest values, in which the rows of each stamp differ. */
  private List<String> distinguishingColumns(List<List<Reading<R>>> stamps, int all) {
    // A group column has few values, each at many stamps; a column of customers, say, has not.
    int mostValues = all / Math.max(2, Math.min(8, stamps.size() / 2));
    List<String> candidates =
        rows.otherColumns().stream()
            .filter(column -> distinct(List.of(column), stamps) <= mostValues)
            .filter(column -> distinctRows(List.of(column), stamps) > stamps.size())
            .limit(MOST_CANDIDATES)
            .toList();
    double needed = stamps.size() + 0.95 * (all - stamps.size());
    for (int size = 1; size <= MOST_COLUMNS; size++) {
      Optional<List<String>> best =
          choices(candidates, size)
              .filter(
                  columns ->
                      distinctRows(columns, stamps) >= needed
                          && distinct(columns, stamps) <= mostValues)
              .min(Comparator.comparingLong(columns -> distinct(columns, stamps)));
      if (best.isPresent()) {
        return best.get();
      }
    }
    return List.of();
  }

  private static Stream<List<String>> choices(List<String> candidates, int size) {
    return IntStream.range(0, 1 << candidates.size())
        .filter(chosen -> Integer.bitCount(chosen) == size)
        .mapToObj(
            chosen ->
                IntStream.range(0, candidates.size())
                    .filter(at -> (chosen >> at & 1) == 1)
                    .mapToObj(candidates::get)
                    .toList());
  }

  /** The rows that are left if those with the same stamp and the same cells count as one. */
  private long distinctRows(List<String> columns, List<List<Reading<R>>> stamps) {
    return stamps.stream().mapToLong(alike -> distinct(columns, List.of(alike))).sum();
  }

  private long distinct(List<String> columns, List<List<Reading<R>>> stamps) {
    Set<List<String>> seen = new HashSet<>();
    for (List<Reading<R>> alike : stamps) {
      for (Reading<R> row : alike) {
        seen.add(columns.stream().map(column -> rows.text(row.source(), column)).toList());
      }
    }
    return seen.size();
  }

  private boolean isPartOfTime(String column, List<List<Reading<R>>> stamps) {
    return StampParts.isPartName(column)
        || SampleStamps.readAsTime(
            stamps.stream()
                .map(alike -> rows.text(alike.get(alike.size() - 1).source(), column))
                .toList());
  }
}
