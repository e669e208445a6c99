package org.plr.knime.nodes.guess;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.plr.knime.nodes.table.ColumnRole;

/** The column that a new node models. */
public final class SeriesGuess {
  private static final int LEAST_ROWS_OF_A_COUNTER = 10;

  private static final Pattern BOOKKEEPING_OF_RELEASE_100 =
      Pattern.compile(
          "(?i)(.*[ _.-])?(t|time|timestamp|date|year|quarter|month|week|day|hour|minute|second|period|step"
              + "|row|index|id|group)");

  private SeriesGuess() {}

  /** The only column that looks measured, or else the only one that is named like an outcome. */
  public static Optional<String> of(TableSample table) {
    List<DataColumnSpec> measured =
        numbers(table.spec())
            .filter(column -> !new ColumnName(column).isBookkeeping())
            .filter(column -> !countsRows(table.cells(column)))
            .toList();
    List<DataColumnSpec> likely =
        measured.size() == 1
            ? measured
            : measured.stream().filter(column -> new ColumnName(column).isOutcome()).toList();
    return likely.size() == 1 ? Optional.of(likely.get(0).getName()) : Optional.empty();
  }

  /** What a node that release 1.0.0 saved without a column has always modelled. */
  public static Optional<String> ofRelease100(DataTableSpec table) {
    return numbers(table)
        .filter(column -> !BOOKKEEPING_OF_RELEASE_100.matcher(column.getName()).matches())
        .findFirst()
        .or(() -> table.stream().filter(ColumnRole.NUMBER::suits).findFirst())
        .map(DataColumnSpec::getName);
  }

  private static Stream<DataColumnSpec> numbers(DataTableSpec table) {
    return table.stream()
        .filter(ColumnRole.NUMBER::suits)
        .filter(column -> !column.getType().isCompatible(BooleanValue.class));
  }

  private static boolean countsRows(List<DataCell> cells) {
    return cells.size() >= LEAST_ROWS_OF_A_COUNTER
        && IntStream.range(0, cells.size())
            .allMatch(
                row -> ColumnRole.number(cells.get(row)) == ColumnRole.number(cells.get(0)) + row);
  }
}
