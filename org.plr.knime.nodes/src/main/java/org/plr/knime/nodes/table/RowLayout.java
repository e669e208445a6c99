package org.plr.knime.nodes.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DoubleCell;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.Simulation;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;

/** Where the columns of a run lie in a table. It serves configuration and execution alike. */
public final class RowLayout {
  private static final int ABSENT = -1;

  /** Of a wide table, only so many unused columns are read for core's advice. */
  private static final int MOST_OTHER_COLUMNS = 32;

  private final DataTableSpec table;
  private final MissingCodes missing;
  private final ResultColumns appended;
  private final Set<Integer> used = new LinkedHashSet<>();
  private final int[] values;
  private final int group;
  private final int time;
  private final Column.Type timeType;
  private final List<String> others;

  /** For a run that predicts each row. Refuses a table that lacks one of the columns. */
  public static RowLayout ofPredictions(
      DataTableSpec table, TableSettings settings, MissingCodes missing) {
    return new RowLayout(
        table, settings, missing, settings.appended(List.of(table.getColumnNames())));
  }

  /** For a model that runs free. Refuses a table that lacks one of the columns. */
  public static RowLayout ofSimulation(
      DataTableSpec table, TableSettings settings, MissingCodes missing) {
    return new RowLayout(
        table, settings, missing, Simulation.appended(settings, List.of(table.getColumnNames())));
  }

  private RowLayout(
      DataTableSpec table, TableSettings settings, MissingCodes missing, List<Column> appended) {
    this.table = table;
    this.missing = missing;
    this.appended = new ResultColumns(appended, List.of());
    values =
        settings.valueColumns().stream()
            .mapToInt(
                name ->
                    use(settings.isTextInput(name) ? ColumnRole.DRIVER : ColumnRole.NUMBER, name))
            .toArray();
    group = useAll(ColumnRole.GROUP, settings.groups().stream().map(GroupColumn::name).toList());
    time =
        useAll(ColumnRole.TIME, settings.time().map(TimeSettings::columnNames).orElse(List.of()));
    timeType = settings.time().map(stamps -> stamps.column().type()).orElse(Column.Type.TEXT);
    useAll(ColumnRole.GROUP, settings.experiment().stream().toList());
    others =
        table.stream()
            .filter(column -> ColumnRole.GROUP.suits(column) || ColumnRole.TIME.suits(column))
            .filter(column -> !column.getType().equals(DoubleCell.TYPE))
            .map(DataColumnSpec::getName)
            .filter(name -> !used.contains(table.findColumnIndex(name)))
            .limit(MOST_OTHER_COLUMNS)
            .toList();
    others.forEach(name -> used.add(table.findColumnIndex(name)));
  }

  /** The spec of the table after the run. */
  public DataTableSpec withResults() {
    return new DataTableSpec(table, appended.spec());
  }

  /** The columns that a run reads. */
  int[] used() {
    return used.stream().mapToInt(Integer::intValue).toArray();
  }

  ResultColumns appended() {
    return appended;
  }

  List<String> otherColumns() {
    return others;
  }

  double value(DataRow row, int index) {
    return missing.number(row.getCell(values[index]));
  }

  String group(DataRow row) {
    return ColumnRole.text(row.getCell(group));
  }

  @Nullable Object time(DataRow row) {
    return Stamps.read(row.getCell(time), timeType);
  }

  String text(DataRow row, String column) {
    return ColumnRole.text(row.getCell(table.findColumnIndex(column)));
  }

  private int use(ColumnRole role, String name) {
    int index = role.indexIn(table, name);
    used.add(index);
    return index;
  }

  /** Returns the place of the first of the columns. */
  private int useAll(ColumnRole role, List<String> names) {
    names.forEach(name -> use(role, name));
    return names.isEmpty() ? ABSENT : table.findColumnIndex(names.get(0));
  }
}
