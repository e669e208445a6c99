package org.plr.knime.nodes.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.plr.knime.core.InvalidInputException;

/** What a column of an input table is used for, and the types that suit that use. */
public enum ColumnRole {
  NUMBER("numbers"),
  GROUP("text, whole numbers or Booleans"),
  TIME("dates, times, numbers or text");

  private static final int MOST_NAMES_LISTED = 12;

  /** Numbers that count the rows or name the series; nobody wants these modelled by default. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i)(.*[ _.-])?(t|time|timestamp|date|year|quarter|month|week|day|hour|minute|second|period|step"
              + "|row|index|id|group)");

  private final String suitable;

  ColumnRole(String suitable) {
    this.suitable = suitable;
  }

  public boolean suits(DataColumnSpec column) {
    DataType type = column.getType();
    return switch (this) {
      case NUMBER -> type.isCompatible(DoubleValue.class);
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

  /** The first column that looks like a measured series, or else the first numeric one. */
  public static Optional<String> guessSeries(DataTableSpec table) {
    List<DataColumnSpec> numeric = table.stream().filter(NUMBER::suits).toList();
    return numeric.stream()
        .filter(column -> !column.getType().isCompatible(BooleanValue.class))
        .filter(column -> !BOOKKEEPING.matcher(column.getName()).matches())
        .findFirst()
        .or(() -> numeric.stream().findFirst())
        .map(DataColumnSpec::getName);
  }

  /** A cell's number, or NaN if it is missing. */
  public static double number(DataCell cell) {
    return cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue();
  }

  /** Some numbers of a row. */
  public static double[] numbers(DataRow row, int[] columns) {
    return Arrays.stream(columns).mapToDouble(column -> number(row.getCell(column))).toArray();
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
