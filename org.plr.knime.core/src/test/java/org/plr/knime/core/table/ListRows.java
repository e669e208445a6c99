package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Settings;

/** A table in memory, which keeps what a run writes. */
final class ListRows implements Rows<ListRows.Row, RuntimeException> {
  /** Given poles make a model that is quick to run. */
  static final Settings SMALL =
      Settings.forColumns(List.of("y"))
          .poles(new ChannelPoles(Poles.parse("0.5"), Poles.parse("0x2"), Poles.NONE))
          .build();

  static final Settings AUTOMATIC = Settings.forColumns(List.of("y")).build();

  record Row(int line, String group, Object time, double[] values) {}

  final List<Row> writtenRows = new ArrayList<>();
  final List<List<Object>> written = new ArrayList<>();
  private final Iterator<Row> remaining;
  private final int appended;

  ListRows(List<Row> rows, int modelledColumns) {
    remaining = rows.iterator();
    appended = 6 * modelledColumns + 1;
  }

  ListRows(List<Row> rows) {
    this(rows, 1);
  }

  static TableSettings grouped(Settings model) {
    return new TableSettings(model, Optional.of("shop"), Optional.empty());
  }

  static TableSettings timed(Column.Type type) {
    return timed(TimeSettings.of(new Column("when", type)));
  }

  static TableSettings timed(TimeSettings time) {
    return new TableSettings(SMALL, Optional.empty(), Optional.of(time));
  }

  /** Rows of one noisy series with these stamps, from line 1. */
  static List<Row> at(List<?> stamps) {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (Object stamp : stamps) {
      rows.add(new Row(rows.size() + 1, "", stamp, new double[] {random.nextGaussian()}));
    }
    return rows;
  }

  static List<Row> values(double... values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Row(i + 1, "", null, new double[] {values[i]}))
        .toList();
  }

  /** An autoregression for each group and column, stamped with the day's number in its group. */
  static List<Row> simulated(int groups, int length, int width, boolean interleaved) {
    Random random = new Random(7);
    double[][] last = new double[groups][width];
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < groups * length; i++) {
      int group = interleaved ? i % groups : i / length;
      for (int column = 0; column < width; column++) {
        last[group][column] = 0.5 * last[group][column] + random.nextGaussian();
      }
      LocalDate day = LocalDate.of(2020, 1, 1).plusDays(interleaved ? i / groups : i % length);
      rows.add(new Row(i + 1, "g" + group, day.toString(), last[group].clone()));
    }
    return rows;
  }

  /** All rows of a table, with null for absent. Checks each cell against its column's type. */
  static List<List<Object>> read(Table table) {
    List<Column> columns = table.columns();
    List<List<Object>> rows = new ArrayList<>();
    for (Cells cells : table) {
      assertThrows(IndexOutOfBoundsException.class, () -> cells.has(columns.size()));
      List<Object> row = copy(cells, columns.size());
      for (int i = 0; i < row.size(); i++) {
        assertTrue(
            row.get(i) == null || fits(row.get(i), columns.get(i).type()),
            columns.get(i) + " " + row);
      }
      rows.add(row);
    }
    return rows;
  }

  static List<Object> column(Table table, String name) {
    int index = names(table.columns()).indexOf(name);
    return read(table).stream().map(row -> row.get(index)).toList();
  }

  static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  static byte[] saved(TableModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return out.toByteArray();
  }

  static TableModel loaded(byte[] file) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(file));
  }

  /** Asserts a one-line refusal whose message has all these parts. */
  static void assertRefused(Executable action, String... parts) {
    String message = assertThrows(InvalidInputException.class, action).getMessage();
    assertEquals(1, message.lines().count(), message);
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  static void assertOneWarning(List<String> warnings, String part) {
    assertEquals(
        1, warnings.stream().filter(line -> line.contains(part)).count(), warnings.toString());
  }

  private static boolean fits(Object value, Column.Type type) {
    return switch (type) {
      case TEXT -> value instanceof String;
      case NUMBER -> value instanceof Double number && Double.isFinite(number);
      case INTEGER -> value instanceof Long;
      case FLAG -> value instanceof Boolean;
      case DATE -> value instanceof LocalDate;
      case TIME -> value instanceof LocalTime;
      case DATE_TIME -> value instanceof LocalDateTime;
      case ZONED_DATE_TIME -> value instanceof ZonedDateTime;
    };
  }

  private static List<Object> copy(Cells cells, int width) {
    return IntStream.range(0, width).mapToObj(i -> cells.has(i) ? cells.value(i) : null).toList();
  }

  @Override
  public Row next() {
    return remaining.hasNext() ? remaining.next() : null;
  }

  @Override
  public double value(Row row, int index) {
    return row.values()[index];
  }

  @Override
  public String group(Row row) {
    return row.group();
  }

  @Override
  public Object time(Row row) {
    return row.time();
  }

  @Override
  public String place(Row row) {
    return "line " + row.line();
  }

  @Override
  public void write(Row row, Cells cells) {
    writtenRows.add(row);
    written.add(copy(cells, appended));
  }
}
