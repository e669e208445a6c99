package org.plr.knime.nodes.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;

/** What a column of an input table is used for, and the types that suit that use. */
public enum ColumnRole {
  NUMBER("numbers"),
  DRIVER("numbers, Booleans or text"),
  GROUP("text, whole numbers or Booleans"),
  TIME("dates, times, numbers or text");

  private static final int MOST_NAMES_LISTED = 12;

  private final String suitable;

  ColumnRole(String suitable) {
    this.suitable = suitable;
  }

  public boolean suits(DataColumnSpec column) {
    DataType type = column.getType();
    return switch (this) {
      case NUMBER -> type.isCompatible(DoubleValue.class);
      case DRIVER ->
          NUMBER.suits(column) || Stamps.typeOf(type).equals(Optional.of(Column.Type.TEXT));
      case GROUP -> type.isCompatible(StringValue.class) || type.isCompatible(LongValue.class);
      case TIME -> Stamps.typeOf(type).isPresent();
    };
  }

  /** The place of a column in a table. Refuses one that is absent or of an unsuitable type. */
  public int indexIn(DataTableSpec table, String name) {
    int index = table.findColumnIndex(name);
    if (index < 0) {
      throw new InvalidInputException(
          "The table has no column \"" + name + "\"; " + alternativesIn(table) + ".");
    }
    DataColumnSpec column = table.getColumnSpec(index);
    if (!suits(column)) {
      throw new InvalidInputException(
          "The column \"%s\" is of the type %s; it must hold %s."
              .formatted(name, column.getType().toPrettyString(), suitable));
    }
    return index;
  }

  public int[] indicesIn(DataTableSpec table, List<String> names) {
    return names.stream().mapToInt(name -> indexIn(table, name)).toArray();
  }

  /** A cell's number, or NaN if it is missing. */
  public static double number(DataCell cell) {
    return cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue();
  }

  /** A cell's text, or "" if it is missing. */
  public static String text(DataCell cell) {
    if (cell.isMissing()) {
      return "";
    }
    return cell instanceof StringValue text ? text.getStringValue() : cell.toString();
  }

  private String alternativesIn(DataTableSpec table) {
    List<String> names = table.stream().filter(this::suits).map(DataColumnSpec::getName).toList();
    if (names.isEmpty()) {
      return "none of its columns holds " + suitable;
    }
    return "its suitable columns are "
        + names.stream().limit(MOST_NAMES_LISTED).collect(Collectors.joining("\", \"", "\"", "\""))
        + (names.size() > MOST_NAMES_LISTED ? " and more" : "");
  }
}
