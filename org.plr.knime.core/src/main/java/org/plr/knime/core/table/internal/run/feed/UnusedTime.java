package org.plr.knime.core.table.internal.run.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.SampleStamps;

/** Notices, where no time column is chosen, dates that show the table to run newest first. */
final class UnusedTime<R> {
  private static final int MOST_ROWS = 40;
  private static final int FEWEST_ROWS = 10;

  /** Spares most tables the cost of setting up a reader of stamps. */
  private static final Pattern LIKE_A_DATE =
      Pattern.compile("\\d+[-/].*\\d.*|\\d+\\.\\d+\\.\\d.*|.*\\p{L}{3}.* \\d{4}");

  private final Rows<R, ?> rows;
  private final List<R> first = new ArrayList<>();
  private String series = "";
  private long bytes;

  UnusedTime(Rows<R, ?> rows) {
    this.rows = rows;
  }

  /** Keeps the first rows of the first series. */
  void offer(Reading<R> reading) {
    series = first.isEmpty() ? reading.group() : series;
    if (first.size() < MOST_ROWS && bytes < Heap.size() / 32 && series.equals(reading.group())) {
      first.add(reading.source());
      bytes += rows.heapBytes(reading.source());
    }
  }

  void report(List<String> warnings) {
    if (first.size() >= FEWEST_ROWS) {
      rows.otherColumns().stream()
          .filter(column -> LIKE_A_DATE.matcher(rows.text(first.get(0), column)).matches())
          .filter(this::falls)
          .findFirst()
          .ifPresent(
              column ->
                  warnings.add(
                      "The dates in %s run newest first, so the model has seen the series backwards; to have the rows sorted, choose that column in the option \"time\"."
                          .formatted(Words.quote(column))));
    }
  }

  private boolean falls(String column) {
    List<String> cells = first.stream().map(row -> rows.text(row, column)).toList();
    return SampleStamps.readings(cells)
        .anyMatch(
            stamps ->
                stamps.size() == cells.size()
                    && IntStream.range(1, stamps.size())
                        .allMatch(at -> stamps.get(at).since(stamps.get(at - 1)) < 0));
  }
}
