package org.plr.knime.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.plr.knime.cli.csv.CsvInput;
import org.plr.knime.core.table.TableSettings;

/** Gives a row's cells as the text that a run takes, with "" for a missing value. */
final class TextCells {
  private final InputTable table;
  private final TableSettings settings;
  private final Map<String, Function<InputTable.Row, String>> readers = new HashMap<>();

  TextCells(InputTable table, TableSettings settings) {
    this.table = table;
    this.settings = settings;
  }

  String of(InputTable.Row row, String column) {
    return reader(column).apply(row);
  }

  Function<InputTable.Row, String> reader(String column) {
    Function<InputTable.Row, String> known = readers.get(column);
    return known != null ? known : readers.computeIfAbsent(column, this::newReader);
  }

  private Function<InputTable.Row, String> newReader(String column) {
    int place = table.indexOf(column);
    if (settings.isTextInput(column)) {
      // "None" usually means missing, but in a text input it is a level, such as no promotion.
      return row ->
          table.isMissing(row.cells[place]) && !row.cells[place].equalsIgnoreCase("none")
              ? ""
              : row.nameAt(place);
    }
    boolean timed =
        settings
            .time()
            .filter(
                time -> time.columnNames().contains(column) || time.column().name().equals(column))
            .isPresent();
    // A group is never missing by its spelling: "NA" may be Namibia or North America.
    return timed
        ? row -> CsvInput.isMissing(row.cells[place]) ? "" : row.cells[place]
        : row -> row.nameAt(place);
  }
}
