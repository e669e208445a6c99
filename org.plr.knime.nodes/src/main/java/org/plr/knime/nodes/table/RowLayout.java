package org.plr.knime.nodes.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;

/** Where the columns of a run lie in a table. It serves configuration and execution alike. */
final class RowLayout {
  private static final int ABSENT = -1;

  private final int[] values;
  private final int group;
  private final int time;
  private final Column.Type timeType;
  private final List<Column> appended;

  /** Refuses a table that lacks one of the columns. */
  RowLayout(DataTableSpec table, TableSettings settings) {
    List<String> names = new ArrayList<>(settings.model().columns());
    names.addAll(settings.model().inputs());
    values = ColumnRole.NUMBER.indicesIn(table, names);
    group = settings.group().map(name -> ColumnRole.GROUP.indexIn(table, name)).orElse(ABSENT);
    Optional<Column> stamps = settings.time().map(TimeSettings::column);
    time = stamps.map(column -> ColumnRole.TIME.indexIn(table, column.name())).orElse(ABSENT);
    timeType = stamps.map(Column::type).orElse(Column.Type.TEXT);
    appended = settings.appended(List.of(table.getColumnNames()));
  }

  /** The columns that a run reads. */
  int[] used() {
    return IntStream.concat(Arrays.stream(values), IntStream.of(group, time))
        .filter(column -> column != ABSENT)
        .distinct()
        .toArray();
  }

  List<Column> appended() {
    return appended;
  }

  double value(DataRow row, int index) {
    return ColumnRole.number(row.getCell(values[index]));
  }

  String group(DataRow row) {
    return ColumnRole.text(row.getCell(group));
  }

  @Nullable Object time(DataRow row) {
    return Stamps.read(row.getCell(time), timeType);
  }
}
