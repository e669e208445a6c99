package org.plr.knime.cli;

import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;

/** Writes the core library's tables as CSV. */
final class TableFiles {
  private TableFiles() {}

  static String nameOf(Output output) {
    return output.id() + ".csv";
  }

  /** A new file with its header, which the caller closes. */
  static CsvOutput open(ResultFolder folder, String name, List<Column> columns) throws IOException {
    return new CsvOutput(folder.create(name), columns.stream().map(Column::name).toList());
  }

  /** Writes the table and returns its warnings. */
  static List<String> write(ResultFolder folder, String name, Table table) throws IOException {
    List<Column> columns = table.columns();
    try (CsvOutput output = open(folder, name, columns)) {
      for (Cells row : table) {
        endRow(output, columns, row);
      }
    }
    return table.warnings();
  }

  /** Adds the cells to the output's present row and ends it. */
  static void endRow(CsvOutput output, List<Column> columns, Cells cells) {
    for (int i = 0; i < columns.size(); i++) {
      if (!cells.has(i)) {
        output.text("");
        continue;
      }
      switch (columns.get(i).type()) {
        case NUMBER -> output.number(cells.number(i));
        case FLAG -> output.flag(cells.flag(i));
        case TEXT, INTEGER, DATE -> output.text(cells.value(i).toString());
        case TIME -> output.text(format(DateTimeFormatter.ISO_TIME, cells.value(i)));
        case DATE_TIME, ZONED_DATE_TIME ->
            output.text(format(DateTimeFormatter.ISO_DATE_TIME, cells.value(i)));
      }
    }
    output.endRow();
  }

  private static String format(DateTimeFormatter format, Object time) {
    return format.format((TemporalAccessor) time);
  }
}
