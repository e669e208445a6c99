package org.plr.knime.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Table;

/** Writes several tables of a model a group at a time, so that each group is worked out once. */
final class TablesByGroup implements Closeable {
  private final ResultFolder folder;
  private final List<Sheet> sheets = new ArrayList<>();

  private record Sheet(
      Table table, List<Column> columns, Iterator<Iterator<Cells>> groups, CsvOutput output) {}

  TablesByGroup(ResultFolder folder) {
    this.folder = folder;
  }

  void add(String name, Table table) throws IOException {
    List<Column> columns = table.columns();
    sheets.add(new Sheet(table, columns, table.byGroup(), TableFiles.open(folder, name, columns)));
  }

  /** Writes all rows, telling how many groups are done, and returns the tables' warnings. */
  List<String> write(IntConsumer progress) {
    for (int done = 0; sheets.stream().anyMatch(sheet -> sheet.groups().hasNext()); done++) {
      progress.accept(done);
      for (Sheet sheet : sheets) {
        if (sheet.groups().hasNext()) {
          sheet
              .groups()
              .next()
              .forEachRemaining(row -> TableFiles.endRow(sheet.output(), sheet.columns(), row));
        }
      }
    }
    return sheets.stream().flatMap(sheet -> sheet.table().warnings().stream()).distinct().toList();
  }

  @Override
  public void close() throws IOException {
    close(0);
  }

  private void close(int from) throws IOException {
    if (from < sheets.size()) {
      try {
        sheets.get(from).output().close();
      } finally {
        close(from + 1);
      }
    }
  }
}
