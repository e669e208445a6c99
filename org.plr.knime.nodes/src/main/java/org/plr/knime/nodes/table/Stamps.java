package org.plr.knime.nodes.table;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.localtime.LocalTimeValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TimeSettings;

/** Reads KNIME's cells as time stamps. */
public final class Stamps {
  private Stamps() {}

  /** Dates and times come first, because their cells can also be read as text. */
  public static Optional<Column.Type> typeOf(DataType type) {
    if (type.isCompatible(ZonedDateTimeValue.class)) {
      return Optional.of(Column.Type.ZONED_DATE_TIME);
    } else if (type.isCompatible(LocalDateTimeValue.class)) {
      return Optional.of(Column.Type.DATE_TIME);
    } else if (type.isCompatible(LocalDateValue.class)) {
      return Optional.of(Column.Type.DATE);
    } else if (type.isCompatible(LocalTimeValue.class)) {
      return Optional.of(Column.Type.TIME);
    } else if (type.isCompatible(BooleanValue.class)) {
      return Optional.empty();
    } else if (type.isCompatible(LongValue.class)) {
      return Optional.of(Column.Type.INTEGER);
    } else if (type.isCompatible(DoubleValue.class)) {
      return Optional.of(Column.Type.NUMBER);
    }
    return type.isCompatible(StringValue.class) ? Optional.of(Column.Type.TEXT) : Optional.empty();
  }

  /** The default settings for the time columns of these names, with their types in this table. */
  public static TimeSettings settings(DataTableSpec table, List<String> names) {
    return TimeSettings.automatic(names.stream().map(name -> column(table, name)).toList());
  }

  /** The time column of this name, with its type in this table. */
  public static Column column(DataTableSpec table, String name) {
    DataType type = table.getColumnSpec(ColumnRole.TIME.indexIn(table, name)).getType();
    return new Column(name, typeOf(type).orElseThrow());
  }

  public static @Nullable Object read(DataCell cell, Column.Type type) {
    if (cell.isMissing()) {
      return null;
    }
    return switch (type) {
      case ZONED_DATE_TIME -> ((ZonedDateTimeValue) cell).getZonedDateTime();
      case DATE_TIME -> ((LocalDateTimeValue) cell).getLocalDateTime();
      case DATE -> ((LocalDateValue) cell).getLocalDate();
      case TIME -> ((LocalTimeValue) cell).getLocalTime();
      case INTEGER -> Long.valueOf(((LongValue) cell).getLongValue());
      case NUMBER -> Double.valueOf(((DoubleValue) cell).getDoubleValue());
      case TEXT, FLAG -> ColumnRole.text(cell);
    };
  }
}
